"""The reshuffles that a planner asks for: written into a plan, for a repair to make it whole.

They belong to the plan and not to the shift, so unlike pins they do not bind a search.
"""

from collections.abc import Collection
from dataclasses import replace
from itertools import takewhile

from yardplanner.model.containers import Stack
from yardplanner.model.cover import side_worked
from yardplanner.model.notation import Notation
from yardplanner.model.past import Past
from yardplanner.model.plan import Move, Plan, ReshuffleRequest
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.state import StackState
from yardplanner.model.words import listed


def reach_in_words(shift: Shift, reshuffle: Move) -> str:
    if shift.layout.has_one_crane(reshuffle.block):
        return f"a reshuffle stays in {reshuffle.block}"
    return f"a reshuffle stays on the {side_worked(shift, reshuffle)} of {reshuffle.block}"


def minute_of(plan: Plan, reshuffle: Move) -> float:
    """The present may have moved on since a new one was thought of."""
    return max(reshuffle.pick_min, plan.settled_min)


def with_reshuffle(shift: Shift, plan: Plan, reshuffle: Move, stack: Stack | None) -> Plan:
    """A draft in which a reshuffle, the plan's or a new one, goes to a stack or to any.

    Later reshuffles of this container, and of those that are dug off it, were for where they
    stood, so they go. The repair adds any that are still needed.
    """
    name, minute = reshuffle.container or "", minute_of(plan, reshuffle)
    assert reshuffle.from_stack is not None
    names = StackState.at(shift, plan, minute).labels_in(reshuffle.from_stack)
    moved = names[names.index(name) :] if name in names else [name]
    draft = without(plan, [m for each in moved for m in _next_reshuffles(plan, each, minute)])
    new = reshuffle._replace(pick_min=minute, to_row=None)
    if stack is None:
        return replace(draft, moves=(*draft.moves, new))
    new = new._replace(to_bay=stack.bay, to_row=stack.row, to_half=stack.half)
    earlier = plan.requested.get(reshuffle)
    not_before = earlier.not_before_min if earlier else 0.0 if reshuffle.to_stack else minute
    # Requests for the containers that are dug off it stay, so that their loss is told.
    others = (r for r in plan.requests if r.container != name or r in draft.requests)
    request = ReshuffleRequest(name, stack, not_before)
    return replace(draft, moves=(*draft.moves, new), requests=(*others, request))


def withdrawn(plan: Plan, container: str, past: Past) -> Plan:
    """A draft without a container's requested reshuffles that are still to come."""
    asked = (m for m in plan.requested if m.container == container and m not in past.moves)
    return without(
        plan, [later for m in asked for later in _next_reshuffles(plan, container, m.pick_min)]
    )


def without(plan: Plan, gone: Collection[Move]) -> Plan:
    return replace(
        plan,
        moves=tuple(move for move in plan.moves if move not in gone),
        requests=tuple(request for move, request in plan.requested.items() if move not in gone),
    )


def unmet(draft: Plan, plan: Plan) -> list[Move]:
    """The requested reshuffles of a draft that a plan does not have."""
    met = _met(plan, draft)
    return [move for move, request in draft.requested.items() if request not in met]


def taken_over(plan: Plan, earlier: Plan, notation: Notation) -> Plan:
    """With the requests of an earlier plan that it meets, and a warning that names the others."""
    met = _met(plan, earlier)
    lost = [f"{r.container} to {notation.name(r.stack)}" for r in earlier.requests if r not in met]
    warnings = [f"This plan does not keep your reshuffle of {listed(lost)}."] if lost else []
    return replace(plan, requests=met, warnings=(*plan.warnings, *warnings))


def _met(plan: Plan, earlier: Plan) -> tuple[ReshuffleRequest, ...]:
    return tuple(replace(plan, requests=earlier.requests).requested.values())


def _next_reshuffles(plan: Plan, container: str, minute: float) -> list[Move]:
    """From a minute until a job takes the container."""
    later = (m for m in plan.moves_by_container.get(container, []) if m.pick_min >= minute)
    return [*takewhile(lambda move: move.job is None, later)]
