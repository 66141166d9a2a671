"""Stacks made of two kinds of knowledge: places that were seen, and places that were planned."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from yardplanner.files.importing.build.move_log import Spot
from yardplanner.model.cargo import Cargo
from yardplanner.model.containers import ACROSS, Container, Stack
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.corrections.stocktake import standing_at


@dataclass(eq=False)
class _Stay:
    name: str
    cargo: Cargo
    stack: Stack
    tier: int | None = None  # only if it was seen
    seen: str = ""  # where that is said
    earlier: list[Stack] = field(default_factory=list)


class Whereabouts:
    """A place that was seen holds. The containers that were not seen make way for it."""

    def __init__(self, shift: Shift, containers: Iterable[Container]) -> None:
        self._layout = shift.layout
        self._stays: dict[str, _Stay] = {}
        self._stacks: dict[Stack, list[_Stay]] = defaultdict(list)  # in order of coming
        for one in sorted(containers, key=lambda container: container.tier):
            self._add(_Stay(one.container, one, one.stack))

    def stack_of(self, name: str) -> Stack | None:
        return self._stays[name].stack if name in self._stays else None

    def has_room(self, stack: Stack, cargo: Cargo) -> bool:
        is_alike = not self._rivals(stack, cargo.length_ft)
        return is_alike and len(self._stacks.get(stack, ())) < self._height(stack)

    def take_away(self, name: str) -> None:
        if stay := self._stays.pop(name, None):
            self._stacks[stay.stack].remove(stay)

    def put(self, name: str, cargo: Cargo, spot: Spot, seen: str = "") -> None:
        before = self._stays.get(name)
        self.take_away(name)
        earlier = [*before.earlier, before.stack] if before else []
        self._add(_Stay(name, cargo, self._stack_for(cargo, spot), spot.tier, seen, earlier))

    def stacked(self, *, may_settle: bool) -> tuple[tuple[Container, ...], tuple[str, ...]]:
        """The containers, and what had to be guessed. Raises InputError if they cannot be so.

        With `may_settle`, a container that was seen above a gap comes down into it.
        """
        seen = [stay for stay in self._stays.values() if stay.seen and not self._in_zone(stay)]
        if problems := list(self._contradictions(seen)):
            raise InputError(problems)
        displaced = [name for stay in seen for name in self._make_way_for(stay)]
        containers = [one for stays in self._stacks.values() for one in self._tiers(stays)]
        tier_of = {container.container: container.tier for container in containers}
        lower = [stay for stay in seen if stay.tier not in (None, tier_of[stay.name])]
        if lower and not may_settle:
            raise InputError(
                f"{self._said(stay)}, but nothing is known to be under it" for stay in lower
            )
        remarks = (
            _guess(displaced, "had to make way, to a place that is only a guess"),
            _guess([stay.name for stay in lower], "had nothing known under it, and came down"),
        )
        return tuple(containers), tuple(filter(None, remarks))

    def _add(self, stay: _Stay) -> None:
        self._stays[stay.name] = stay
        self._stacks[stay.stack].append(stay)

    def _in_zone(self, stay: _Stay) -> bool:
        return self._layout.shape(stay.stack.block).is_zone(stay.stack.bay)

    def _stack_for(self, cargo: Cargo, spot: Spot) -> Stack:
        """A 20-footer whose half is not given takes the one whose height suits its tier."""
        stack = spot.stack
        if cargo.length_ft != 20:
            return stack if stack.half == ACROSS else stack._replace(half=None)
        if stack.half in (1, 2):
            return stack
        halves = (stack._replace(half=half) for half in (1, 2))
        return min(halves, key=lambda one: abs(len(self._stacks[one]) + 1 - (spot.tier or 1)))

    def _rivals(self, stack: Stack, length_ft: int) -> list[_Stay]:
        """Those that leave a container of this length no ground in a stack."""
        beside = [one for other in stack.overlapping() for one in self._stacks.get(other, ())]
        in_it = self._stacks.get(stack, ())
        return beside + [one for one in in_it if one.cargo.length_ft != length_ft]

    def _height(self, stack: Stack) -> int:
        return self._layout.shape(stack.block).tiers or 0

    def _said(self, stay: _Stay) -> str:
        source = "" if stay.seen == stay.name else f"{stay.seen}: "
        return (
            f"{source}{stay.name} is to be at {self._layout.notation.name(stay.stack, stay.tier)}"
        )

    def _contradictions(self, seen: list[_Stay]) -> Iterator[str]:
        first: dict[tuple[Stack, int], _Stay] = {}
        for stay in (stay for stay in seen if stay.tier):
            if (other := first.setdefault((stay.stack, stay.tier or 0), stay)) is not stay:
                yield f"{self._said(stay)}, but so is {other.name}, on {other.seen}"

    def _make_way_for(self, stay: _Stay) -> Iterator[str]:
        """Another goes back to where the plan took it from, or else to where this one was."""
        while in_the_way := self._in_the_way_of(stay):
            for other in (one for one in reversed(in_the_way) if not one.seen):
                is_alike = other.cargo.length_ft == stay.cargo.length_ft
                places = [*reversed(other.earlier), *stay.earlier[-1:] * is_alike]
                if stack := next((one for one in places if self._takes(one, other)), None):
                    self.take_away(other.name)
                    self._add(_Stay(other.name, other.cargo, stack))
                    yield other.name
                    break
            else:
                names = listed([other.name for other in in_the_way])
                is_full = not self._rivals(stay.stack, stay.cargo.length_ft)
                why = "stack is full" if is_full else f"row has {in_the_way[0].cargo.length_ft} ft"
                raise InputError(
                    f"{self._said(stay)}, but as far as is known that {why}, with {names}; "
                    "say where those are first, or take a fresh stock list"
                )

    def _in_the_way_of(self, stay: _Stay) -> list[_Stay]:
        """The likeliest to be elsewhere is last."""
        length_ft, stack = stay.cargo.length_ft, self._stacks[stay.stack]
        if others := self._rivals(stay.stack, length_ft):
            return others
        if len(stack) <= self._height(stay.stack):
            return []
        others = [one for one in stack if one is not stay]
        in_its_place = others[(stay.tier or len(others)) - 1]
        return sorted(others, key=lambda one: one is in_its_place)

    def _takes(self, stack: Stack, stay: _Stay) -> bool:
        is_stack = self._layout.shape(stack.block).is_storage(stack.bay) and stack != stay.stack
        return is_stack and self.has_room(stack, stay.cargo)

    def _tiers(self, stays: list[_Stay]) -> Iterator[Container]:
        ordered = [stay for stay in stays if stay.tier is None]
        for stay in sorted((one for one in stays if one.tier), key=lambda one: one.tier or 0):
            ordered.insert((stay.tier or 0) - 1, stay)
        for tier, stay in enumerate(ordered, 1):
            block, bay, row, half = stay.stack
            yield standing_at(stay.name, stay.cargo, block, bay, row, tier, half)


def _guess(names: list[str], what: str) -> str:
    if not names:
        return ""
    return (
        f"{counted(len(names), 'container')} {what}: {listed(names)}. A stock list would settle it."
    )
