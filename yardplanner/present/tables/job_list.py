"""The rows of the job table: which jobs match, and in what order."""

from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from yardplanner.model.clock import clock
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.support.sorting import sorted_in_pieces
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.planning.waits.explain import NOTICED_MIN, Explanation, explain
from yardplanner.present.arrays.lookup import place_of
from yardplanner.present.arrays.timetable import Flags, Ints, Timetable


class Only(StrEnum):
    ALL = "All jobs"
    WAITING = "Those that wait"
    LATE = "Late"
    PINNED = "Pinned"
    NOTED = "With a note"


class JobStatus(StrEnum):
    TO_COME = "to come"
    WAITING = "waiting"
    UNDER_WAY = "under way"
    DONE = "done"


STATUSES = tuple(JobStatus)


class JobList:
    """Jobs go by their number in the shift."""

    def __init__(self, shift: Shift, table: Timetable | None) -> None:
        self.shift, self.jobs, self.table = shift, shift.jobs, table
        self.plan = table.plan if table else None
        self.minute = 0.0  # of the time cursor
        self._explanations: dict[int, Explanation] = {}

    @cached_property
    def number_of(self) -> dict[str, int]:
        return self.table.job_number if self.table else {j.id: n for n, j in enumerate(self.jobs)}

    @property
    def times(self) -> Timetable:
        assert self.table is not None
        return self.table

    def rows(
        self, sort_by: "JobColumn", *, descending: bool, text: str, kind: Kind | None, only: Only
    ) -> Ints:
        """The matching jobs in order. Each word must be in a name, the slot or the note."""
        kept = self._only(only)
        if kind is not None:
            kept &= self._each(lambda job: job.kind is kind)
        for word in text.casefold().split():
            kept &= np.array([word in said for said in self._searched], dtype=np.bool_)
        numbers, keys = np.flatnonzero(kept).tolist(), sort_by.keys(self)
        return np.array(sorted_in_pieces(numbers, keys.__getitem__, reverse=descending), np.int64)

    def statuses(self, numbers: Ints) -> Ints:
        """At the time cursor, as indices into `STAGES`."""
        table = self.times
        begins, ends = table.pick[table.first_move[numbers]], table.end[table.last_move[numbers]]
        passed = self.minute >= np.array([table.ready[numbers], begins, ends])
        return np.sum(passed, axis=0, dtype=np.int64)

    def explanation(self, number: int) -> Explanation:
        if number not in self._explanations:
            self._explanations[number] = explain(self.shift, self.times.plan, self.jobs[number].id)
        return self._explanations[number]

    def is_late(self, number: int) -> bool:
        return self.table is not None and bool(self.table.late[number])

    def clock(self, minute: float | None) -> str:
        return "" if minute is None else clock(self.shift.start, minute, seconds=True)

    def slot_text(self, job: Job) -> str:
        place = place_of(self.shift, job, self.plan)
        return self.shift.layout.notation.name(place) if place else job.block or ""

    def _each(self, test: Callable[[Job], object]) -> Flags:
        return np.array([bool(test(job)) for job in self.jobs], dtype=np.bool_)

    def _only(self, only: Only) -> Flags:
        if only is Only.PINNED:
            return self._each(lambda job: is_pinned(self.shift, job))
        if only is Only.NOTED:
            return self._each(lambda job: job.note)
        if only is Only.ALL or self.table is None:
            return np.full(len(self.jobs), only is Only.ALL)
        return self.table.late > 0 if only is Only.LATE else self.table.wait >= NOTICED_MIN

    @cached_property
    def _searched(self) -> list[str]:
        return [" ".join(filter(None, self._words_of(job))).casefold() for job in self.jobs]

    def _words_of(self, job: Job) -> tuple[str | None, ...]:
        cargo = self.shift.cargo_of(job)
        names = job.id, job.label, job.truck, job.worked_vessel, cargo.vessel, cargo.port
        return (*names, self.slot_text(job), *self._positions(job), cargo.type, job.note)

    def _positions(self, job: Job) -> Iterator[str]:
        """Down to the tier, as a planner reads them off a list or an order."""
        notation = self.shift.layout.notation
        for move in self.plan.moves_by_job[job.id] if self.plan and notation.pattern else ():
            for stack, tier in ((move.from_stack, move.from_tier), (move.to_stack, move.to_tier)):
                if stack:
                    yield notation.position(stack, tier)


class JobColumn(NamedTuple):
    name: str
    meaning: str
    sample: str  # as wide as the column should be
    text: Callable[[JobList, int], str]
    order: Callable[[JobList], Sequence[Any]] | None = None  # None: by its text
    is_shown: Callable[[JobList], bool] = lambda _: True
    is_number: bool = False

    def keys(self, jobs: JobList) -> Sequence[Any]:
        if self.order:
            return self.order(jobs)
        texts = (self.text(jobs, number) for number in range(len(jobs.jobs)))
        return [(not text, text.casefold()) for text in texts]
