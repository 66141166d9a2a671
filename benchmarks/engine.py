"""The engine's speed: IOOA, drawn days, a replan, short limits, and a tenfold yard."""

import random
import statistics
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

from benchmarks.measuring import (
    Line,
    from_scratch,
    in_a_new_process,
    median_s,
    peak_mb,
    print_table,
    sample_shift,
    timed,
)
from yardplanner import Settings, check, generate, replan, solve, stress
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.draws import Draws, Scatter
from yardplanner.engine.simulate.policies import with_plan
from yardplanner.model.past import Past
from yardplanner.model.rules import Rules, Slots
from yardplanner.model.run import Method
from yardplanner.model.shift import Kind
from yardplanner.planning.solve import prepare

SIZES = (60, 600)  # the blocks of `mega`, and of ten times `mega`


def iooa() -> Iterator[Line]:
    prepare(Method.IOOA)
    seconds, megabytes = in_a_new_process(_iooa)
    yield (
        "IOOA at 200 × 200 on `paper-1`, under `paper` rules",
        f"{seconds:.2f} s, {megabytes:.0f} MB",
    )


def _iooa() -> tuple[float, float]:
    shift, settings = sample_shift("paper-1"), Settings(Method.IOOA, Rules.PAPER)
    return statistics.median(solve(shift, settings).plan.seconds for _ in range(9)), peak_mb()


def unequal_blocks() -> Iterator[Line]:
    plan = solve(generate("busy", seed=21, short_blocks=2), Settings(seconds=5)).plan
    yield "A `busy` yard with two short blocks", f"a gap of {plan.gap:.2%} in {plan.seconds:.1f} s"


def stressing() -> Iterator[Line]:
    run = solve(sample_shift("peak-1"), Settings(seconds=3))
    stress(run.shift, run.plan, replays=1)
    yield (
        "1,000 days of `peak-1`, each worked in all three ways",
        f"{median_s(lambda: stress(run.shift, run.plan), 3):.2f} s",
    )


def replanning() -> Iterator[Line]:
    shift = sample_shift("busy-1")
    plan = solve(shift).plan
    trucks = [job for job in shift.jobs if job.kind is Kind.INBOUND]
    to_come = [job for job in trucks if plan.moves_by_job[job.id][0].pick_min >= 200]
    late = set(random.Random(1).sample([job for job in trucks if 185 < job.ready_min < 330], 8))
    jobs = tuple(replace(job, ready_min=job.ready_min + 25 * (job in late)) for job in shift.jobs)
    new = replan(replace(shift, jobs=jobs), plan, 200, Settings(seconds=3)).plan
    slots = sum(new.slot_of(job.id) != plan.slot_of(job.id) for job in to_come)
    moves, changed = (
        sum(move.pick_min >= 200 for move in plan.moves),
        len({*new.moves} - {*plan.moves}),
    )
    yield (
        "Changed by a 3 s replan of `busy-1` at minute 200, with 8 trucks 25 minutes late",
        f"{slots} of {len(to_come)} slots, and {changed} of {moves:,} moves",
    )


def short_limits() -> Iterator[Line]:
    prepare()
    for name, limit in (("peak-1", 1), ("peak-2", 1), ("mega-1", 3)):
        shift = sample_shift(name)
        runs = [
            timed(partial(from_scratch, shift, Settings(seconds=limit, seed=n))) for n in range(5)
        ]
        least, _, middle, _, most = sorted(plan.gap for _, plan in runs)
        longest = max(seconds for seconds, _ in runs)
        yield (
            f"The gap on `{name}` with `--seconds {limit}`, over five seeds",
            f"{middle:.2%}, from {least:.2%} to {most:.2%}; in {longest:.2f} s at most",
        )


def spare_cores() -> Iterator[Line]:
    shifts = [generate("peak", seed=seed, blocks=2) for seed in range(101, 121)]
    one, two = (
        statistics.mean(solve(s, Settings(seconds=0.5), threads=threads).plan.gap for s in shifts)
        for threads in (1, 2)
    )
    yield (
        "The mean gap on 20 `peak` yards of two blocks in 0.5 s",
        f"{one:.2%} on one core, {two:.2%} on two",
    )


def scaling() -> Iterator[Line]:
    set_up, memory = zip(*(in_a_new_process(_setting_up, blocks) for blocks in SIZES), strict=True)
    checking, playing = in_a_new_process(_checking_and_playing)
    for name, unit, (small, large) in (
        ("Set-up and one round", "s", set_up),
        ("Checking", "s", checking),
        ("Playing one day", "s", playing),
        ("Memory beyond the libraries'", "MB", memory),
    ):
        measured = f"{small:,.3g} {unit} and {large:,.3g} {unit}: {large / small:.1f} times"
        yield f"{name}, at `mega` and at ten times `mega`", measured
    plan = solve(generate("mega", blocks=600), Settings(seconds=40)).plan
    yield (
        "The imbalance at ten times `mega`, after 40 s",
        f"{plan.figures.imbalance:,.0f}, against a bound of {plan.bound.imbalance:,.0f}",
    )


def _setting_up(blocks: int) -> tuple[float, float]:
    prepare()
    libraries = peak_mb()
    run = solve(generate("mega", blocks=blocks), Settings(iterations=1))
    seconds = next(sample.seconds for sample in run.convergence if sample.iteration)
    return seconds, peak_mb() - libraries


def _checking_and_playing() -> tuple[list[float], list[float]]:
    checks, days = [], []
    for blocks in SIZES:
        shift = generate("mega", blocks=blocks)
        plan = solve(shift, Settings(iterations=1)).plan
        simulator = with_plan(Problem(shift, plan.rules, plan.weights), plan, Slots.OPEN)
        checks.append(partial(check, shift, plan))
        days.append(partial(simulator.outcome, Draws(shift, Past(), Scatter(), 1).day(0)))
    return _by_turns(checks), _by_turns(days)


def _by_turns(works: list[Callable[[], object]]) -> list[float]:
    """Median times. Taking turns keeps the host's changes of speed out of their ratio."""
    turns = [[median_s(work, 3) for work in works] for _ in range(7)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


if __name__ == "__main__":
    print_table(
        chain(
            iooa(),
            unequal_blocks(),
            stressing(),
            replanning(),
            short_limits(),
            spare_cores(),
            scaling(),
        )
    )
