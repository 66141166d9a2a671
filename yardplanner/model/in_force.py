"""A shift whose orders have been issued, and how far it has got."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Self

from yardplanner.model.run import Run


@dataclass(frozen=True)
class Revision:
    """The work orders as they were issued, once."""

    number: int
    run: Run
    at_min: float  # the present, then
    issued_at: datetime
    has_fixed_slots: bool = False


@dataclass(frozen=True)
class InForce:
    """Moves that start before `present_min` have happened.

    `revisions` holds at least the first, which the handover looks back to, and the last two,
    between which the work orders mark what changed.
    """

    revisions: tuple[Revision, ...]
    present_min: float = 0.0
    follows_clock: bool = False

    @property
    def latest(self) -> Revision:
        return self.revisions[-1]

    @property
    def previous(self) -> Revision | None:
        return self.revisions[-2] if len(self.revisions) > 1 else None

    def advanced(self, minute: float) -> Self:
        """The present only moves forward."""
        return replace(self, present_min=max(self.present_min, minute))
