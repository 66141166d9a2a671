"""What restacking is for: which containers should go, and where they should not."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Stack
from yardplanner.model.stacks.audit import Misplaced, gravity
from yardplanner.model.stacks.exposure import exposed_in_bay, is_exposed_on
from yardplanner.model.stacks.refusals import Placing, broken_rules
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.planning.restacking.crane_work import CraneWork

_SOON_MIN = 20  # a container that the plan moves so soon is left to the plan


class Task(NamedTuple):
    """A container that should leave its stack. Any that are on top of it go first."""

    urgency: tuple[int, ...]  # the lowest is the most urgent
    stack: Stack
    container: Stacked


class Aim(Protocol):
    """For one crane, as its work is gone through in order."""

    def tasks(self) -> list[Task]:
        """Those that could be begun now."""

    def allows(self, source: Stack, target: Stack) -> bool:
        """Whether a reshuffle that the yard's rules allow also serves this aim."""

    def note(self, container: Stacked, source: Stack, target: Stack) -> None:
        """A reshuffle has been added."""

    def left(self) -> int:
        """How many containers are still to be dealt with."""


class PutRight:
    """Nothing stands against a rule. Of two that are too close, either may go."""

    def __init__(self, work: CraneWork, misplaced: Sequence[Misplaced]) -> None:
        self._work = work
        self._suspects = {one.container.label: (one.stack, one.container) for one in misplaced}
        partners = {m.refusal.in_the_way for m in misplaced if m.refusal.rule == "segregation"}
        for stack, container in work.state.dangerous_in(work.block):
            if container.label in partners:
                self._suspects[container.label] = stack, container
        self._suspects = {n: its for n, its in self._suspects.items() if work.reaches(its[0])}

    def tasks(self) -> list[Task]:
        soon = self._work.free_min + _SOON_MIN
        return [t for t in self._standing() if self._work.next_pick_of(t.container) > soon]

    def allows(self, source: Stack, target: Stack) -> bool:
        return not any(under.label in self._suspects for under in self._work.state[target])

    def note(self, container: Stacked, source: Stack, target: Stack) -> None:
        self._suspects.pop(container.label, None)

    def left(self) -> int:
        return len(self._standing())

    def _standing(self) -> list[Task]:
        state, tasks = self._work.state, []
        for label, (stack, container) in list(self._suspects.items()):
            labels = state.labels_in(stack)
            tier = labels.index(label) if label in labels else None
            placing = Placing(state, container, stack, state[stack][:tier])
            rules = [] if tier is None else [broken.rule for broken in broken_rules(placing)]
            if tier is not None and rules:
                gravest = min(gravity(rule, container) for rule in rules)
                tasks.append(Task((gravest, len(labels) - tier), stack, container))
            else:
                del self._suspects[label]
        return tasks


class Shelter:
    """Nothing is exposed at a minute.

    The plan's own moves until then change what is exposed, so `then` has the stacks as the plan
    would leave them. Taking off a container that would have stayed lowers its stack then by one.
    """

    def __init__(self, work: CraneWork, then: StackState, by_min: float) -> None:
        self._work, self._then, self._by_min = work, then.copy(), by_min
        self._exposed = {bay: exposed_in_bay(then, work.block, bay) for bay in work.bays}

    def tasks(self) -> list[Task]:
        tasks = []
        for stack, exposed in (item for its in self._exposed.values() for item in its.items()):
            now = self._work.state[stack]
            if now and self._work.next_pick_of(now[-1]) >= self._by_min:
                has_empty = any(one.type is ContainerType.EMPTY for one in exposed)
                tasks.append(Task((0 if has_empty else 1,), stack, now[-1]))
        return tasks

    def allows(self, source: Stack, target: Stack) -> bool:
        is_left_alone = self._work.next_use_of(target) >= self._by_min
        return is_left_alone and not is_exposed_on(self._then, source, target)

    def note(self, container: Stacked, source: Stack, target: Stack) -> None:
        self._then.put(self._then.take(source), target)
        for bay in (source.bay, target.bay):
            self._exposed[bay] = exposed_in_bay(self._then, self._work.block, bay)

    def left(self) -> int:
        return sum(len(above) for its in self._exposed.values() for above in its.values())
