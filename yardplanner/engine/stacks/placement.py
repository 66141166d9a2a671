"""Where a container may be put. Every method among stacks asks here."""

from yardplanner.engine.core.cranes import twin_of
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NONE, Record
from yardplanner.engine.stacks.state import HALF_FT, Stacks


@inlined
def fits(stacks: Stacks, stack: Record, container: Record) -> bool:
    return (
        stack.height < stack.limit
        and bay_takes(stack, container)
        and _can_stand(stacks, stack, container)
        and (container.hazard == NONE or _is_segregated(stacks, stack, container))
    )


@inlined
def bay_takes(stack: Record, container: Record) -> bool:
    return stack.takes & container.needs == container.needs


@inlined
def _can_stand(stacks: Stacks, stack: Record, container: Record) -> bool:
    """On a container that carries it, or on the ground of a row that holds no other length."""
    if stack.height:
        return stack.carries & container.class_bit != 0
    beside = stacks.stacks[stack.mate].length_ft
    if container.length_ft == HALF_FT:
        return beside in (0, HALF_FT)
    return beside == 0 and stack.half == 1


@inner
def _is_segregated(stacks: Stacks, stack: Record, container: Record) -> bool:
    tables, own = stacks.segregation, (stack.crane, container.hazard)
    if tables.sees_twin:
        is_clear_of_twin = _is_clear_of(stacks, twin_of(stack.crane), stack, container)
    else:
        is_clear_of_twin = tables.first_bay[own] <= stack.bay <= tables.last_bay[own]
    return is_clear_of_twin and _is_clear_of(stacks, stack.crane, stack, container)


@inner
def _is_clear_of(stacks: Stacks, crane: int, stack: Record, container: Record) -> bool:
    """Of the dangerous containers on one crane's side."""
    index = stacks.segregation.first_hazard[crane]
    while index != NONE:
        other = stacks.containers[index]
        there = stacks.stacks[other.stack]
        reach = stacks.segregation.reach[container.hazard, other.hazard]
        is_itself = other.stack == container.stack and other.tier == container.tier
        is_near = abs(there.bay - stack.bay) <= reach[0] and abs(there.row - stack.row) <= reach[1]
        if is_near and not is_itself:
            return False
        index = other.next_hazard
    return True


@inlined
def keeps_pins(stack: Record, pin_bay: int, pin_row: int) -> bool:
    return pin_bay == 0 or (pin_bay == int(stack.bay) and (pin_row == 0 or pin_row == stack.row))
