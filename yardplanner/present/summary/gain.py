"""What a plan should gain on a typical day: over having no plan, and over fixed slots."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from yardplanner.model.rules import Slots
from yardplanner.model.words import listed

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
        """The first gain worth telling, else the first loss; and then the rest that is noticed."""
        savings = _savings(self.no_plan, self.with_slots[slots])
        noticed = sorted((s for s in savings if s.is_noticed), key=lambda s: s.amount < 0)
        if not noticed:
            return "Next to nothing", "in waits and in finish time"
        rest = ", ".join(saving.words for saving in noticed[1:])
        return noticed[0].words[0].upper() + noticed[0].words[1:], rest or "next to nothing else"

    def in_words(self, slots: Slots) -> str:
        savings = [saving.words for saving in _savings(self.no_plan, self.with_slots[slots])]
        return (
            f"Against a terminal with no plan, on a typical day with {slots} slots: "
            f"{listed(savings)}. These are the medians of {self.days} drawn days, with trucks "
            f"about {self.spread_min:g} min off their times, or within their appointments."
        )

    def cost_of_fixed_slots(self) -> str:
        savings = _savings(self.with_slots[Slots.OPEN], self.with_slots[Slots.FIXED])
        if noticed := [saving.words for saving in savings if saving.is_noticed]:
            return f"On a typical day, fixed slots mean: {listed(noticed)}."
        return "On a typical day, fixed slots cost next to nothing."


def _savings(without: TypicalDay, ours: TypicalDay) -> list[Saving]:
    truck, agv, finish, digging, _, quay = (a - b for a, b in zip(without, ours, strict=True))
    savings = [
        Saving(
            minutes,
            f"{abs(minutes):,.2f} min {'more' if minutes <= -0.005 else 'less'} {each}",
            abs(minutes) >= _NOTICED_WAIT_MIN,
        )
        for minutes, each in ((truck, "a truck"), (agv, "an AGV"))
    ]
    if without.quay_delay_min or ours.quay_delay_min:
        words = f"{abs(quay):,.0f} min {'more' if quay <= -0.5 else 'less'} quay delay"
        savings.insert(0, Saving(quay, words, abs(quay) >= _NOTICED_FINISH_MIN))
    words = f"ends {abs(finish):,.1f} min {'later' if finish <= -0.05 else 'sooner'}"
    savings.append(Saving(finish, words, abs(finish) >= _NOTICED_FINISH_MIN))
    if without.reshuffles_and_blockers or ours.reshuffles_and_blockers:
        words = f"{abs(digging):,.0f} {'more' if digging < 0 else 'fewer'} to dig"
        savings.append(Saving(digging, words, abs(digging) >= _NOTICED_DIGGING))
    return savings
