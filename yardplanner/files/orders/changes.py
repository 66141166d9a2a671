"""What a revision of the work orders has changed since the one before."""

from collections.abc import Hashable

from yardplanner.model.clock import clock
from yardplanner.model.in_force import Revision
from yardplanner.model.plan import Move
from yardplanner.model.yard import Slot

_SAME_TIME_MIN = 1 / 60  # orders give times to the second


class OrderChanges:
    def __init__(self, revision: Revision, previous: Revision) -> None:
        self._shift = revision.run.shift
        since_min = revision.at_min
        to_do = {_order(m): m for m in revision.run.plan.moves if m.pick_min >= since_min}
        made = set(revision.run.plan.moves) - set(to_do.values())
        self._before = {_order(m): m for m in previous.run.plan.moves if m not in made}
        # One that went to another block is withdrawn from its first crane too.
        self.withdrawn = [
            move
            for order, move in self._before.items()
            if move.pick_min >= since_min
            and (order not in to_do or to_do[order].block != move.block)
        ]

    def of(self, move: Move) -> str:
        """'new', 'was to B01 bay 3, at 10:32:00', or nothing."""
        if (was := self._before.get(_order(move))) is None:
            return "new"
        parts = []
        for word, before, now in zip(
            ("from", "to"), self._ends(was), self._ends(move), strict=True
        ):
            if before and before != now:
                parts.append(f"{word} {before}")
        if abs(was.pick_min - move.pick_min) >= _SAME_TIME_MIN:
            parts.append(f"at {clock(self._shift.start, was.pick_min, seconds=True)}")
        return f"was {', '.join(parts)}" if parts else ""

    def _ends(self, move: Move) -> list[str]:
        """Where it starts and ends, but nothing for a lane or the transfer zone."""
        shape = self._shift.layout.shape(move.block)
        ends = (
            (move.from_bay, move.from_stack, move.from_tier),
            (move.to_bay, move.to_stack, move.to_tier),
        )
        name = self._shift.layout.notation.name
        return [
            name(stack or Slot(move.block, round(bay)), tier) * shape.is_storage(bay)
            for bay, stack, tier in ends
        ]


def _order(move: Move) -> Hashable:
    """What makes a move the same order in two revisions."""
    if move.job is None:
        return move.crane, move.container, move.from_stack, move.from_tier
    return move.crane, move.job, move.from_row is None  # one that covers may make both of a relay's
