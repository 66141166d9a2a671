"""The same yard with one crane in every block, or with two."""

from dataclasses import replace
from functools import partial

from yardplanner.model.containers import Container, Stack
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.state import StackState
from yardplanner.planning.changes.one_crane import with_one_crane
from yardplanner.planning.restacking.choosing import stacks_taking


def with_cranes(shift: Shift, cranes: int) -> Shift:
    if cranes not in (1, 2):
        raise InputError(f"a block cannot have {cranes} cranes; use 1 or 2")
    return with_one_crane(shift) if cranes == 1 else _with_two_cranes(shift)


def _with_two_cranes(shift: Shift) -> Shift:
    """What stands in the bays that become a transfer zone goes to the lowest stacks nearby."""
    shapes = {block: replace(shape, cranes=2) for block, shape in shift.layout.shapes.items()}
    layout = replace(shift.layout, cranes=2, shapes=shapes)
    in_zone = {c for c in shift.containers if layout.shape(c.block).is_zone(c.bay)}
    opening = replace(
        shift,
        layout=layout,
        containers=tuple(one for one in shift.containers if one not in in_zone),
        closed=tuple(c for c in shift.closed if not layout.shape(c.block).is_zone(c.bay or 0)),
    )
    state = StackState(opening)
    moved = [_restacked(state, one) for one in shift.containers if one in in_zone]
    return replace(opening, containers=(*opening.containers, *moved))


def _restacked(state: StackState, container: Container) -> Container:
    shape = state.shift.layout.shape(container.block)
    stacks = stacks_taking(state, container, container.stack, shape.storage_bays)
    if (stack := min(stacks, key=partial(_preference, state, container), default=None)) is None:
        raise InputError(
            f"with 2 cranes, {container.block} has no room for {container.label}, "
            "which stands where its transfer zone would be"
        )
    state.put(container, stack)
    return replace(container, bay=stack.bay, row=stack.row, half=stack.half, tier=len(state[stack]))


def _preference(state: StackState, container: Container, stack: Stack) -> tuple[int, int]:
    return len(state[stack]), abs(stack.bay - container.bay)
