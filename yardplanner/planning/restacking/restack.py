"""Adding reshuffles to a plan for an aim, as requests that repair keeps to.

Each crane's are chosen by themselves. The plan is then repaired and checked, and what has been
gained is measured on that plan, not on the estimates by which they were chosen.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.containers import Stack
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.past import Past
from yardplanner.model.plan import ReshuffleRequest
from yardplanner.model.run import Run
from yardplanner.model.stacks.audit import Misplaced, audit, by_gravity
from yardplanner.model.stacks.exposure import exposed, is_exposed_on
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.planning.changes import requests
from yardplanner.planning.replanning.override import repaired
from yardplanner.planning.replanning.past_at import past_at
from yardplanner.planning.restacking.aims import Aim, PutRight, Shelter
from yardplanner.planning.restacking.choosing import add_reshuffles, stacks_taking
from yardplanner.planning.restacking.crane_work import CraneWork, Limits
from yardplanner.planning.warnings import plan_warnings

_NO_STACKS = "shift {} has no rows and tiers, so it has no stacks"
_NO_SHELTER = "no sheltered stack on its side takes it"
_ROUNDS = 4  # repair moves times and stacks, which can leave something for another
_PATIENCES_MIN = (0.0, 1.0, 3.0, 10.0, MAX_MINUTES)  # with vehicles' waits, tried in turn


class Leftover(NamedTuple):
    container: Stacked
    stack: Stack
    tier: int
    trouble: str  # it follows "in a stack that"
    cause: str  # why it is still there


class Restacked(NamedTuple):
    before: Run
    run: Run
    found: int  # containers that would have been exposed, or that broke a rule at the present
    left: tuple[Leftover, ...]
    wind_min: float | None = None


def put_right(run: Run) -> Restacked:
    """Have idle cranes move what stands against a rule, the gravest first. What has happened
    stays, and what is left is as the plan ends."""
    run.shift.require_stacks(_NO_STACKS.format(run.shift.name))
    shift = run.shift

    def aim_for(current: Run) -> Callable[[CraneWork], Aim]:
        misplaced = audit(StackState.at(shift, current.plan, current.plan.settled_min))
        return lambda work: PutRight(work, misplaced)

    def misplaced_in(current: Run) -> list[Misplaced]:
        return audit(StackState.at(shift, current.plan))

    found = audit(StackState.at(shift, run.plan, run.plan.settled_min))
    idle_time = [Limits(shift.horizon_min, 0.0)]
    # The first round also brings forward what the plan would only have moved late in the shift.
    best = _restacked(run, aim_for(run), idle_time) if found else run
    best = _improved(best, aim_for, idle_time, lambda current: len(misplaced_in(current)))
    end = StackState.at(shift, best.plan)
    left: dict[str, Leftover] = {}
    staying = by_gravity(misplaced_in(best))
    unsafe = {one.stack for one in staying}
    for container, stack, tier, refusal in staying:
        cause = _why_it_stays(end, stack, tier, unsafe)
        left.setdefault(container.label, Leftover(container, stack, tier, refusal.reason, cause))
    return Restacked(
        run, _with_news(best, run), len({one.container.label for one in found}), (*left.values(),)
    )


def prepare_for_wind(run: Run, by_min: float) -> Restacked:
    """Have the cranes bring down what would be exposed at a minute, the empty containers first.

    They use their idle time, and keep vehicles waiting only where that is too short.
    """
    run.shift.require_stacks(_NO_STACKS.format(run.shift.name))
    shift, present = run.shift, run.plan.settled_min
    if not present < by_min <= MAX_MINUTES:
        after = f"{clock(shift.start, present)} (minute {present:g})"
        raise InputError(f"the wind is due at minute {by_min:g}; give a time after {after}")

    def aim_for(current: Run) -> Callable[[CraneWork], Aim]:
        then = StackState.at(shift, current.plan, by_min)
        return lambda work: Shelter(work, then, by_min)

    def count(current: Run) -> int:
        return sum(map(len, exposed(StackState.at(shift, current.plan, by_min)).values()))

    until_min = min(by_min, max(shift.horizon_min, run.plan.figures.makespan_min))
    best = _improved(run, aim_for, [Limits(until_min, p) for p in _PATIENCES_MIN], count)
    then, left = StackState.at(shift, best.plan, by_min), []
    for stack, above in exposed(then).items():
        has_place = not all(is_exposed_on(then, stack, other) for other in _others(then, stack))
        cause = "no time was found for it" if has_place else _NO_SHELTER
        for tier, container in enumerate(above, len(then[stack]) - len(above) + 1):
            left.append(Leftover(container, stack, tier, "is exposed", cause))
    return Restacked(run, _with_news(best, run), count(run), tuple(left), by_min)


def _improved(
    run: Run,
    aim_for: Callable[[Run], Callable[[CraneWork], Aim]],
    limits: Sequence[Limits],
    count: Callable[[Run], int],
) -> Run:
    """Round after round, for as long as the checked plan has fewer containers left."""
    left = count(run)
    for _ in range(_ROUNDS):
        tried = _restacked(run, aim_for(run), limits) if left else run
        if tried is run or (now_left := count(tried)) >= left:
            break
        run, left = tried, now_left
    return run


def _restacked(run: Run, aim_of: Callable[[CraneWork], Aim], limits: Sequence[Limits]) -> Run:
    """Each crane works within the first of the limits that lets it do the most."""
    shift, plan = run.shift, run.plan
    past = past_at(shift, plan, plan.settled_min) if plan.replanned_at else Past()
    state = StackState.at(shift, replace(plan, moves=past.moves))
    works = []
    for block, side in ((block, side) for block in shift.layout.blocks for side in Side):
        tried = []
        for limit in limits:
            work = CraneWork(state, plan, past, block, side, limit)
            if add_reshuffles(work, aim := aim_of(work)):
                tried.append((aim.left(), work))
            if not aim.left():
                break
        if tried:
            works.append(min(tried, key=lambda trial: trial[0])[1])
    with suppress(NoPlanError):
        return _with_work(run, works)
    for work in works:  # one crane's reshuffles leave no room for a later job
        with suppress(NoPlanError):
            run = _with_work(run, [work])
    return run


def _with_work(run: Run, works: Sequence[CraneWork]) -> Run:
    added = [move for work in works for move in work.added]
    if not added:
        return run
    present = run.plan.settled_min
    asked = [ReshuffleRequest(m.container or "", m.to_stack, present) for m in added if m.to_stack]
    draft = requests.without(run.plan, {move for work in works for move in work.needless})
    turns = {move: turn for work in works for move, turn in work.put_off.items()}
    moves = (move._replace(pick_min=turns.get(move, move.pick_min)) for move in draft.moves)
    draft = replace(draft, moves=(*moves, *added), requests=(*draft.requests, *asked))
    return repaired(run, draft)


def _with_news(best: Run, before: Run) -> Run:
    """Only the loss of an earlier request is worth a warning. What became of these is measured."""
    if best is before:
        return best
    plan = replace(best.plan, warnings=plan_warnings(best.shift, best.plan))
    plan = requests.taken_over(plan, before.plan, best.shift.layout.notation)
    return replace(best, plan=replace(plan, requests=best.plan.requests))


def _why_it_stays(end: StackState, stack: Stack, tier: int, unsafe: set[Stack]) -> str:
    """A stack that is itself to be put right is no place for another container."""
    for above, container in enumerate(end[stack][tier - 1 :]):
        if unsafe.issuperset(stacks_taking(end, container, stack, _bays_beside(end, stack))):
            what = f"{container.label}, which is on top of it" if above else "it"
            return f"no stack on its side takes {what}"
    return "no idle time was found for it"


def _bays_beside(state: StackState, stack: Stack) -> range:
    shape = state.shift.layout.shape(stack.block)
    return shape.bays_of(shape.side_of(stack.bay))


def _others(state: StackState, stack: Stack) -> list[Stack]:
    return [*stacks_taking(state, state[stack][-1], stack, _bays_beside(state, stack))]
