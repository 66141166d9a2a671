"""Containers that stand open to the wind: over `step_tiers` above both stacks beside theirs."""

from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.state import Record
from yardplanner.engine.stacks.state import HALF_FT, Stacks


@inlined
def exposed_in(stacks: Stacks, number: int) -> int:
    stack = stacks.stacks[number]
    above = stack.height - stacks.step_tiers
    if above <= 0:
        return 0
    shelter = 0
    if stack.row > 1:
        shelter = _shelter_from(stacks, number - stacks.halves, stack)
    if not stack.is_last_row:
        shelter = max(shelter, _shelter_from(stacks, number + stacks.halves, stack))
    return max(0, above - shelter)


@inlined
def _shelter_from(stacks: Stacks, number: int, sheltered: Record) -> int:
    """How high a row stands beside a stack. `number` is that row's stack in the same half."""
    beside = stacks.stacks[number]
    mate = stacks.stacks[beside.mate]
    if _fills_row(beside) or _fills_row(mate):
        return max(beside.height, mate.height)
    return min(beside.height, mate.height) if _fills_row(sheltered) else beside.height


@inlined
def _fills_row(stack: Record) -> bool:
    return stack.length_ft > HALF_FT and stack.half == 1


@inlined
def around(stacks: Stacks, number: int) -> range:
    """The stacks of its row and of those beside it: all whose exposure depends on its height."""
    stack, halves = stacks.stacks[number], stacks.halves
    first = min(number, stack.mate)
    return range(first - halves * (stack.row > 1), first + halves * (2 - stack.is_last_row))


@inner
def _exposed_around(stacks: Stacks, number: int) -> int:
    count = 0
    for each in around(stacks, number):
        count += exposed_in(stacks, each)
    return count


@inlined
def may_shelter(stacks: Stacks, number: int, tier: int) -> bool:
    """A quick test, which fails only if a container in that tier would shelter no other."""
    highest = 0
    for each in around(stacks, number):
        highest = max(highest, stacks.stacks[each].height)
    return highest >= tier + stacks.step_tiers


@inlined
def _exposed_by_top(stacks: Stacks, number: int) -> int:
    """How many more are exposed than without a stack's top container; below 0 if it shelters."""
    stack = stacks.stacks[number]
    if not may_shelter(stacks, number, stack.height):
        return min(1, exposed_in(stacks, number))
    with_it = _exposed_around(stacks, number)
    stack.height -= 1
    without = _exposed_around(stacks, number)
    stack.height += 1
    return with_it - without


@inlined
def exposed_by_drop(stacks: Stacks, number: int, container: Record) -> int:
    stack = stacks.stacks[number]
    length_ft = stack.length_ft
    stack.height, stack.length_ft = stack.height + 1, container.length_ft
    more = _exposed_by_top(stacks, number)
    stack.height, stack.length_ft = stack.height - 1, length_ft
    return more


@kernel
def all_exposed(stacks: Stacks) -> int:
    count = 0
    for number in range(len(stacks.stacks)):
        count += exposed_in(stacks, number)
    return count
