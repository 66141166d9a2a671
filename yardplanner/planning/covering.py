"""Settling what a crane does in its twin's place, before the rest of a shift is searched.

Only the simulator has a crane cover, or relay in one move. So a day is simulated first. In each
block, its moves up to the last such one are then held as if they had happened, and the search
or the repair has all the others.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from yardplanner.engine.core.score import score
from yardplanner.engine.methods import carried_over
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.policies import with_plan, without_plan
from yardplanner.engine.simulate.simulator import Simulator, StuckError
from yardplanner.engine.stack_search.repair import repaired
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.checker import check_so_far
from yardplanner.model.cover import is_covering, is_relay_in_one_move
from yardplanner.model.errors import NoPlanError
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Slots
from yardplanner.model.shift import Kind, Shift
from yardplanner.planning.changes.amending import amended

CHANGE_MIN = 1.0  # what another stack or time for a held move must gain, if nothing else says


class Settled(NamedTuple):
    problem: Problem
    start: Plan | None  # for the moves that are not held


def with_cover_settled(problem: Problem, plan: Plan | None, *, keeps: bool = False) -> Settled:
    """`plan` is an earlier one. With `keeps`, its cover stays unless that breaks a rule."""
    if not (isinstance(problem, StackProblem) and _has_work_for_the_simulator(problem)):
        return Settled(problem, plan)
    if plan is None:
        return _afresh(problem)
    options = [*_as_it_was(problem, plan)]
    if keeps and options and _is_repairable(options[0]):
        return options[0]
    simulators = [with_plan(problem, plan, slots) for slots in Slots]
    if not keeps:
        simulators.append(without_plan(problem))
    for day in _days(problem, simulators):
        held = _holding(problem, day)
        options.append(Settled(held, _joined(problem, held, day, plan)))
    options.append(Settled(_without_cover(problem), plan))
    return min(options, key=lambda option: _cost(problem, option, plan))


def _has_work_for_the_simulator(problem: Problem) -> bool:
    shift = problem.shift
    if 1 in shift.layout.crane_counts and any(job.kind is Kind.RELAY for job in shift.jobs):
        return True
    return any(o.cleared and o.to_min > problem.past.until_min for o in shift.outages)


def _afresh(problem: StackProblem) -> Settled:
    days = [*_days(problem, [without_plan(problem)])]
    if not days:  # the dispatcher found no room, but may with a plan that has it
        roomy = problem.plan(repaired(_without_cover(problem), None))
        return with_cover_settled(problem, roomy)
    return Settled(_holding(problem, days[0]), None)


def _as_it_was(problem: StackProblem, plan: Plan) -> Iterator[Settled]:
    """The plan's own cover, if that keeps the rules as it is, or with new pins and times."""
    own = _holding(problem, plan)
    if _keeps_the_rules(own, plan):
        yield Settled(own, plan)
        return
    happened, held = problem.past.moves, own.past.moves[len(problem.past.moves) :]
    if (moves := amended(problem.shift, happened, held)) is not None:
        own = replace(own, past=replace(own.past, moves=(*happened, *moves)))
        if _keeps_the_rules(own, plan):
            replaced = set(held)
            rest = (move for move in plan.moves if move not in replaced)
            yield Settled(own, replace(plan, moves=(*moves, *rest)))


def _days(problem: Problem, simulators: list[Simulator]) -> Iterator[Plan]:
    for simulator in simulators:
        with suppress(StuckError, NoPlanError):
            yield problem.plan(simulator.schedule()[0])


def _without_cover(problem: StackProblem) -> StackProblem:
    return replace(problem, past=replace(problem.past, settles_cover=True))


def _holding(problem: StackProblem, day: Plan) -> StackProblem:
    shift, past = problem.shift, problem.past
    happened = set(past.moves)
    moves = [
        move
        for move in day.moves
        if move not in happened and move.pick_min >= past.until_min
        if move.block in shift.layout.block_index
        if move.job is None or move.job in shift.job_by_id
    ]
    until: dict[str, float] = {}  # by block, the last pick that is held
    needed = [
        move
        for move in moves
        if is_relay_in_one_move(move) or is_covering(shift.layout.shape(move.block), move)
    ]
    held: list[Move] = []
    while needed:
        for move in needed:
            until[move.block] = max(until.get(move.block, 0.0), move.drop_min)
        held = [move for move in moves if move.pick_min <= until.get(move.block, -1.0)]
        before = set(_needed_by(shift, day, held))
        needed = [m for m in moves if m in before and m.drop_min > until.get(m.block, -1.0)]
    return replace(problem, past=replace(past, moves=(*past.moves, *held), settles_cover=True))


def _needed_by(shift: Shift, day: Plan, held: list[Move]) -> Iterator[Move]:
    """The moves that must end before some of these, and those that count on room in the zone."""
    for move in held:
        if after := move.job and shift.job_by_id[move.job].after:
            yield from day.moves_by_job.get(after, ())
        its = day.moves_by_container[move.container or ""]
        yield from (other for other in its if other.pick_min < move.pick_min)
        if shift.layout.shape(move.block).is_zone(move.to_bay):
            yield move


def _keeps_the_rules(held: StackProblem, plan: Plan) -> bool:
    past = held.past
    so_far = replace(plan, moves=past.moves, resumes=past.resumes, replanned_at=past.replanned_at)
    return not check_so_far(held.shift, so_far)


def _joined(problem: Problem, held: Problem, day: Plan, plan: Plan) -> Plan:
    """The day's moves for all that either takes to a block with held moves, else the plan's."""
    blocks = {move.block for move in held.past.moves[len(problem.past.moves) :]}
    names = {move.container for move in (*day.moves, *plan.moves) if move.block in blocks}
    moves = [move for move in day.moves if move.container in names]
    moves += (move for move in plan.moves if move.container not in names)
    return replace(plan, moves=tuple(moves))


def _is_repairable(option: Settled) -> bool:
    return _repaired_cost(option) < float("inf")


def _repaired_cost(option: Settled) -> float:
    assert option.start is not None
    try:
        return score(carried_over(option.problem, option.start)).cost
    except NoPlanError:
        return float("inf")


def _cost(problem: Problem, option: Settled, plan: Plan) -> float:
    """The repair prices the changes that it makes, but does not see those among the held."""
    changed = set(option.problem.past.moves[len(problem.past.moves) :]).difference(plan.moves)
    price = problem.change_min if problem.announced else CHANGE_MIN
    return _repaired_cost(option) + price * len(changed)
