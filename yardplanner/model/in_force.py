"""A shift whose orders have been issued, and how far it has got."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Self

from yardplanner.model.clock import minute_at
from yardplanner.model.rules import Slots
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift


def wall_minute(shift: Shift) -> float | None:
    """The minute of the shift that this computer's clock shows, if the shift has a start."""
    return minute_at(shift.start, datetime.now().astimezone()) if shift.start else None


@dataclass(frozen=True)
class Revision:
    """The work orders as they were issued, once."""

    number: int
    run: Run
    at_min: float  # the present, then
    issued_at: datetime
    slots: Slots = Slots.OPEN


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

    def has_begun(self, shift: Shift) -> bool:
        return self.present_min > 0 or (self.follows_clock and (wall_minute(shift) or 0) > 0)

    def advanced(self, minute: float) -> Self:
        """The present only moves forward."""
        return replace(self, present_min=max(self.present_min, minute))
