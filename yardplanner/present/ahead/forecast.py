"""The outlook as far as it has got: what is kept of each shift, and what that comes to."""

from dataclasses import dataclass, field, replace

from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, duration, listed
from yardplanner.planning.ahead.outlook import ShiftAhead, shifts_in_view
from yardplanner.planning.ahead.totals import Totals
from yardplanner.present.ahead.shift_digest import Berthing, ShiftDigest
from yardplanner.present.ahead.troubles import Trouble, first_trouble


@dataclass(frozen=True)
class Forecast:
    shift: Shift  # the first
    digests: tuple[ShiftDigest, ...] = ()
    totals: Totals = field(default_factory=Totals)
    trouble: Trouble | None = None  # the first to come
    dead_end: str = ""  # why the next shift has no plan
    is_whole: bool = False
    saving: str = ""  # what preparing saves, once that is measured

    def with_shift(self, ahead: ShiftAhead) -> "Forecast":
        digest = ShiftDigest.of(ahead)
        return replace(
            self,
            digests=(*self.digests, digest),
            totals=ahead.totals,
            trouble=self.trouble or first_trouble(ahead.run, digest),
            is_whole=ahead.is_last,
        )

    @property
    def shifts(self) -> int:
        """With those that are still to be planned."""
        return max(len(self.digests), 0 if self.is_whole else shifts_in_view(self.shift))

    @property
    def berthings(self) -> list[Berthing]:
        """Each as the last shift that works it has it, from when it first began."""
        found: dict[str, Berthing] = {}
        for digest in self.digests:
            for one in digest.berthings:
                first = found.get(one.vessel, one)
                began = first.start_min if first.start_min < digest.start_min else one.start_min
                found[one.vessel] = one._replace(start_min=began)
        return sorted(found.values(), key=lambda one: one.start_min)

    @property
    def headline(self) -> str:
        if self.trouble:
            late = [one.vessel for one in self.berthings if one.misses_etd]
            more = f" Late for their ETD: {listed(late, 4)}." if late else ""
            stuck = f" Shift {len(self.digests) + 1} has no plan." * bool(self.dead_end)
            return f"First trouble: {self.trouble.text}{more}{stuck}"
        if self.dead_end:
            return f"First trouble: there is no plan for {self.dead_end}."
        shifts = counted(len(self.digests), "shift")
        return f"No trouble in {'the' if self.is_whole else 'the first'} {shifts}."

    @property
    def totals_in_words(self) -> str:
        totals = self.totals
        return (
            f"Over {counted(len(self.digests), 'shift')}, a truck waits "
            f"{duration(totals.truck_wait_s / 60)} and an AGV {duration(totals.agv_wait_s / 60)}, "
            f"and the quay cranes lose {totals.quay_delay_min:,.0f} min."
        )
