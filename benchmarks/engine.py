"""The engine's speed: IOOA, a planner's edits, time limits, and a tenfold yard."""

import os
import random
import statistics
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from unittest.mock import patch

from benchmarks.measuring import (
    Line,
    in_a_new_process,
    median_s,
    peak_mb,
    print_table,
    sample_shift,
    timed,
)
from yardplanner import Settings, check, generate, override, replan, solve, stress
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method
from yardplanner.model.shift import Kind
from yardplanner.planning.override import slot_costs
from yardplanner.planning.solve import prepare

JIT_OFF_ITERATIONS = 2


def iooa() -> Iterator[Line]:
    prepare(Method.IOOA)
    seconds, megabytes = in_a_new_process(_iooa, 200, 9)
    yield "IOOA at 200 × 200 on `paper-1`", f"{seconds:.2f} s, {megabytes:.0f} MB", "0.5 s, 400 MB"
    with patch.dict(os.environ, NUMBA_DISABLE_JIT="1"):
        slow, _ = in_a_new_process(_iooa, JIT_OFF_ITERATIONS, 1)
    figure = f"With the JIT off, only its first {JIT_OFF_ITERATIONS} iterations"
    yield figure, f"{slow:.0f} s, or {slow / seconds:.0f} times that", "50 times, for all 200"


def _iooa(iterations: int, repeats: int) -> tuple[float, float]:
    shift, settings = (
        sample_shift("paper-1"),
        Settings(Method.IOOA, Rules.PAPER, iterations=iterations),
    )
    return statistics.median(solve(shift, settings).plan.seconds for _ in range(repeats)), peak_mb()


def editing() -> Iterator[Line]:
    run = solve(sample_shift("peak-1"), Settings(seconds=3))
    costing, overriding = [], []
    for job in [job for job in run.shift.jobs if job.kind is Kind.INBOUND][::40]:
        seconds, costs = timed(lambda job=job: slot_costs(run, job.id))
        costing.append(seconds)
        overriding.append(timed(lambda job=job, c=costs[9]: override(run, [job.id], *c.slot))[0])
    for figure, times, target in (
        ("The costs of all bays for one container of `peak-1`", costing, "200 ms"),
        ("An override there, re-timed and checked", overriding, "100 ms, with the redraw"),
    ):
        yield figure, f"{1000 * statistics.median(times):.0f} ms", target
    stress(run.shift, run.plan, replays=1)
    yield (
        "1,000 stress replays of `peak-1`",
        f"{median_s(lambda: stress(run.shift, run.plan), 3):.2f} s",
        "3 s",
    )


def replanning() -> Iterator[Line]:
    shift = sample_shift("busy-1")
    plan = solve(shift).plan
    trucks = [job for job in shift.jobs if job.kind is Kind.INBOUND]
    to_come = [job for job in trucks if plan.moves_by_job[job.id][0].pick_min >= 200]
    late = set(random.Random(1).sample([job for job in trucks if 185 < job.ready_min < 330], 8))
    jobs = tuple(replace(job, ready_min=job.ready_min + 25 * (job in late)) for job in shift.jobs)
    new = replan(replace(shift, jobs=jobs), plan, 200, Settings(seconds=3)).plan
    changed = sum(new.slot_of(job.id) != plan.slot_of(job.id) for job in to_come)
    figure = (
        "Slots changed by a 3 s replan of `busy-1` at minute 200, with 8 trucks 25 minutes late"
    )
    yield figure, f"{changed} of {len(to_come)}, at a gap of {new.gap:.2%}", "10%"


def keeping_time() -> Iterator[Line]:
    cases = [
        ("peak-2", Method.IOOA_PLUS, 1),
        ("peak-2", Method.GA, 1),
        ("mega-1", Method.IOOA_PLUS, 3),
    ]
    for name, method, limit in cases:
        shift = sample_shift(name)
        prepare(method)
        seconds, _ = timed(lambda: solve(shift, Settings(method, seconds=limit)))  # noqa: B023
        yield f"`{method}` on `{name}` with `--seconds {limit}`", f"{seconds:.2f} s", "within 10%"


def scaling() -> Iterator[Line]:
    one, ten = (in_a_new_process(_at_scale, blocks) for blocks in (60, 600))
    names = "Set-up and one round", "Checking", "Memory beyond the libraries'"
    for name, unit, small, large in zip(names, ("s", "s", "MB"), one, ten, strict=True):
        measured = f"{small:,.3g} {unit} and {large:,.4g} {unit}: {large / small:.1f} times"
        yield f"{name}, at `mega` and at ten times `mega`", measured, "about 10 times"


def _at_scale(blocks: int) -> tuple[float, float, float]:
    prepare()
    libraries = peak_mb()
    shift = generate("mega", blocks=blocks)
    run = solve(shift, Settings(iterations=1))
    set_up = next(sample.seconds for sample in run.convergence if sample.iteration)
    return set_up, median_s(lambda: check(shift, run.plan), 3), peak_mb() - libraries


if __name__ == "__main__":
    print_table(chain(iooa(), editing(), replanning(), keeping_time(), scaling()))
