"""What must be done before a stack is ready for a container, whoever comes first.

A drop that waits for its prerequisites finds in its stack only containers that the plan has there
with it, in an order that the rules allow. So it is safe because the plan is. One that cannot wait
goes to a spare place, which leaves its stack lower than planned and breaks no rule either.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from yardplanner.model.cargo import Cargo, ContainerType
from yardplanner.model.containers import Stack
from yardplanner.model.plan import Move
from yardplanner.model.stacks.segregation import code_between
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.model.yard import Layout

_ROUNDING_MIN = 1e-3


@dataclass
class Stay:
    """A container's time in one stack, as planned."""

    container: Stacked
    stack: Stack
    drop: Move | None = None  # None: it is there already
    pick: Move | None = None  # None: it stays


class Stays:
    """Every stay in the stacks that some moves touch, and every stay of dangerous goods."""

    def __init__(self, opening: StackState, moves: Iterable[Move]) -> None:
        self.layout, self.closing = opening.shift.layout, opening.copy()
        self.by_stack: dict[Stack, list[Stay]] = {}  # in the order of their drops
        self.dangerous: dict[str, list[Stay]] = defaultdict(list)
        for block in self.layout.blocks:
            for stack, _ in opening.dangerous_in(block):
                self._in(stack)
        for move in sorted(moves, key=lambda move: move.pick_min):
            container = self.closing.carried_by(move)
            if move.from_stack:
                *_, stay = (one for one in self._in(move.from_stack) if one.pick is None)
                stay.pick = move
            if move.to_stack:
                self._add(Stay(container, move.to_stack, move))
            self.closing.make(move)

    def _in(self, stack: Stack) -> list[Stay]:
        if stack not in self.by_stack:
            self.by_stack[stack] = []
            for container in self.closing[stack]:
                self._add(Stay(container, stack))
        return self.by_stack[stack]

    def _add(self, stay: Stay) -> None:
        self._in(stay.stack).append(stay)
        if stay.container.imdg:
            self.dangerous[stay.stack.block].append(stay)


def prerequisites(stays: Stays) -> dict[Move, list[Move]]:
    """For each drop that has any, the moves that come first, earliest first."""
    found = {}
    for stay in (stay for its in stays.by_stack.values() for stay in its):
        if stay.drop:
            first = {*_leave_first(stays, stay, stay.drop), *_come_first(stays, stay, stay.drop)}
            # A container's own orders are in turn anyway.
            if others := [move for move in first if move.container != stay.drop.container]:
                found[stay.drop] = sorted(others, key=lambda move: move.pick_min)
    return found


def never_ready(stays: Stays) -> set[Move]:
    """The drops that a stack would refuse if those below them left sooner than planned.

    Only an opening stack that stands against a rule can do that.
    """
    found = set()
    for its in stays.by_stack.values():
        for stay in its:
            if stay.drop and any(
                not _may_stand_on(stays.layout, stay.container, below.container)
                for below in _may_be_on_top(its, stay.drop)
            ):
                found.add(stay.drop)
    return found


def too_close(layout: Layout, container: Cargo, stack: Stack, other: Stay) -> bool:
    code = code_between(container.imdg, other.container.imdg)
    bays, rows = layout.segregation.get(code, (-1, -1))
    return abs(stack.bay - other.stack.bay) <= bays and abs(stack.row - other.stack.row) <= rows


def _leave_first(stays: Stays, stay: Stay, drop: Move) -> Iterator[Move]:
    """The picks that clear its ground, and those of dangerous goods that would be too close."""
    for stack in (stay.stack, *stay.stack.overlapping()):
        yield from _picks_that_clear(stays.by_stack.get(stack, []), drop.drop_min)
    for other in stays.dangerous[drop.block] if stay.container.imdg else ():
        is_gone = other.pick and other.pick.pick_min < drop.drop_min + _ROUNDING_MIN
        if other.pick and is_gone and too_close(stays.layout, stay.container, stay.stack, other):
            yield other.pick


def _picks_that_clear(in_stack: list[Stay], minute: float) -> list[Move]:
    """Of those that are there already, only the lowest counts: it cannot go before the others."""
    gone = [(one.drop, one.pick) for one in in_stack if one.pick and one.pick.pick_min < minute]
    lowest = [pick for drop, pick in gone if drop is None][:1]
    return [*lowest, *(pick for drop, pick in gone if drop)]


def _come_first(stays: Stays, stay: Stay, drop: Move) -> Iterator[Move]:
    """The drops of the containers below it that must not land on it instead."""
    for below in stays.by_stack[stay.stack]:
        if below is stay:
            return
        is_there = below.pick is None or below.pick.pick_min > drop.pick_min
        if below.drop and is_there and not _may_change_places(stays.layout, below, stay):
            yield below.drop


def _may_change_places(layout: Layout, lower: Stay, upper: Stay) -> bool:
    return upper.pick is None and _may_stand_on(layout, lower.container, upper.container)


def _may_be_on_top(in_stack: list[Stay], drop: Move) -> Iterator[Stay]:
    """Those that are there already and may be under a drop: down to the first that stays."""
    for stay in reversed(in_stack):
        if stay.drop is None and (stay.pick is None or stay.pick.pick_min > drop.pick_min):
            yield stay
            if stay.pick is None:
                return


def _may_stand_on(layout: Layout, upper: Cargo, lower: Cargo) -> bool:
    is_laden_on_empty = lower.type is ContainerType.EMPTY and upper.type is not ContainerType.EMPTY
    return not lower.top_only and (layout.laden_on_empty or not is_laden_on_empty)
