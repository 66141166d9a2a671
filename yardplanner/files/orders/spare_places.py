"""Where a container goes when its stack is not ready, or when it lies on one that is wanted.

A spare place is the top of a stack on ground that no order touches, and it takes one container. So
it is safe at any minute, and nothing on it is ever buried. Where such ground is scarce, as in
reefer bays, another stack serves too, once every order that touches it is done.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from yardplanner.files.orders.prerequisites import Stay, Stays, too_close
from yardplanner.model.cargo import ContainerClass, ContainerType
from yardplanner.model.containers import HALVES, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.stacks.refusals import refusal
from yardplanner.model.stacks.state import Stacked

_ENOUGH = 6  # places for a class, past which none that has to be waited for is listed


class SparePlace(NamedTuple):
    stack: Stack
    length_ft: int
    after: tuple[Move, ...]
    types: tuple[ContainerType, ...] = ()
    only_for: str | None = None  # a container whose type does not tell where it may stand


def needs_its_own(container: Stacked) -> bool:
    return bool(container.imdg) or (
        container.needs_power and container.type is not ContainerType.REEFER
    )


def spare_places(
    stays: Stays, may_not_be_ready: Collection[Move]
) -> dict[tuple[str, Side], list[SparePlace]]:
    """For each side of a block, the best first: as many as could be needed, if there is room."""
    layout = stays.layout
    wanted: dict[tuple[str, Side], list[Stacked]] = defaultdict(list)
    for stack, its in stays.by_stack.items():
        side = layout.shape(stack.block).side_of(stack.bay)
        for stay in its:
            if stay.drop in may_not_be_ready or _may_be_in_the_way(stay, its):
                wanted[stack.block, side].append(stay.container)
    chooser = _Chooser(stays)
    return {
        (block, side): chooser.places(block, side, [*dict.fromkeys(wanted[block, side])])
        for block in layout.blocks
        for side in Side
        if (block, side) in wanted
    }


def _may_be_in_the_way(stay: Stay, in_stack: list[Stay]) -> bool:
    """Whether it may have to be set aside. One that is to be reshuffled has a place to go."""
    if stay.pick is None or stay.pick.job is None:
        return False
    below = in_stack[: next(n for n, other in enumerate(in_stack) if other is stay)]
    return any(other.pick and other.pick.pick_min > stay.pick.pick_min for other in below)


class _Chooser:
    def __init__(self, stays: Stays) -> None:
        self._state, self._layout = stays.closing, stays.layout
        self._dangerous = {block: [*stays.dangerous[block]] for block in stays.layout.blocks}
        # A container that leaves and comes back may do so with another cargo.
        visits = {stay.container for its in stays.by_stack.values() for stay in its}
        self._visits = Counter(container.label for container in visits)
        self._taken: set[Stack] = set()
        self._touching: dict[Stack, list[Move]] = defaultdict(list)
        for stack, its in stays.by_stack.items():
            last_moves = [move for stay in its if (move := stay.pick or stay.drop)]
            for ground in (stack, *stack.overlapping()):
                self._touching[ground] += last_moves

    def places(self, block: str, side: Side, containers: list[Stacked]) -> list[SparePlace]:
        stacks = sorted(self._with_room(block, side), key=self._drawback)
        found = [*self._own(stacks, [one for one in containers if needs_its_own(one)])]
        shared = self._shared(stacks, [one for one in containers if not needs_its_own(one)])
        return found + sorted(shared, key=lambda it: (it.length_ft, self._drawback(it.stack)))

    def _own(self, stacks: list[Stack], containers: list[Stacked]) -> Iterator[SparePlace]:
        for container in (one for one in containers if self._visits[one.label] == 1):
            dangerous = self._dangerous[stacks[0].block] if stacks else []
            others = [stay for stay in dangerous if stay.container.label != container.label]
            for stack in self._free_for(container, stacks):
                if not any(too_close(self._layout, container, stack, stay) for stay in others):
                    dangerous.append(Stay(container, stack))
                    yield self._place(stack, container)._replace(only_for=container.label)
                    break

    def _shared(self, stacks: list[Stack], containers: list[Stacked]) -> Iterator[SparePlace]:
        """The classes take turns, so that a rare one is not left without a place."""
        example: dict[ContainerClass, Stacked] = {one.container_class: one for one in containers}
        need = Counter(one.container_class for one in containers)
        free = {kind: self._free_for(one, stacks) for kind, one in example.items()}
        given = Counter[ContainerClass]()
        while free:
            kind = min(free, key=lambda kind: (given[kind] / need[kind], need[kind]))
            stack = next(free[kind], None) if given[kind] < need[kind] else None
            if stack is None or (self._touching[stack] and given[kind] >= _ENOUGH):
                del free[kind]
                continue
            given[kind] += 1
            types = (
                other.type
                for other, one in sorted(example.items())
                if other.length_ft == kind.length_ft and not refusal(self._state, one, stack)
            )
            yield self._place(stack, example[kind])._replace(types=tuple(types))

    def _free_for(self, container: Stacked, stacks: list[Stack]) -> Iterator[Stack]:
        for stack in stacks:
            fits = (stack.half is not None) == (container.length_ft == 20)
            if fits and stack not in self._taken and not refusal(self._state, container, stack):
                yield stack

    def _place(self, stack: Stack, container: Stacked) -> SparePlace:
        self._taken.update([stack, *stack.overlapping()])
        after = sorted(set(self._touching[stack]), key=lambda move: move.pick_min)
        return SparePlace(stack, container.length_ft, tuple(after))

    def _with_room(self, block: str, side: Side) -> Iterator[Stack]:
        shape, state = self._layout.shape(block), self._state
        for bay in shape.bays_of(side):
            if state.shift.closed_periods(block, bay):
                continue
            most = self._layout.max_tier(block, bay)
            for row in range(1, (shape.rows or 0) + 1):
                whole = Stack(block, bay, row)
                halves = [Stack(block, bay, row, half) for half in HALVES]
                stacks = [whole] * (not any(state[half] for half in halves))
                stacks += halves * (not state[whole])
                yield from (s for s in stacks if len(state[s]) < most)

    def _drawback(self, stack: Stack) -> tuple[float, bool, float]:
        """Best is one that is ready soon, is sheltered, and blocks nothing that leaves soon."""
        state = self._state
        beside = (
            len(state[Stack(stack.block, stack.bay, stack.row + step, half)])
            for step in (-1, 1)
            for half in (None, stack.half)
        )
        is_exposed = len(state[stack]) + 1 > max(beside) + self._layout.step_tiers
        leaving = (state.shift.leaving_order(one)[0] for one in state[stack])
        ready_min = max((move.drop_min for move in self._touching[stack]), default=0.0)
        return ready_min, is_exposed, -min(leaving, default=float("inf"))
