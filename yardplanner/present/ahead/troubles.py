"""What goes wrong in a shift of the outlook, each with its cause."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.model.clock import day_and_clock
from yardplanner.model.run import Run
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Job, Kind
from yardplanner.model.words import counted, duration, listed
from yardplanner.planning.quay.calls import Call, calls_of
from yardplanner.planning.waits.explain import explain
from yardplanner.planning.waits.wait_causes import Cause
from yardplanner.present.ahead.shift_digest import ShiftDigest

LONG_WAIT_MIN = 15.0
NEARLY_FULL = 0.9
_WORK = {
    Kind.INBOUND: "truck",
    Kind.DELIVERY: "truck",
    Kind.RELAY: "relay",
    Kind.OUTBOUND: "load",
    Kind.DISCHARGE: "discharge",
}


class Trouble(NamedTuple):
    number: int  # of its shift
    minute: float  # in that shift
    text: str
    job: str | None = None


def first_trouble(run: Run, digest: ShiftDigest) -> Trouble | None:
    found = (*_at_the_quay(run, digest), *_long_wait(run, digest), *_lack_of_room(run, digest))
    return min(found, key=lambda trouble: trouble.minute, default=None)


def _at_the_quay(run: Run, digest: ShiftDigest) -> Iterator[Trouble]:
    shift = run.shift
    for call in calls_of(shift, run.plan):
        stop = max(call.stops, key=lambda stop: stop.minutes, default=None)
        if call.misses_etd and call.start_min < shift.horizon_min:
            late_min = -(call.spare_min or 0.0)
            late = f"{call.name} will finish {duration(late_min)} after its ETD"
            if stop and call.delay_min >= late_min:
                yield _stopped(run, digest, call, f"{late}: ")
            else:
                cause = "even if the yard never holds it up, its listed work ends after that"
                yield Trouble(digest.number, max(0.0, call.start_min), f"{late}: {cause}.")
        elif call.delay_min >= LONG_WAIT_MIN and stop:
            held = f"{call.name} is held up by {duration(call.delay_min)}: "
            yield _stopped(run, digest, call, held)


def _stopped(run: Run, digest: ShiftDigest, call: Call, opening: str) -> Trouble:
    """It dates from the call's first long wait, so that such a wait is not told in its place."""
    job = max(call.stops, key=lambda stop: stop.minutes).job
    waited = (j for j in call.jobs if j.id in run.shift.job_by_id and _is_long(run, j))
    minute = min(one.called_min for one in (job, *waited))
    return Trouble(digest.number, minute, opening + _wait_and_cause(run, digest, job), job.id)


def _is_long(run: Run, job: Job) -> bool:
    return run.plan.moves_by_job[job.id][0].pick_min - job.called_min >= LONG_WAIT_MIN


def _long_wait(run: Run, digest: ShiftDigest) -> Iterator[Trouble]:
    vehicles = (job for job in run.shift.jobs if job.kind in TRUCK_KINDS | AGV_KINDS)
    if long := [job for job in vehicles if _is_long(run, job)]:
        job = min(long, key=lambda job: job.called_min)
        text = _wait_and_cause(run, digest, job)
        if len(long) > 1:
            text += f" In that shift {len(long):,} vehicles wait over {LONG_WAIT_MIN:g} min."
        yield Trouble(digest.number, job.called_min, text[0].upper() + text[1:], job.id)


def _wait_and_cause(run: Run, digest: ShiftDigest, job: Job) -> str:
    shift, move = run.shift, run.plan.moves_by_job[job.id][0]
    why = explain(shift, run.plan, job.id)
    who = "a truck" if job.kind in TRUCK_KINDS else "an AGV"
    when = day_and_clock(shift.start, job.called_min + (0 if shift.start else digest.start_min))
    text = f"on {when}, {who} waits {duration(why.wait_min)} at {move.block}"
    if (reason := why.main_reason) is None:
        return f"{text}."
    if reason.cause is Cause.BUSY:
        return f"{text}, because its {move.crane} crane is swamped: {_work_before(run, job)}."
    if reason.cause is Cause.AFTER and shift.job_by_id[reason.jobs[0]].kind is Kind.RELAY:
        return f"{text}, because its container is relayed too late."
    return f"{text}, mostly because {reason.text}."


def _work_before(run: Run, job: Job) -> str:
    """What a job's crane does while the vehicle waits."""
    move, jobs = run.plan.moves_by_job[job.id][0], run.shift.job_by_id
    work = Counter(
        _WORK[jobs[other.job].kind] if other.job else "reshuffle"
        for other in run.plan.moves_by_crane[move.block, move.crane]
        if job.called_min <= other.drop_min < move.pick_min
    )
    return f"it first has {listed([counted(count, noun) for noun, count in work.most_common()])}"


def _lack_of_room(run: Run, digest: ShiftDigest) -> Iterator[Trouble]:
    shift, end = run.shift, run.shift.horizon_min
    when = day_and_clock(shift.start, end + (0 if shift.start else digest.start_min))
    states = dict(zip(shift.layout.blocks, digest.blocks, strict=True))
    share, block, side = max(
        (share, block, side)
        for block, state in states.items()
        for side, share in state.fill.items()
    )
    if share >= NEARLY_FULL:
        shape = shift.layout.shape(block)
        ends = (
            (stack, change)
            for move in run.plan.moves
            if move.block == block and move.pick_min < end
            for stack, change in ((move.to_stack, 1), (move.from_stack, -1))
        )
        gain = sum(change for stack, change in ends if stack and shape.side_of(stack.bay) is side)
        cause = f"it gains {counted(gain, 'container')}" if gain > 0 else "too little leaves it"
        text = f"By {when}, the {side} of {block} is {share:.0%} full: {cause} in that shift."
        yield Trouble(digest.number, end, text)
    plugs = [state.plugs for state in states.values() if state.plugs is not None]
    if plugs and not sum(plugs):
        coming = sum(job.brings_container and job.is_powered for job in shift.jobs)
        cause = f"{counted(coming, 'container comes', 'containers come')} for power in that shift"
        yield Trouble(digest.number, end, f"By {when}, no reefer plug is free: {cause}.")
