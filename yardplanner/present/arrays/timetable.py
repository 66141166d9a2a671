"""A plan as columns of numbers, which charts and tables can slice and sort at any size."""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.playback import column_of
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.planning.warnings import late_jobs

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

KINDS = tuple(Kind)
SIDES = tuple(Side)
RESHUFFLE = len(KINDS)  # the kind of a move that has no job
MOVE_KINDS = (*KINDS, "reshuffle")
NO_JOB = -1
_COLUMNS = ("from_bay", "to_bay", "pick_min", "drop_min")
_KIND_NUMBER, _SIDE_NUMBER = ({one: n for n, one in enumerate(all_)} for all_ in (KINDS, SIDES))


class Timetable:
    """Jobs are numbered as in the shift, and moves in order of crane and then of time.

    The cranes of block `b` are `2b`, landside, and `2b + 1`.
    """

    def __init__(self, shift: Shift, plan: Plan) -> None:
        self.shift, self.plan = shift, plan
        self.job_number = {job.id: number for number, job in enumerate(shift.jobs)}
        self.cranes = 2 * len(shift.layout.blocks)
        self.end_min = max(shift.horizon_min, plan.figures.makespan_min)

        moves = plan.moves
        crane = 2 * _numbered((move.block for move in moves), shift.layout.block_index)
        crane += _numbered((move.crane for move in moves), _SIDE_NUMBER)
        columns = np.array([column_of(moves, name) for name in _COLUMNS])
        self._order = order = np.lexsort((columns[2], crane))
        self.crane: Ints = crane[order]
        jobs = (NO_JOB if move.job is None else self.job_number[move.job] for move in moves)
        self.job: Ints = np.fromiter(jobs, np.int64)[order]
        self.from_bay, self.to_bay, self.pick, self.drop = columns[:, order]
        self.end: Floats = shift.crane.end_min(self.drop)

    def made_ready(self) -> Self:
        """Work out now the columns that the window shows first."""
        _ = self.move_kind, self.served, self.wait, self.is_pinned, self.late
        _ = self.plan.moves_by_job, self.plan.moves_by_container
        return self

    def move(self, number: int) -> Move:
        return self.plan.moves[self._order.item(number)]

    def crane_number(self, block: str, side: Side) -> int:
        return 2 * self.shift.layout.block_index[block] + (side is Side.SEASIDE)

    def crane_at(self, number: int) -> tuple[str, Side]:
        return self.shift.layout.blocks[number // 2], SIDES[number % 2]

    def moves_of(self, cranes: range) -> Ints:
        return np.arange(*np.searchsorted(self.crane, (cranes.start, cranes.stop)))

    def flags(self, job_ids: tuple[str, ...]) -> Flags:
        """For each job, whether it is one of these."""
        flags = np.zeros(len(self.shift.jobs), dtype=np.bool_)
        flags[[self.job_number[job] for job in job_ids if job in self.job_number]] = True
        return flags

    def jobs_where(self, flags: Flags) -> list[Job]:
        return [self.shift.jobs[number] for number in np.flatnonzero(flags).tolist()]

    def moves_of_jobs(self, flags: Flags) -> Ints:
        return np.flatnonzero(np.isin(self.job, np.flatnonzero(flags)))

    def moves_of_container(self, container: str | None) -> Ints:
        """In a yard of stacks, its reshuffles too."""
        moves = self.plan.moves_by_container.get(container, []) if container else []
        return np.array([self._number_of(move) for move in moves], dtype=np.int64)

    def waits_to_pick(self, kinds: Collection[Kind]) -> Floats:
        """Of the jobs of these kinds: from when each is ready to its first pick."""
        some = np.isin(self.kind, [_KIND_NUMBER[kind] for kind in kinds])
        return np.maximum(0.0, self.pick[self.first_move[some]] - self.ready[some])

    @cached_property
    def served(self) -> Ints:
        """The job that a reshuffle digs for, or `NO_JOB`."""
        served = np.full(len(self.job), NO_JOB)
        for number in np.flatnonzero(self.job == NO_JOB).tolist():
            if job := self.plan.job_served.get(self.move(number)):
                served[number] = self.job_number[job]
        return served

    @cached_property
    def move_kind(self) -> Ints:
        """Indices into `MOVE_KINDS`."""
        return np.append(self.kind, RESHUFFLE)[self.job]  # `NO_JOB` reads the last

    @cached_property
    def first_move(self) -> Ints:
        """Of each job, as are all the columns from here on."""
        return self._move_of_each_job(np.argsort(self.pick))

    @cached_property
    def last_move(self) -> Ints:
        return self._move_of_each_job(np.argsort(-self.pick))

    @cached_property
    def kind(self) -> Ints:
        """Indices into `KINDS`."""
        return _numbered((job.kind for job in self.shift.jobs), _KIND_NUMBER)

    @cached_property
    def ready(self) -> Floats:
        return np.array([job.called_min for job in self.shift.jobs], dtype=np.float64)

    @cached_property
    def wait(self) -> Floats:
        """The job's share of the truck wait, the AGV delay or the relay delay."""
        first, last = self.first_move, self.last_move
        shapes = map(self.shift.layout.shape, self.shift.layout.blocks)
        clearances = np.array([self.shift.crane.clearance_min(shape) for shape in shapes])
        handover = clearances[self.crane[first] // 2] * (self.plan.rules is Rules.SAFE)
        between = self.pick[last] - self.end[first] - handover
        return np.maximum(0.0, self.pick[first] - self.ready + np.where(first == last, 0, between))

    @cached_property
    def reshuffles(self) -> Ints:
        return np.bincount(self.served[self.served != NO_JOB], minlength=len(self.shift.jobs))

    @cached_property
    def late(self) -> Floats:
        late = np.zeros(len(self.shift.jobs))
        for job, minutes in late_jobs(self.shift, self.plan).items():
            late[self.job_number[job]] = minutes
        return late

    @cached_property
    def is_pinned(self) -> Flags:
        return np.array([is_pinned(self.shift, job) for job in self.shift.jobs], dtype=np.bool_)

    def _number_of(self, move: Move) -> int:
        crane = self.crane_number(move.block, move.crane)
        own = self.moves_of(range(crane, crane + 1))
        return int(own[np.searchsorted(self.pick[own], move.pick_min)])

    def _move_of_each_job(self, preferred: Ints) -> Ints:
        preferred = preferred[self.job[preferred] != NO_JOB]
        return preferred[np.unique(self.job[preferred], return_index=True)[1]]


def _numbered(names: Iterable[Any], numbers: Mapping[Any, int]) -> Ints:
    return np.fromiter(map(numbers.__getitem__, names), dtype=np.int64)
