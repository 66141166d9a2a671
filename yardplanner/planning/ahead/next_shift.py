"""The shift that follows a plan: its closing stock, and the work that it left."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from yardplanner.model.cargo import Cargo
from yardplanner.model.checker import checked
from yardplanner.model.clock import moment
from yardplanner.model.containers import Container
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import CARRIED_OVER, Closure, Job, Outage, Shift

# Overdue jobs of one container are ready so far apart, which keeps them in their order.
_APART_MIN = 0.001


def next_shift(shift: Shift, plan: Plan, name: str | None = None) -> Shift:
    """A shift that starts at this one's horizon, with the same yard, rules and closures.

    A move begun by then is finished by the crew that began it, and its crane is out of service
    until it is back in its lane. The other jobs carry over, and a relay that is halfway starts in
    the transfer zone. Add the new shift's own jobs to the result.
    """
    plan = checked(shift, plan)
    end, has_stacks = shift.horizon_min, shift.layout.has_stacks
    made = sorted((move for move in plan.moves if move.pick_min < end), key=lambda m: m.pick_min)
    outages = [
        replace(outage, from_min=max(0.0, outage.from_min - end), to_min=outage.to_min - end)
        for outage in (*shift.outages, *_overruns(shift, made))
        if outage.to_min > end
    ]
    return replace(
        shift,
        name=name or f"after {shift.name}",
        start=shift.start and moment(shift.start, end),
        inventory={} if has_stacks else _closing_counts(shift, made),
        containers=tuple(_closing_containers(shift, made)) if has_stacks else (),
        jobs=_jobs_left(shift, made),
        closed=tuple(_closures_left(shift)),
        outages=tuple(outages),
    )


def _earlier(minute: float | None, by: float) -> float | None:
    return None if minute is None else round(minute - by, 6)


def _closing_counts(shift: Shift, made: list[Move]) -> dict[str, tuple[int, ...]]:
    stock = {block: list(counts) for block, counts in shift.inventory.items()}
    for move in made:
        for bay, change in ((move.from_bay, -1), (move.to_bay, 1)):
            if shift.layout.shape(move.block).is_storage(bay):
                stock[move.block][int(bay) - 1] += change
    return {block: tuple(counts) for block, counts in stock.items()}


def _closing_containers(shift: Shift, made: list[Move]) -> Iterator[Container]:
    cargoes: dict[str, Cargo] = dict(shift.container_by_name)
    last_move: dict[str | None, Move] = {}
    for move in made:
        last_move[move.container] = move
        if move.job and (job := shift.job_by_id[move.job]).brings_container:
            cargoes[job.label] = job
    for name, cargo in cargoes.items():
        details = _details(cargo, shift.horizon_min)
        if name not in last_move:
            at = shift.container_by_name[name]
            yield Container(name, at.block, at.bay, at.row, at.tier, at.half, **details)
        elif stack := last_move[name].to_stack:
            tier = last_move[name].to_tier or 0
            yield Container(name, stack.block, stack.bay, stack.row, tier, stack.half, **details)


def _details(cargo: Cargo, end: float) -> dict[str, Any]:
    """What is known of a container, as the next shift states it."""
    return cargo.cargo_values() | {"leaves_min": _earlier(cargo.leaves_min, end)}


def _jobs_left(shift: Shift, made: list[Move]) -> tuple[Job, ...]:
    last_move = {move.job: move for move in made if move.job}
    halfway = {
        job_id: move
        for job_id, move in last_move.items()
        if shift.layout.shape(move.block).is_zone(move.to_bay)
    }
    finished = last_move.keys() - halfway.keys()
    left = {}
    for job in (job for job in shift.jobs if job.id not in finished):
        moved = _counted_from(shift.horizon_min, job)
        left[job.id] = replace(
            moved,
            after=None if job.after in finished else job.after,
            in_zone=job.in_zone or job.id in halfway,
        )
    if shift.layout.has_stacks:
        _restate_among_stacks(shift, left, halfway)
    return tuple(left.values())


def _counted_from(end: float, job: Job) -> Job:
    window_min = job.window_min
    if window_min is not None and job.ready_min < end:  # what is left of its appointment
        window_min = round(max(0.0, job.ready_min + window_min - end), 6) or None
    return replace(
        job,
        ready_min=round(max(0.0, job.ready_min - end), 6),
        window_min=window_min,
        due_min=_earlier(job.due_min, end),
        arrived_min=_earlier(job.arrived_min, end),
        leaves_min=_earlier(job.leaves_min, end),
    )


def _restate_among_stacks(shift: Shift, left: dict[str, Job], halfway: dict[str, Move]) -> None:
    for jobs in shift.jobs_by_container.values():
        for turn, was in enumerate(job for job in jobs if job.id in left):
            job = replace(left[was.id], ready_min=max(left[was.id].ready_min, turn * _APART_MIN))
            if move := halfway.get(job.id):  # its container is in no stack, so the job states it
                details = _details(shift.cargo_of(was), shift.horizon_min)
                job = replace(job, block=move.block, bay=round(move.from_bay), **details)
            elif not job.brings_container:  # its container may have been reshuffled
                job = replace(job, bay=None)
            left[job.id] = job


def _closures_left(shift: Shift) -> Iterator[Closure]:
    end = shift.horizon_min
    for closure in shift.closed:
        if closure.period is None:
            yield closure
        elif closure.period[1] > end:
            from_min = round(max(0.0, closure.period[0] - end), 6)
            yield replace(closure, from_min=from_min, to_min=_earlier(closure.to_min, end))


def _overruns(shift: Shift, made: list[Move]) -> Iterator[Outage]:
    end = shift.horizon_min
    for move in made:
        if (free := move.drop_min + shift.crane.handle_min) > end:
            lane = shift.layout.shape(move.block).lane(move.crane)
            back = free + shift.crane.travel_min(move.to_bay, lane)
            note = CARRIED_OVER.format(f"job {move.job}" if move.job else "a reshuffle")
            yield Outage(move.block, move.crane, end, round(back, 3), note)
