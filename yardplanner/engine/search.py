"""What every method is given: its limits, threads and random numbers, and someone to report to."""

import copy
import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Self, TypeVar

import numpy as np

from yardplanner.engine.core.state import State
from yardplanner.model.run import Phase, Progress, Sample, Settings

T = TypeVar("T")

REPORT_EVERY_S = 0.03
MOST_THREADS = 256


def available_threads() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Search:
    """Use it in a `with` block, which ends its threads."""

    def __init__(
        self,
        settings: Settings,
        *,
        threads: int | None = None,
        progress: Callable[[Progress], None] | None = None,
        stop: threading.Event | None = None,
    ) -> None:
        self.settings = settings
        self.seconds, self.iterations = settings.seconds, settings.iterations
        self.threads = max(1, min(threads or available_threads(), MOST_THREADS))
        self.rng = np.random.default_rng(settings.seed)
        self.start: State | None = None  # an earlier plan to build on
        self.lower_bound = 0.0  # of the objective; a method that proves a better one sets it
        self.reserve_s = 0.0  # of `seconds`, for the work that follows the search
        self.iteration = 0
        self.convergence: list[Sample] = []
        self._stop = stop or threading.Event()
        self._a_head_is_done = threading.Event()
        self._progress = progress or (lambda _: None)
        self._pool = ThreadPoolExecutor(max(1, self.threads - 1), "yardplanner-search")
        self._began = time.perf_counter()
        self._reported = -REPORT_EVERY_S

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown()

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._began

    @property
    def seconds_left(self) -> float:
        return np.inf if self.seconds is None else self.seconds - self.reserve_s - self.elapsed

    @property
    def fraction(self) -> float:
        """How much of the nearer limit is used up."""
        by_count = self.iteration / self.iterations if self.iterations else 0.0
        by_time = self.elapsed / max(1e-9, self.seconds - self.reserve_s) if self.seconds else 0.0
        return min(1.0, max(by_count, by_time))

    @property
    def is_stopped(self) -> bool:
        return self._stop.is_set()

    @property
    def is_over(self) -> bool:
        return self.fraction >= 1 or self.is_stopped or self._a_head_is_done.is_set()

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        began = time.perf_counter()
        yield
        self._began += time.perf_counter() - began

    def limit_by_default(
        self, *, seconds: float | None = None, iterations: int | None = None
    ) -> None:
        if self.seconds is None and self.iterations is None:
            self.seconds, self.iterations = seconds, iterations

    def each_iteration(self) -> Iterator[float]:
        """Yield the progress, from 0 towards 1, until a limit is reached or the user stops.

        With a count of iterations the clock only cuts it short, so that runs can be repeated.
        """
        while not self.is_over:
            yield self.iteration / self.iterations if self.iterations else self.fraction
            self.iteration += 1

    def report(self, objective: float) -> None:
        """Note the best objective so far. The listener hears at the pace of a screen."""
        sample = Sample(self.elapsed, self.iteration, objective)
        if not self.convergence or objective != self.convergence[-1].objective:
            self.convergence.append(sample)
        if sample.seconds - self._reported >= REPORT_EVERY_S:
            self._reported = sample.seconds
            self._progress(Progress(Phase.SEARCHING, self.fraction, sample, self.lower_bound))

    def in_parallel(self, work: Callable[[int, int, int], object], count: int) -> None:
        """Call `work(thread, first, end)` on even shares of `count` pieces of work."""
        threads = max(1, min(self.threads, count))
        edges = [count * thread // threads for thread in range(threads + 1)]
        others = [self._pool.submit(work, t, edges[t], edges[t + 1]) for t in range(1, threads)]
        work(0, edges[0], edges[1])
        for other in others:
            other.result()

    def on_spare_cores(self, head: Callable[[Self], T], threads_each: int) -> list[T]:
        """Run `head` with this search, and on any threads that it leaves idle with silent copies
        that have other random numbers. All are over once one returns.

        With a count of iterations there are no copies, so that a seed's plan is the same anywhere.
        """
        spare = 0 if self.iterations else self.threads // threads_each - 1
        if spare <= 0:
            return [head(self)]
        done = self._a_head_is_done

        def run(search: Self) -> T:
            try:
                return head(search)
            finally:
                done.set()

        others = [self._pool.submit(run, self._silent_copy(rng)) for rng in self.rng.spawn(spare)]
        results = [run(self), *(other.result() for other in others)]
        done.clear()
        return results

    def _silent_copy(self, rng: np.random.Generator) -> Self:
        search = copy.copy(self)
        search.rng, search.convergence, search._progress = rng, [], lambda _: None
        return search
