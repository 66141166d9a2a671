"""Trucks that share an appointment window do not all come at its start."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from heapq import heapify, heappush, heapreplace
from itertools import pairwise

from yardplanner.model.shift import TRUCK_KINDS, Job, Shift

_DECIMALS = 3


def spread_over_windows(shift: Shift) -> Shift:
    """Give each truck with a window the minute at which to expect it. One that has it keeps it."""
    by_window: dict[tuple[float, float], list[Job]] = defaultdict(list)
    for job in (*shift.jobs, *shift.later):
        if job.kind in TRUCK_KINDS and job.window_min:
            by_window[job.ready_min, job.window_min].append(job)
    spread: dict[str, Job] = {}
    for (start, length), trucks in by_window.items():
        # Two trucks for one container keep their order.
        fresh = sorted(
            (j for j in trucks if j.expected_min is None), key=lambda j: _is_second(shift, j)
        )
        taken = sorted(job.expected_min - start for job in trucks if job.expected_min is not None)
        offsets = _in_the_gaps(taken, length) if taken else _evenly(len(fresh), length)
        for job, offset in zip(fresh, offsets, strict=False):
            spread[job.id] = replace(job, expected_min=round(start + offset, _DECIMALS))
    if not spread:
        return shift
    jobs, later = (tuple(spread.get(j.id, j) for j in some) for some in (shift.jobs, shift.later))
    return replace(shift, jobs=jobs, later=later)


def _is_second(shift: Shift, job: Job) -> bool:
    """Whether another truck has its container first."""
    its_jobs = shift.jobs_by_container.get(job.label, [job])
    return next(one for one in (*its_jobs, job) if one.kind in TRUCK_KINDS) is not job


def _evenly(count: int, length: float) -> Iterator[float]:
    return (length * (number + 0.5) / count for number in range(count))


def _in_the_gaps(taken: Sequence[float], length: float) -> Iterator[float]:
    """The middle of the widest gap, again and again."""
    gaps = [(first - last, first, last) for first, last in pairwise([0.0, *taken, length])]
    heapify(gaps)
    while True:
        _, first, last = gaps[0]
        yield (middle := (first + last) / 2)
        heapreplace(gaps, (first - middle, first, middle))
        heappush(gaps, (middle - last, middle, last))
