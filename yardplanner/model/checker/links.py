"""The rules that reach from one block to another: each job is done once, and in its turn."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from yardplanner.model.checker.case import TIME_TOLERANCE, Block, Breach, Case
from yardplanner.model.plan import Move
from yardplanner.model.shift import Job


class Links:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._chains = _chains(case) if case.has_stacks else []
        self._followers = [job for job in case.shift.jobs if job.after is not None]
        self._linked = {name for job in self._followers for name in (job.id, job.after or "")}
        self._linked |= {job.id for chain in self._chains for job in chain}
        self._not_begun = set(case.jobs)
        self._first: dict[str, Move] = {}
        self._end: dict[str, float] = {}  # of the linked jobs that have ended

    def add(self, block: Block) -> Iterator[Breach]:
        by_job = block.by_job
        if not self._not_begun.issuperset(by_job):
            for job_id, moves in by_job.items():
                if job_id not in self._not_begun and job_id in self._case.jobs:
                    yield Breach.by(moves[0], "route", "it has moves in another block too")
        self._not_begun.difference_update(by_job)
        for job_id in self._linked.intersection(by_job):
            first, last = by_job[job_id][0], by_job[job_id][-1]
            self._first[job_id] = first
            if last.to_bay != block.T:
                self._end[job_id] = last.drop_min + self._case.h

    def check(self) -> Iterator[Breach]:
        """Once every block is added."""
        if self._case.is_whole:
            for job_id in sorted(self._not_begun):
                yield Breach("route", "the plan has no move for it", job_id)
        for job in self._followers:
            yield from self._check_order(job.after or "", job.id, "after")
        for chain in self._chains:
            for earlier, job in pairwise(sorted(chain, key=self._turn)):
                yield from self._check_order(earlier.id, job.id, "chain")

    def _turn(self, job: Job) -> tuple[bool, float, float]:
        """A container's jobs happen in order of `ready_min`; those of one minute, in any."""
        first = self._first.get(job.id)
        return not job.in_zone, job.ready_min, first.pick_min if first else math.inf

    def _check_order(self, earlier: str, later: str, rule: str) -> Iterator[Breach]:
        first, ended = self._first.get(later), self._end.get(earlier, math.inf)
        if first and first.pick_min < ended - TIME_TOLERANCE:
            ends = "has ended" if math.isinf(ended) else f"ends at {ended:.3f}"
            yield Breach.by(first, rule, f"picked before job {earlier} {ends}")


def _chains(case: Case) -> list[list[Job]]:
    """The jobs of each container that has several."""
    by_container: dict[str, list[Job]] = defaultdict(list)
    for job in case.shift.jobs:
        by_container[job.container or job.id].append(job)
    return [jobs for jobs in by_container.values() if len(jobs) > 1]
