"""Where a container may be put. Every method among stacks asks here."""

from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import Record
from yardplanner.engine.stacks.state import HALF_FT, Stacks


@inlined
def bay_takes(stack: Record, container: Record) -> bool:
    """Whether a stack could take a container if it were cleared for it."""
    return stack.takes & container.class_bit != 0


@inlined
def fits(stacks: Stacks, stack: Record, container: Record) -> bool:
    if stack.height >= stack.limit or not bay_takes(stack, container):
        return False
    if stack.height:
        return stack.length_ft == container.length_ft
    beside = stacks.stacks[stack.mate].length_ft
    if container.length_ft == HALF_FT:
        return beside in (0, HALF_FT)
    return beside == 0 and stack.half == 1


@inlined
def keeps_pins(stack: Record, pin_bay: int, pin_row: int) -> bool:
    return pin_bay == 0 or (pin_bay == int(stack.bay) and (pin_row == 0 or pin_row == stack.row))
