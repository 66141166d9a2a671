"""What a yard of stacks must have room for in any plan. To pass does not prove that there is one.

Room is counted in TEU: a row has two halves, and a container of 40 or 45 ft stands in both.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import dropwhile
from typing import NamedTuple

from yardplanner.model.cargo import BayNeeds
from yardplanner.model.containers import Container, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.itinerary import JobRoute
from yardplanner.model.words import counted, listed


class Scope(NamedTuple):
    """One side of a block, or of all, and its bays that take a class of container, or any."""

    block: str | None
    side: Side
    container: BayNeeds | None


def stack_shortages(shift: Shift, routes: list[JobRoute]) -> list[str]:
    return [*_homeless(shift, routes)] or [*_overflows(shift, routes), *_buried(shift)]


def _open_bays(shift: Shift, scope: Scope) -> Iterator[tuple[str, int]]:
    layout = shift.layout
    for block in layout.blocks if scope.block is None else [scope.block]:
        shape = layout.shape(block)
        for bay in shape.bays_of(shape.crane_for(scope.side)):
            takes = scope.container is None or layout.use(block, bay).takes(scope.container)
            if takes and not shift.is_closed(block, bay):
                yield block, bay


def _where(shift: Shift, scope: Scope) -> str:
    if shift.layout.has_one_crane(scope.block):
        return scope.block or "the yard"
    return f"the {scope.side} of {scope.block or 'the yard'}"


def _homeless(shift: Shift, routes: list[JobRoute]) -> Iterator[str]:
    """Containers that go to a side where no bay takes them."""
    arriving: dict[Scope, list[str]] = defaultdict(list)
    for job, cargo, block, _, side, _ in routes:
        if side and job.target_bay is None:
            arriving[Scope(block, side, cargo.bay_needs)].append(job.label)
    for scope, names in arriving.items():
        if not any(_open_bays(shift, scope)):
            yield (
                f"no open bay on {_where(shift, scope)} takes {scope.container}, "
                f"for {listed(names)}; open a bay, or change the bay rules"
            )


def _overflows(shift: Shift, routes: list[JobRoute]) -> Iterator[str]:
    """Sides that would end the shift with more than they hold."""
    gain: Counter[Scope] = Counter()
    arriving: dict[Scope, list[str]] = defaultdict(list)
    # Beside blocks of two cranes, the room in one of a single crane is that of neither side.
    whole_yard = [None] * (len(shift.layout.crane_counts) == 1)
    for job, cargo, block, from_side, to_side, _ in routes:
        kinds = [cargo.bay_needs] * bool(shift.layout.bay_rules) + [None]
        for within in [block, *whole_yard] if block else whole_yard:
            for container in kinds:
                if from_side:
                    gain[Scope(within, from_side, container)] -= cargo.teu
                if to_side:
                    gain[Scope(within, to_side, container)] += cargo.teu
                    arriving[Scope(within, to_side, container)].append(job.label)
    told: set[tuple[str | None, Side]] = set()  # the narrowest scope says it best
    for scope in sorted(gain, key=lambda scope: (scope.block is None, scope.container is None)):
        if scope[:2] not in told and gain[scope] > (room := _room(shift, scope, gain[scope])):
            told |= {scope[:2], (None, scope.side)}
            bays = f" in bays for {scope.container}" if scope.container else ""
            yield (
                f"{_where(shift, scope)} has room for {room:,} TEU{bays}, "
                f"but {gain[scope]:,} TEU more come than leave, with {listed(arriving[scope])}"
            )


def _room(shift: Shift, scope: Scope, enough: int, dug: Stack | None = None) -> int:
    """The most room that a scope could have, counted only until there is enough.

    Containers of another class might make way. For digging a stack, so might any that has a job.
    """

    def stays(container: Container) -> bool:
        is_rival = scope.container in (None, container.bay_needs)
        return is_rival and not (dug and container.container in shift.jobs_by_container)

    room = 0
    for block, bay in _open_bays(shift, scope):
        height = shift.layout.max_tier(block, bay)
        for row in range(1, (shift.layout.shape(block).rows or 0) + 1):
            if room >= enough:
                return room
            for half in (1, 2):
                stacks = Stack(block, bay, row), Stack(block, bay, row, half)
                if dug not in stacks and stacks[0] not in shift.covered_rows:
                    held = sum(stays(c) for stack in stacks for c in shift.stacks.get(stack, ()))
                    room += max(0, height - held)
    return room


def _buried(shift: Shift) -> Iterator[str]:
    """Containers with a job, under more than the rest of their side has room for."""
    wanted = (shift.container_by_name.get(name) for name in shift.jobs_by_container)
    for stack in dict.fromkeys(container.stack for container in wanted if container):
        lowest, *above = _from_lowest_job(shift, shift.stacks[stack])
        in_the_way = [c for c in above if c.container not in shift.jobs_by_container]
        side = shift.layout.shape(stack.block).side_of(stack.bay)
        groups: dict[BayNeeds | None, list[Container]] = {None: in_the_way}
        for container in in_the_way if shift.layout.bay_rules else ():
            groups.setdefault(container.bay_needs, []).append(container)
        for needs, some in groups.items():
            scope, need = Scope(stack.block, side, needs), sum(one.teu for one in some)
            if need and (room := _room(shift, scope, need, stack)) < need:
                place = shift.layout.notation.place_of(lowest)
                yield (
                    f"{_where(shift, scope)} is too full to dig out {lowest.container} at {place}: "
                    f"{counted(len(some), 'container')} on top of it must move, and other stacks "
                    f"have room for {room // lowest.teu}"
                )
                break


def _from_lowest_job(shift: Shift, stack: Iterable[Container]) -> Iterator[Container]:
    return dropwhile(lambda container: container.container not in shift.jobs_by_container, stack)
