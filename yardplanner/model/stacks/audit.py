"""What already breaks a rule where it stands. No plan is refused for that."""

from typing import NamedTuple

from yardplanner.model.containers import Stack
from yardplanner.model.stacks.refusals import Placing, Refusal, broken_rules
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.model.yard import Layout


class Misplaced(NamedTuple):
    container: Stacked
    stack: Stack
    tier: int
    refusal: Refusal  # what its stack would say if it were put there now

    def in_words(self, layout: Layout) -> str:
        place = layout.notation.name(self.stack, self.tier)
        return f"{self.container.label} stands at {place}, in a stack that {self.refusal.reason}"


def audit(state: StackState) -> list[Misplaced]:
    """One entry for each container and each rule that it breaks, in the order of the yard.

    Of two containers that are too close to each other, one is listed and names the other.
    """
    found: dict[tuple[str, frozenset[str | None]], Misplaced] = {}
    for stack, containers in state.items():
        for below, container in enumerate(containers):
            for refusal in broken_rules(Placing(state, container, stack, containers[:below])):
                key = refusal.rule, frozenset({container.label, refusal.in_the_way})
                found.setdefault(key, Misplaced(container, stack, below + 1, refusal))
    blocks = state.shift.layout.block_index
    return sorted(
        found.values(),
        key=lambda m: (blocks[m.stack.block], *m.stack[1:3], m.stack.half or 0, m.tier),
    )


def gravity(rule: str, container: Stacked) -> int:
    """The lowest is the gravest: dangerous goods, then crushed cargo, then cargo that spoils."""
    if rule in ("bay rule", "power"):
        return 2 if container.is_powered or container.imdg else 4
    return {"segregation": 0, "top only": 1}.get(rule, 3)


def by_gravity(misplaced: list[Misplaced]) -> list[Misplaced]:
    return sorted(misplaced, key=lambda one: gravity(one.refusal.rule, one.container))
