"""What a plan should gain on a typical day: over having no plan, and over fixed slots."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from yardplanner.model.rules import Slots
from yardplanner.model.words import duration, listed

if TYPE_CHECKING:
    from yardplanner.planning.days.day_figures import WayResult
    from yardplanner.planning.days.stress import StressResult

# Less than this is next to nothing.
_NOTICED_WAIT_MIN = 0.05  # for each vehicle
_NOTICED_FINISH_MIN = 2.0
_NOTICED_DIGGING = 5


class TypicalDay(NamedTuple):
    """The medians of one way of working, over the drawn days."""

    truck_wait_min: float  # for each truck
    agv_delay_min: float  # for each AGV
    makespan_min: float
    reshuffles_and_blockers: float
    longest_truck_wait_min: float
    quay_delay_min: float = 0.0

    @classmethod
    def of(cls, way: WayResult, days: StressResult) -> TypicalDay:
        return cls(
            way.truck_wait_min.median / max(1, days.trucks),
            way.outbound_delay_min.median / max(1, days.agvs),
            way.makespan_min.median,
            way.reshuffles_and_blockers.median,
            way.longest_wait_min.median,
            way.quay_delay_min.median,
        )


class Saving(NamedTuple):
    amount: float  # negative for a loss
    words: str
    is_noticed: bool
    is_time: bool = True


class Gain(NamedTuple):
    with_slots: dict[Slots, TypicalDay]
    no_plan: TypicalDay
    days: int
    spread_min: float

    @classmethod
    def of(cls, days: StressResult) -> Gain:
        from yardplanner.planning.days.stress import Way

        typical = {way: TypicalDay.of(result, days) for way, result in days.ways.items()}
        with_slots = {Slots.OPEN: typical[Way.OPEN], Slots.FIXED: typical[Way.FIXED]}
        return cls(with_slots, typical[Way.NO_PLAN], days.replays, days.spread_min)

    def verdict(self, slots: Slots) -> tuple[str, str]:
        """The first gain in time, else the first loss; then the other losses, and the rest.

        Digging comes last, since a plan may dig on purpose, for later shifts.
        """
        savings = _savings(self.no_plan, self.with_slots[slots])
        times = [saving for saving in savings if saving.is_noticed and saving.is_time]
        digging = [saving.words for saving in savings if saving.is_noticed and not saving.is_time]
        if not times and digging:
            return "Waits are about the same", digging[0]
        if not times:
            return "Next to nothing", "in waits and in finish time"
        first = min(times, key=lambda saving: saving.amount < 0)
        rest = sorted((s for s in times if s is not first), key=lambda s: s.amount > 0)
        others = ", ".join([*(saving.words for saving in rest), *digging])
        return first.words[0].upper() + first.words[1:], others or "next to nothing else"

    def in_words(self, slots: Slots) -> str:
        savings = [saving.words for saving in _savings(self.no_plan, self.with_slots[slots])]
        return (
            f"Against a terminal with no plan, on a typical day with {slots} slots: "
            f"{listed(savings)}. Waits are for one vehicle, and stops for all quay cranes. "
            f"These are the medians of {self.days} drawn days, with trucks "
            f"about {self.spread_min:g} min off their times, or within their appointments."
        )

    def cost_of_fixed_slots(self) -> str:
        savings = _savings(self.with_slots[Slots.OPEN], self.with_slots[Slots.FIXED])
        if noticed := [saving.words for saving in savings if saving.is_noticed]:
            return f"On a typical day, fixed slots mean: {listed(noticed)}."
        return "On a typical day, fixed slots cost next to nothing."


def _savings(without: TypicalDay, ours: TypicalDay) -> list[Saving]:
    truck, agv, finish, digging, _, quay = (a - b for a, b in zip(without, ours, strict=True))
    waits = [
        Saving(minutes, f"{who} wait {_by(minutes)}", abs(minutes) >= _NOTICED_WAIT_MIN)
        for minutes, who in ((truck, "trucks"), (agv, "AGVs"))
    ]
    savings = sorted(waits, key=lambda saving: -abs(saving.amount))
    if without.quay_delay_min or ours.quay_delay_min:
        words = f"quay cranes stand {_by(quay)}"
        savings.append(Saving(quay, words, abs(quay) >= _NOTICED_FINISH_MIN))
    words = f"work ends {_by(finish, 'sooner', 'later', 'at the same time')}"
    savings.append(Saving(finish, words, abs(finish) >= _NOTICED_FINISH_MIN))
    if without.reshuffles_and_blockers or ours.reshuffles_and_blockers:
        words = f"{abs(digging):,.0f} {'more' if digging < 0 else 'fewer'} reshuffles and blockers"
        savings.append(Saving(digging, words, abs(digging) >= _NOTICED_DIGGING, is_time=False))
    return savings


def _by(saved_min: float, less: str = "less", more: str = "longer", same: str = "as long") -> str:
    if not round(saved_min * 60):
        return same
    amount = duration(abs(saved_min)) if abs(saved_min) < 10 else f"{abs(saved_min):,.0f} min"
    return f"{amount} {less if saved_min > 0 else more}"
