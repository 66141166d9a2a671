"""What stands in each stack, played forward move by move."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from operator import attrgetter

from yardplanner.model.containers import Container, Stack
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Job, Shift

# A container in a stack is one of the opening stock, or else the job that brought it. Take its
# `label` and its cargo from that, but never its place.
Stacked = Container | Job


class StackState:
    """The stacks as the shift opens, until moves are made. Only those that change are copied."""

    def __init__(self, shift: Shift) -> None:
        self.shift = shift
        self._changed: dict[Stack, list[Stacked]] = {}

    @classmethod
    def at(cls, shift: Shift, plan: Plan, minute: float = math.inf) -> StackState:
        """As a move that starts at a minute finds them: every move begun before it is finished."""
        state = cls(shift)
        begun = (move for move in plan.moves if move.pick_min < minute)
        for move in sorted(begun, key=attrgetter("pick_min")):
            state.make(move)
        return state

    def copy(self) -> StackState:
        twin = StackState(self.shift)
        twin._changed = dict(self._changed)
        twin._dangerous = defaultdict(dict, {b: dict(its) for b, its in self._dangerous.items()})
        return twin

    def __getitem__(self, stack: Stack) -> Sequence[Stacked]:
        """From the ground up."""
        changed = self._changed.get(stack)
        return self.shift.stacks.get(stack, ()) if changed is None else changed

    def items(self) -> Iterator[tuple[Stack, Sequence[Stacked]]]:
        """Every stack that has a container."""
        yield from (item for item in self.shift.stacks.items() if item[0] not in self._changed)
        yield from (item for item in self._changed.items() if item[1])

    def labels_in(self, stack: Stack) -> list[str]:
        return [container.label for container in self[stack]]

    def dangerous_in(self, block: str) -> list[tuple[Stack, Stacked]]:
        """The containers that have a class of dangerous goods."""
        return list(self._dangerous[block].values())

    def carried_by(self, move: Move) -> Stacked:
        """The container of a move that can be made next."""
        if move.from_stack:
            return self[move.from_stack][-1]
        return self.shift.cargo_of(self.shift.job_by_id[move.job or ""])

    def make(self, move: Move) -> None:
        source, target = move.from_stack, move.to_stack
        container = self.take(source) if source else self.carried_by(move)
        if target:
            self.put(container, target)

    def take(self, stack: Stack) -> Stacked:
        *self._changed[stack], top = self[stack]
        if top.imdg:
            self._dangerous[stack.block].pop(top.label, None)
        return top

    def put(self, container: Stacked, stack: Stack) -> None:
        """On top, whatever the rules say."""
        self._changed[stack] = [*self[stack], container]
        if container.imdg:
            self._dangerous[stack.block][container.label] = stack, container

    @cached_property
    def _dangerous(self) -> dict[str, dict[str, tuple[Stack, Stacked]]]:
        found: dict[str, dict[str, tuple[Stack, Stacked]]] = defaultdict(dict)
        for stack, containers in self.items():
            for container in containers:
                if container.imdg:
                    found[stack.block][container.label] = stack, container
        return found
