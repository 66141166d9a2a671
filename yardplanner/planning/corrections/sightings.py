"""The yard as the plan has it, but for what was seen: by a log, or by someone who looked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from yardplanner.files.importing.build.move_log import LoggedMove, Spot
from yardplanner.model.cargo import Cargo
from yardplanner.model.clock import clock
from yardplanner.model.containers import Container, Stack
from yardplanner.model.cover import legs_in
from yardplanner.model.errors import InputError
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import AGV_KINDS, ARRIVALS, TRUCK_KINDS, Job, Kind, Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.corrections.correction import Correction, correct
from yardplanner.planning.corrections.restacking import Whereabouts
from yardplanner.planning.corrections.stocktake import (
    Stocktake,
    as_planned,
    counts_after,
    moves_begun,
)

# A log that has one move of a traffic is taken to have them all.
_TRAFFIC = {
    **dict.fromkeys(TRUCK_KINDS, "trucks"),
    **dict.fromkeys(AGV_KINDS, "AGVs"),
    Kind.RELAY: "moves within the yard",
}
_LATE_START_MIN = 30.0  # a log that begins so long after the work does is of a part of the shift


def really_at(
    shift: Shift, plan: Plan | None, at_min: float, container: str, spot: Spot | None
) -> Stocktake:
    """One container is at this spot, or with none is not in the yard."""
    expected = as_planned(shift, plan, at_min)
    yard, known = Whereabouts(shift, expected.containers), _known_cargo(shift) | expected.by_name
    if container not in known:
        container = next((one for one in known if one.upper() == container.upper()), container)
    if (cargo := known.get(container)) is None:
        raise InputError(f"the shift has no container {container}; a stock list can add one")
    if spot is None:
        yard.take_away(container)
    else:
        yard.put(container, cargo, spot, seen=container)
    containers, remarks = yard.stacked(may_settle=False)
    return Stocktake(containers, remarks=remarks)


def as_logged(
    shift: Shift, plan: Plan | None, at_min: float, log: Sequence[LoggedMove]
) -> Stocktake:
    """A planned move that the log lacks was not made, if the log has others of its traffic."""
    opened_min = shift.opened_min
    rows = sorted((m for m in log if opened_min <= m.minute <= at_min), key=lambda m: m.minute)
    period = f"from {clock(shift.start, opened_min)} to {clock(shift.start, at_min)}"
    if not rows:
        raise InputError(f"none of its moves is {period}")
    planned = moves_begun(plan, at_min)
    opening = as_planned(shift, None, 0).containers
    logged = _Day(shift, plan, opening).played((), rows)
    traffic = {_TRAFFIC[row.kind] for row in logged.rows if row.kind}
    planned = [move for move in planned if move.job not in logged.arrivals]
    doubted = [move for move in planned if _traffic_of(shift, move) in traffic]
    since_min = rows[0].minute
    if not doubted or since_min - doubted[0].pick_min <= _LATE_START_MIN:
        since_min = opened_min
    trusted = [m for m in planned if m.pick_min < since_min or _traffic_of(shift, m) not in traffic]
    day = _Day(shift, plan, opening).played(trusted, logged.rows)
    containers, remarks = day.yard.stacked(may_settle=True)
    said = [
        f"The log is taken as the whole record of {listed(sorted(traffic))} from "
        f"{clock(shift.start, since_min)} to {clock(shift.start, at_min)}. All else is taken to "
        "have gone as planned."
    ] * bool(traffic)
    if others := len(log) - len(rows):
        said.append(f"{counted(others, 'row is', 'rows are')} not {period}, and not used.")
    # A crane's log tells when a vehicle was served, and only the gate's when it came.
    arrivals = day.arrivals if traffic == {_TRAFFIC[Kind.INBOUND]} else {}
    return Stocktake(containers, {}, day.moves_made, arrivals, (*said, *day.remarks, *remarks))


def rolled_on(
    shift: Shift, plan: Plan | None, found: Stocktake, seen_min: float, at_min: float
) -> Stocktake:
    """The yard as it was seen a while ago, with the moves planned since, where they could be."""
    since = [move for move in moves_begun(plan, at_min) if move.pick_min >= seen_min]
    if not since:
        return found
    made = found.moves_made or as_planned(shift, plan, seen_min).moves_made or {}
    said = (
        f"The {counted(len(since), 'move')} planned from {clock(shift.start, seen_min)} to "
        f"{clock(shift.start, at_min)} count as made, wherever the yard allowed them."
    )
    found = replace(found, remarks=(*found.remarks, said))
    if not shift.layout.has_stacks:
        counts = counts_after(shift, found.counts, since)
        return replace(found, counts={b: tuple(max(0, n) for n in c) for b, c in counts.items()})
    day = _Day(shift, plan, correct(shift, plan, seen_min, found).found.containers)
    day.moves_made.update(made)
    containers, _ = day.played(since, ()).yard.stacked(may_settle=True)
    return replace(found, containers=containers, moves_made=day.moves_made)


def brought_to(correction: Correction, at_min: float) -> Correction:
    """The same correction, taken in at a later minute."""
    if at_min <= correction.at_min:
        return correction
    shift, plan = correction.before, correction.plan
    found = rolled_on(shift, plan, correction.found, correction.at_min, at_min)
    return correct(shift, plan, at_min, found)


class _Day:
    """The shift's containers, moved as the log says and, between its rows, as the plan does."""

    def __init__(self, shift: Shift, plan: Plan | None, opening: Sequence[Container]) -> None:
        self._shift, self._planned = shift, plan.moves_by_job if plan else {}
        self._cargo = _known_cargo(shift) | {one.container: one for one in opening}
        self._names = {name.upper(): name for name in self._cargo}
        self._logged: set[str] = set()  # jobs
        self.yard = Whereabouts(shift, opening)
        self.moves_made: Counter[str] = Counter()
        self.arrivals: dict[str, float] = {}
        self.rows: list[LoggedMove] = []  # with their kinds, as far as those can be told
        self.remarks: list[str] = []

    def played(self, planned: Sequence[Move], rows: Sequence[LoggedMove]) -> "_Day":
        events: list[tuple[float, Move | LoggedMove]] = [(m.pick_min, m) for m in planned]
        events += ((row.minute, row) for row in rows)
        for _, event in sorted(events, key=lambda pair: pair[0]):
            if isinstance(event, Move):
                self._as_planned(event)
            else:
                self._as_logged(event)
        return self

    def _as_planned(self, move: Move) -> None:
        """Unless its container was not there to be taken, or its stack had no room."""
        name, shape = move.container or "", self._shift.layout.shape(move.block)
        here = self.yard.stack_of(name)
        if shape.is_lane(move.from_bay):
            is_possible = here is None
        elif here is None or here.block != move.block:
            is_possible = False
        elif shape.is_zone(here.bay) or shape.is_zone(move.from_bay):
            is_possible = shape.is_zone(here.bay) and shape.is_zone(move.from_bay)
        else:  # a container that stands elsewhere is not in the way of what was to be dug out
            is_on_its_side = shape.side_of(here.bay) is shape.side_of(move.from_bay)
            is_possible = is_on_its_side if move.job else here == move.from_stack
        spot = _end_of(self._shift, move)
        has_room = not move.to_stack or self.yard.has_room(move.to_stack, self._cargo[name])
        if not (is_possible and has_room) or move.job in self._logged:
            return
        if move.job:
            self.moves_made[move.job] += legs_in(move)
        if spot:
            self.yard.put(name, self._cargo[name], spot)
        else:
            self.yard.take_away(name)

    def _as_logged(self, row: LoggedMove) -> None:
        name = self._names.get(row.container.upper(), row.container)
        job = self._job_of(name, row)
        kind = row.kind or (job.kind if job else Kind.RELAY)
        is_a_move_within = row.spot is not None and self.yard.stack_of(name) is not None
        self.rows.append(row._replace(kind=kind) if job or is_a_move_within else row)
        if job:
            its_jobs = self._shift.jobs_by_container[name]
            for done in its_jobs[: its_jobs.index(job) + 1]:
                self._logged.add(done.id)
                self.moves_made[done.id] = 1 + (done.kind is Kind.RELAY and not done.in_zone)
            self.arrivals[job.id] = row.minute
        spot = row.spot if kind in (*ARRIVALS, Kind.RELAY) else None
        seen = row.source
        if spot is None and job and job.kind in ARRIVALS and job.id in self._planned:
            spot, seen = _end_of(self._shift, self._planned[job.id][-1]), ""
        if spot:
            length_ft = row.length_ft or (20 if spot.stack.half in (1, 2) else 40)
            self.yard.put(name, self._cargo.get(name) or Cargo(length_ft=length_ft), spot, seen)
        elif kind in ARRIVALS or (kind is Kind.RELAY and (row.kind or not row.has_ends)):
            self.remarks.append(f"{row.source} does not say where {name} was put, and is not used.")
        else:
            self.yard.take_away(name)

    def _job_of(self, name: str, row: LoggedMove) -> Job | None:
        """The vehicle's job that a row records. A row with no kind is known by its place."""
        jobs = self._shift.jobs_by_container.get(name, ())
        waiting = (j for j in jobs if j.kind is not Kind.RELAY and j.id not in self._logged)
        if row.kind:
            return next((job for job in waiting if job.kind is row.kind), None)
        here = self.yard.stack_of(name)
        if here is None and (row.spot or not row.has_ends):
            return next((job for job in waiting if job.kind in ARRIVALS), None)
        is_taken_from_here = (
            not row.has_ends and row.spot and here and row.spot.stack[:3] == here[:3]
        )
        if row.spot is None or is_taken_from_here:
            return next((job for job in waiting if job.kind not in ARRIVALS), None)
        return None


def _known_cargo(shift: Shift) -> dict[str, Cargo]:
    brought = {job.label: job for job in shift.jobs if job.brings_container}
    return {**brought, **shift.container_by_name}


def _traffic_of(shift: Shift, move: Move) -> str:
    return _TRAFFIC[shift.job_by_id[move.job].kind if move.job else Kind.RELAY]


def _end_of(shift: Shift, move: Move) -> Spot | None:
    shape = shift.layout.shape(move.block)
    if shape.is_zone(move.to_bay):
        return Spot(Stack(move.block, shape.zone_bays[0], 1))
    return Spot(stack) if (stack := move.to_stack) else None
