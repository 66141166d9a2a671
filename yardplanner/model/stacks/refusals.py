"""Why a stack refuses a container. The engine and the checker each keep their own copy.

A rule is a function from a `Placing` to its reason, in words that follow the stack's name.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from yardplanner.model.cargo import BayNeeds, ContainerClass, ContainerType
from yardplanner.model.clock import clock
from yardplanner.model.containers import ACROSS, Stack
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.segregation import code_between
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.model.words import listed
from yardplanner.model.yard import Slot


class Refusal(NamedTuple):
    rule: str  # as the checker names it
    reason: str  # it follows the name of the place: "is full"
    in_the_way: str | None = None  # a container


class Placing(NamedTuple):
    """A container in a stack, whether it stands there or is only thought of."""

    state: StackState
    container: Stacked
    stack: Stack
    below: Sequence[Stacked]


def refusal(
    state: StackState, container: Stacked, stack: Stack, minute: float | None = None
) -> Refusal | None:
    """The first reason against a drop on a stack. Without a minute, only lasting closures count.

    For a 20-footer, a stack with no half stands for its row, which refuses if both halves do.
    """
    if closed := closure_refusal(state.shift, Slot(stack.block, stack.bay), minute):
        return closed
    if across := state.shift.covered_rows.get(stack._replace(half=None)):
        place = state.shift.layout.notation.place_of(across)
        reason = f"takes nothing this shift, as {across.label} began it across two bays, at {place}"
        return Refusal("covered", reason, across.label)
    is_either_half = container.length_ft == 20 and stack.half is None
    stacks = [stack._replace(half=half) for half in (1, 2)] if is_either_half else [stack]
    found = [next(broken_rules(Placing(state, container, s, state[s])), None) for s in stacks]
    return found[0] if all(found) else None


def can_stand(state: StackState, container: Stacked, stack: Stack) -> bool:
    """Whether a drop is possible at all, whatever the site forbids."""
    has_room = len(state[stack]) < (state.shift.layout.shape(stack.block).tiers or 0)
    return has_room and not _one_length(Placing(state, container, stack, state[stack]))


def broken_rules(placing: Placing) -> Iterator[Refusal]:
    return filter(None, (rule(placing) for rule in RULES))


def closure_refusal(shift: Shift, slot: Slot, minute: float | None = None) -> Refusal | None:
    if shift.is_closed(*slot):
        return Refusal("closed", "is closed")
    for start, end in () if minute is None else shift.closed_periods(*slot):
        if minute is not None and start <= minute < end:
            until = f" until {clock(shift.start, end)}" if end < MAX_MINUTES else ""
            return Refusal("closed", f"is closed{until}")
    return None


def bay_refusal(shift: Shift, needs: BayNeeds, slot: Slot) -> Refusal | None:
    """By the bay rules, in a yard of counts too."""
    use, container = shift.layout.use(*slot), ContainerClass(needs.length_ft, needs.type)
    if not use.takes(container):
        return Refusal("bay rule", f"takes {use}, not {container}")
    return None if use.takes(needs) else Refusal("power", "has no power, as it takes no reefers")


def _bay_rule(placing: Placing) -> Refusal | None:
    shift, stack = placing.state.shift, placing.stack
    if not shift.layout.bay_rules:
        return None
    return bay_refusal(shift, placing.container.bay_needs, Slot(stack.block, stack.bay))


def _one_length(placing: Placing) -> Refusal | None:
    stack, length_ft = placing.stack, placing.container.length_ft
    for other in (stack, *stack.overlapping()):
        there = placing.state[other]
        if there and (there[0].length_ft != length_ft or ACROSS in {stack.half} ^ {other.half}):
            reason = f"holds {there[0].length_ft} ft containers, such as {there[-1].label}"
            return Refusal("length", f"{reason}, not {length_ft} ft", there[-1].label)
    return None


def _height(placing: Placing) -> Refusal | None:
    most = placing.state.shift.layout.max_tier(placing.stack.block, placing.stack.bay)
    if len(placing.below) < most:
        return None
    top = placing.below[most - 1].label
    return Refusal("height", f"is full, with {top} in its highest tier", top)


def _top_only(placing: Placing) -> Refusal | None:
    if not (placing.below and (top := placing.below[-1]).top_only):
        return None
    return Refusal("top only", f"has {top.label}, which is top-only: nothing goes on it", top.label)


def _laden_on_empty(placing: Placing) -> Refusal | None:
    if placing.state.shift.layout.laden_on_empty or not placing.below:
        return None
    top = placing.below[-1]
    if top.type is not ContainerType.EMPTY or placing.container.type is ContainerType.EMPTY:
        return None
    reason = f"has the empty {top.label}, and this yard puts no laden container on an empty one"
    return Refusal("laden on empty", reason, top.label)


def _segregation(placing: Placing) -> Refusal | None:
    state, container, stack, _ = placing
    layout = state.shift.layout
    for there, other in state.dangerous_in(stack.block) if container.imdg else ():
        if other.label != container.label and (code := code_between(container.imdg, other.imdg)):
            bays, rows = layout.segregation[code]
            if abs(there.bay - stack.bay) <= bays and abs(there.row - stack.row) <= rows:
                reason = (
                    f"is too close to {other.label} at {layout.notation.in_block(there)}: "
                    f"segregation keeps class {listed(container.imdg)} from its class "
                    f"{listed(other.imdg)}"
                )
                return Refusal("segregation", reason, other.label)
    return None


RULES: tuple[Callable[[Placing], Refusal | None], ...] = (
    _bay_rule,
    _one_length,
    _height,
    _top_only,
    _laden_on_empty,
    _segregation,
)
