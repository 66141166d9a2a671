"""The shift that follows a plan: the stock at its end, and the work that it left."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from yardplanner.model.cargo import Cargo
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock, moment
from yardplanner.model.errors import InputError
from yardplanner.model.later import in_step
from yardplanner.model.plan import Plan
from yardplanner.model.shift import CARRIED_OVER, Closure, Job, Outage, Shift
from yardplanner.planning.changes.preparing import prepared
from yardplanner.planning.corrections.correction import Correction, correct
from yardplanner.planning.corrections.stocktake import moves_begun
from yardplanner.planning.quay.carry_over import calls_carried_over

C = TypeVar("C", bound=Cargo)


def next_shift(
    shift: Shift,
    plan: Plan,
    name: str | None = None,
    *,
    at_min: float | None = None,
    stock: Path | str | None = None,
    log: Path | str | None = None,
    profile: Path | str | None = None,
) -> Shift:
    """A shift that starts at this one's horizon, with the same yard, rules and closures.

    With `at_min` it starts at that minute instead, and ends when this one does. It opens with the
    terminal's `stock` list, or with the yard as the plan leaves it, amended by a crane or gate
    `log`. `profile` is a saved mapping for that table.

    A move begun by then is finished by the crew that began it, and its crane is out of service
    until it is back in its lane. The other jobs carry over, and a relay that is halfway starts in
    the transfer zone. The later jobs whose time has come join them, with their relays.

    Raises InputError, naming the rows, if the table cannot be true.
    """
    plan, minute, found = checked(shift, plan), handover_minute(shift, at_min), None
    if stock and log:
        raise InputError("give a stock list or a log, not both")
    if source := stock or log:
        from yardplanner.files.importing.parse.profile import read_profile
        from yardplanner.planning.corrections.from_tables import YardTable, read_stocktake

        table = YardTable(source, bool(log), read_profile(profile) if profile else None)
        found = read_stocktake(table, shift, plan, minute)
    return shift_after(correct(shift, plan, minute, found), name)


def handover_minute(shift: Shift, at_min: float | None) -> float:
    if at_min is not None and not shift.opened_min <= at_min <= shift.horizon_min:
        span = f"{shift.opened_min:g} to {shift.horizon_min:g}"
        raise InputError(f"there is no minute {at_min:g} in this shift; use {span}")
    return shift.horizon_min if at_min is None else at_min


def shift_after(correction: Correction, name: str | None = None) -> Shift:
    """The rest of a shift as a shift of its own, whose minutes count from the correction."""
    shift, rest = opening_after(correction, name), correction.rest
    return prepared(shift) if rest.later and correction.at_min >= rest.horizon_min else shift


def opening_after(correction: Correction, name: str | None = None) -> Shift:
    """As `shift_after`, but the later jobs that it takes in have no relays yet."""
    rest, end = correction.rest, correction.at_min
    is_over = end >= rest.horizon_min
    outages = (
        replace(outage, from_min=max(0.0, outage.from_min - end), to_min=outage.to_min - end)
        for outage in (*rest.outages, *_overruns(correction))
        if outage.to_min > end
    )
    usual_name = f"after {rest.name}" if is_over else f"{rest.name} from {clock(rest.start, end)}"
    # An import names a shift by its start, and "after after" would name nothing.
    if rest.start and (
        rest.name == f"{rest.start:%Y-%m-%d %H:%M}" or rest.name.startswith("after ")
    ):
        usual_name = f"{moment(rest.start, end):%Y-%m-%d %H:%M}"
    opening = replace(
        rest,
        name=name or usual_name,
        start=rest.start and moment(rest.start, end),
        horizon_min=rest.usual_horizon_min if is_over else round(rest.horizon_min - end, 6),
        elapsed_min=round(rest.elapsed_min + end, 6) if rest.later and not is_over else 0.0,
        containers=tuple(_leaving_counted_from(end, one) for one in rest.containers),
        jobs=tuple(_counted_from(end, job) for job in rest.jobs),
        closed=tuple(_closures_left(rest, end)),
        outages=tuple(outages),
        opened_min=0.0,
        done=(),
        vessels=tuple(calls_carried_over(rest)),
        later=tuple(_counted_from(end, job) for job in rest.later),
    )
    return in_step(opening)


def _earlier(minute: float | None, by: float) -> float | None:
    return None if minute is None else round(minute - by, 6)


def _leaving_counted_from(end: float, cargo: C) -> C:
    if cargo.leaves_min is None:
        return cargo
    return replace(cargo, leaves_min=_earlier(cargo.leaves_min, end))


def _counted_from(end: float, job: Job) -> Job:
    return replace(
        _leaving_counted_from(end, job),
        ready_min=max(0.0, round(job.ready_min - end, 6)),
        expected_min=_earlier(job.expected_min, end),
        due_min=_earlier(job.due_min, end),
        arrived_min=_earlier(job.arrived_min, end),
    )


def _closures_left(shift: Shift, end: float) -> Iterator[Closure]:
    for closure in shift.closed:
        if closure.period is None:
            yield closure
        elif closure.period[1] > end:
            from_min = round(max(0.0, closure.period[0] - end), 6)
            yield replace(closure, from_min=from_min, to_min=_earlier(closure.to_min, end))


def _overruns(correction: Correction) -> Iterator[Outage]:
    shift, plan, end = correction.before, correction.plan, correction.at_min
    for move in moves_begun(plan, end):
        if (free := shift.crane.end_min(move.drop_min)) > end:
            lane = shift.layout.shape(move.block).lane(move.crane)
            back = free + shift.crane.travel_min(move.to_bay, lane)
            note = CARRIED_OVER.format(f"job {move.job}" if move.job else "a reshuffle")
            yield Outage(move.block, move.crane, end, round(back, 3), note)
