"""How a plan stands up to a real day, beside the same plan with fixed slots, and no plan at all."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.state import NEVER, Floats
from yardplanner.engine.hindsight import worked_with_hindsight
from yardplanner.engine.methods import problem_for
from yardplanner.engine.search import available_threads
from yardplanner.engine.simulate.draws import Draws, Scatter
from yardplanner.engine.simulate.policies import NOTICE_MIN, with_plan, without_plan
from yardplanner.engine.simulate.simulator import Outcome, Simulator, StuckError
from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Slots
from yardplanner.model.run import Method, Run
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Shift
from yardplanner.planning.days.day_figures import (
    Finishes,
    Spread,
    WayResult,
    outcome_of,
    spread_of,
    summed_up,
)
from yardplanner.planning.days.matching import require_same_jobs
from yardplanner.planning.days.replay import notice_problems
from yardplanner.planning.plan_from_file import settings_of
from yardplanner.planning.solve import with_bound

REPLAYS = 1000
SPREAD_MIN = Scatter.spread_min
MAX_REPLAYS = 100_000
MAX_SPREAD_MIN = 600
_MOVES_AT_A_TIME = 60_000  # between looks at `stop`


class Way(StrEnum):
    """How a day is worked."""

    OPEN = "This plan"
    FIXED = "With fixed slots"
    NO_PLAN = "No plan"


class BlockStress(NamedTuple):
    block: str
    trucks: int
    truck_wait_min: Spread  # of its trucks in all


@dataclass(frozen=True)
class StressResult:
    """The figures by themselves, and the blocks, are those of the plan with open slots."""

    replays: int
    spread_min: float
    seed: int
    truck_wait_min: Spread
    longest_wait_min: Spread
    outbound_delay_min: Spread
    makespan_min: Spread
    blocks: tuple[BlockStress, ...]  # most fragile first: by what a bad day adds to the wait
    ways: Mapping[Way, WayResult] = field(default_factory=dict, hash=False)
    agv_spread_min: float = 0.0
    no_show: float = 0.0
    notice_min: float = NOTICE_MIN
    trucks: int = 0  # that come on a typical day
    agvs: int = 0
    days: tuple[int, ...] = field(default=(), repr=False)  # the draw that each replay was

    @property
    def worst_day(self) -> int:
        return int(np.argmax(self.ways[Way.OPEN].objectives))

    @property
    def typical_day(self) -> int:
        return int(np.argsort(self.ways[Way.OPEN].objectives)[self.replays // 2])


def stress(
    shift: Shift,
    plan: Plan,
    *,
    replays: int = REPLAYS,
    spread_min: float = SPREAD_MIN,
    agv_spread_min: float = 0.0,
    no_show: float = 0.0,
    notice_min: float = NOTICE_MIN,
    seed: int = 1,
    progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
) -> StressResult:
    """Work the same drawn days in each `Way`.

    Each truck is off its time by a normal draw with deviation `spread_min`, and each AGV by one
    with `agv_spread_min`; a vehicle with a window comes anywhere within it. The share `no_show` of
    the trucks fails to come. `stop` ends it with the days played so far.
    """
    scatter = Scatter(spread_min, agv_spread_min, no_show)
    _require_sense(replays, scatter, notice_min, seed)
    days = _Days(shift, plan, scatter, notice_min, seed)
    for way in Way:
        if progress:  # which may raise to give up, and setting up takes a while in a large yard
            progress(0.0)
        days.simulator(way)
    on_time = days.on_time()
    played: dict[int, list[Outcome]] = {}
    threads = available_threads()
    batch = threads * min(10, 1 + _MOVES_AT_A_TIME // (1 + threads * len(plan.moves)))
    with ThreadPoolExecutor(threads, "yardplanner-stress") as pool:
        for first in range(0, replays, batch):
            numbers = range(first, min(replays, first + batch))
            for number, outcomes in zip(numbers, pool.map(days.outcomes, numbers), strict=True):
                if outcomes:
                    played[number] = outcomes
            if progress:
                progress(numbers.stop / replays)
            if stop and stop.is_set() and played:
                break
    if not played:
        raise NoPlanError("on no drawn day was there room for every container")

    by_way = [[first, *rest] for first, *rest in zip(on_time, *played.values(), strict=True)]
    finishes = Finishes(shift, plan)
    ways = {way: summed_up(its_days, finishes) for way, its_days in zip(Way, by_way, strict=True)}
    by_block = np.array([outcome.truck_wait_by_block for outcome in by_way[0]])
    trucks = dict.fromkeys(shift.layout.blocks, 0)
    for job in (job for job in shift.jobs if job.kind in TRUCK_KINDS):
        trucks[plan.moves_by_job[job.id][0].block] += 1
    blocks = map(BlockStress, trucks, trucks.values(), map(spread_of, by_block.T))
    own = ways[Way.OPEN]
    return StressResult(
        replays=len(played),
        spread_min=spread_min,
        seed=seed,
        truck_wait_min=own.truck_wait_min,
        longest_wait_min=own.longest_wait_min,
        outbound_delay_min=own.outbound_delay_min,
        makespan_min=own.makespan_min,
        blocks=tuple(sorted(blocks, key=lambda b: b.truck_wait_min.planned - b.truck_wait_min.p95)),
        ways=ways,
        agv_spread_min=agv_spread_min,
        no_show=no_show,
        notice_min=notice_min,
        trucks=round(sum(trucks.values()) * (1 - no_show)),
        agvs=sum(job.kind in AGV_KINDS for job in shift.jobs),
        days=tuple(played),
    )


def drawn_day(shift: Shift, plan: Plan, result: StressResult, day: int, way: Way = Way.OPEN) -> Run:
    """One of a stress test's days, counted from 0, as a shift of its own with a checked plan."""
    if not 0 <= day < result.replays:
        raise InputError(f"there is no day {day}; use 0 to {result.replays - 1}")
    scatter = Scatter(result.spread_min, result.agv_spread_min, result.no_show)
    days = _Days(shift, plan, scatter, result.notice_min, result.seed)
    times = days.draws.day(result.days[day])
    its_shift = replace(days.shift_at(times), name=f"{shift.name}, drawn day {day + 1}")
    worked = checked(its_shift, days.worked(times, way))
    bound = lower_bound(problem_for(its_shift, plan.rules, plan.weights, days.past))
    method = Method.DISPATCH.value if way is Way.NO_PLAN else plan.method
    worked = replace(with_bound(its_shift, worked, bound), method=method, seed=plan.seed)
    return Run(its_shift, settings_of(worked), worked)


class _Days:
    """A plan made ready to be worked in every way, from where it was last settled."""

    def __init__(
        self, shift: Shift, plan: Plan, scatter: Scatter, notice_min: float, seed: int
    ) -> None:
        require_same_jobs(shift, plan)
        plan = checked(shift, plan)
        self.shift, self.plan, self.notice_min, self.past = shift, plan, notice_min, Past.of(plan)
        self.problem = problem_for(shift, plan.rules, plan.weights, self.past)
        self.draws = Draws(shift, self.past, scatter, seed)
        self._simulators: dict[Way, Simulator] = {}

    def simulator(self, way: Way) -> Simulator:
        if way not in self._simulators:
            slots = Slots.FIXED if way is Way.FIXED else Slots.OPEN
            self._simulators[way] = (
                without_plan(self.problem, self.notice_min)
                if way is Way.NO_PLAN
                else with_plan(self.problem, self.plan, slots, self.notice_min)
            )
        return self._simulators[way]

    def on_time(self) -> list[Outcome]:
        listed = np.array([job.called_min for job in self.shift.jobs], dtype=float)
        planned = outcome_of(self.shift, self.plan, self.shift.queues)
        return [planned, planned, self._outcome(listed, Way.NO_PLAN)]

    def outcomes(self, number: int) -> list[Outcome]:
        """None at all for a day that has no plan, as when a full side's trucks fail to come."""
        times = self.draws.day(number)
        try:
            return [self._outcome(times, way) for way in Way]
        except NoPlanError:
            return []

    def shift_at(self, times: Floats) -> Shift:
        came = zip(self.shift.jobs, times.tolist(), strict=True)
        jobs = (replace(job, ready_min=t, window_min=None) for job, t in came if t < NEVER)
        return replace(self.shift, jobs=tuple(jobs))

    def worked(self, times: Floats, way: Way) -> Plan:
        try:
            state, outcome = self.simulator(way).schedule(times)
        except StuckError:
            day = problem_for(self.shift_at(times), self.plan.rules, self.plan.weights, self.past)
            return worked_with_hindsight(day, self.plan, Slots.FIXED, self.notice_min)
        return replace(self.problem.plan(state), figures=outcome.figures)

    def _outcome(self, times: Floats, way: Way) -> Outcome:
        try:
            outcome = self.simulator(way).outcome(times)
        except StuckError:
            outcome = None
        if outcome and outcome.figures.makespan_min < MAX_MINUTES:
            return outcome
        # It ran out of room, or waited for a closure that has no end.
        return outcome_of(self.shift_at(times), self.worked(times, way), self.shift.queues)


def _require_sense(replays: int, scatter: Scatter, notice_min: float, seed: int) -> None:
    problems = notice_problems(notice_min)
    if not 1 <= replays <= MAX_REPLAYS:
        problems.append(f"replays is {replays}; use 1 to {MAX_REPLAYS:,}")
    for name, minutes in (("spread", scatter.spread_min), ("AGV spread", scatter.agv_spread_min)):
        if not 0 <= minutes <= MAX_SPREAD_MIN:
            problems.append(f"the {name} is {minutes} minutes; use 0 to {MAX_SPREAD_MIN}")
    if not 0 <= scatter.no_show <= 1:
        problems.append(f"the share of trucks that fail to come is {scatter.no_show}; use 0 to 1")
    if seed < 0:
        problems.append(f"seed is {seed}; use 0 or more")
    if problems:
        raise InputError(problems)
