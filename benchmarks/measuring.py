"""What the benchmarks share: samples, clocks, a fresh process, and a table."""

import multiprocessing
import statistics
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

import psutil

from yardplanner.files.shift_json import read_shift
from yardplanner.model.plan import Plan
from yardplanner.model.run import Settings
from yardplanner.model.shift import Shift
from yardplanner.paths import shipped
from yardplanner.planning.synthetic.generate import generate

T = TypeVar("T")
Line = Sequence[str]


def sample_shift(name: str) -> Shift:
    if name == "monday-early":
        return read_shift(shipped("data", name, "shift.json"))
    return read_shift(shipped("data", "shifts", f"{name}.json"))


def large_yard_of_stacks() -> Shift:
    """60 blocks, with 100,000 containers."""
    return generate("mega", rows=10, tiers=5, fill=0.73, jobs=12_000, two_way=True)


def timed(work: Callable[[], T]) -> tuple[float, T]:
    began = time.perf_counter()
    result = work()
    return time.perf_counter() - began, result


def median_s(work: Callable[[], object], repeats: int = 5) -> float:
    return statistics.median(timed(work)[0] for _ in range(repeats))


def from_scratch(shift: Shift, settings: Settings) -> Plan:
    """A search that pays for its own lower bound, as the first one of a shift does."""
    from yardplanner import solve  # numba would swell the memory of benchmarks that plan nothing
    from yardplanner.engine import bounds

    bounds._crane.cache_clear()
    bounds._ending.cache_clear()
    return solve(shift, settings).plan


def peak_mb() -> float:
    """The most memory that this process has held."""
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e6
    if sys.platform == "linux":  # where the peak of getrusage includes that of the parent
        with open("/proc/self/status") as status:  # noqa: PTH123
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def in_a_new_process(function: Callable[..., T], *arguments: Any) -> T:
    """So that no cache is warm, and the peak of memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def print_table(lines: Iterable[Line], header: Line = ("Figure", "Measured")) -> None:
    print(f"| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for line in lines:
        print(f"| {' | '.join(line)} |", flush=True)
