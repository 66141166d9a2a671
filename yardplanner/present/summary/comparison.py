"""What differs between two plans: two runs side by side, or before and after an edit."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.containers import Stack
from yardplanner.model.plan import Move, Plan
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.support.sorting import sorted_in_pieces
from yardplanner.model.words import counted, duration, listed
from yardplanner.model.yard import Layout, Slot
from yardplanner.present.summary.figures import OBJECTIVE, Figure, figures_of

SAME_TIME_MIN = 1 / 60  # clock times are shown to the second


class Difference(StrEnum):
    """The weightiest first. A job with another slot may well have another time too."""

    ADDED = "added"
    DROPPED = "dropped"
    SLOT = "other slot"
    TIME = "other time"


class FigureChange(NamedTuple):
    figure: Figure
    before: float
    after: float

    @property
    def change(self) -> float:
        return self.after - self.before

    @property
    def is_same(self) -> bool:
        return not self.figure.shows(self.change)

    @property
    def is_better(self) -> bool:
        return not self.is_same and self.change < 0

    def __str__(self) -> str:
        return f"{self.figure.name} {self.figure.change(self.change)}"


class Placing(NamedTuple):
    """Where and when a plan does a job."""

    slot: Slot | Stack  # where the container goes, or where it comes from if it leaves the yard
    first_pick_min: float
    last_pick_min: float  # later than the first only for a relay


class JobChange(NamedTuple):
    job: str
    difference: Difference
    before: Placing | None
    after: Placing | None

    @property
    def later_min(self) -> float:
        """How much later it is done; of a relay's two picks, the one that moves more."""
        if self.before is None or self.after is None:
            return 0.0
        first = self.after.first_pick_min - self.before.first_pick_min
        return max(first, self.after.last_pick_min - self.before.last_pick_min, key=abs)

    def in_words(self, shift: Shift) -> str:
        """'B01 bay 3 → B02 bay 7, 1.5 min later'"""
        name = shift.layout.notation.name
        if self.before and self.after:
            parts = []
            if self.difference is Difference.SLOT:
                parts.append(f"{name(self.before.slot)} → {name(self.after.slot)}")
            if (minutes := abs(self.later_min)) >= SAME_TIME_MIN:
                parts.append(f"{duration(minutes)} {'later' if self.later_min > 0 else 'earlier'}")
            return ", ".join(parts)
        only = self.after or self.before
        assert only
        return f"{self.difference}: {name(only.slot)} at {clock(shift.start, only.first_pick_min)}"


@dataclass(frozen=True)
class Comparison:
    figures: tuple[FigureChange, ...]  # all of them, changed or not
    jobs: tuple[JobChange, ...]  # only those that differ, by difference and then by time
    same_objective: bool  # False if rules or weights differ, so that Z cannot be compared
    same_span: bool = True  # False across a correction, since figures count only from that

    @property
    def changed_figures(self) -> list[FigureChange]:
        """The parts of the objective, and empty travel, where they differ."""
        return [f for f in self.figures if not f.is_same and f.figure is not OBJECTIVE]

    def figures_in_words(self) -> str:
        """'Truck wait +0.4 min, Imbalance −1 container'"""
        if not self.same_span:
            return "The figures count from the correction of the yard, so they cannot be compared"
        return ", ".join(map(str, self.changed_figures)) or "No figure changes"

    def jobs_in_words(self) -> str:
        """'1 job added, 2 in another slot and 14 at another time'"""
        counts = Counter(job.difference for job in self.jobs)
        words = {Difference.SLOT: "in another slot", Difference.TIME: "at another time"}
        parts: list[str] = []
        for difference in (d for d in Difference if counts[d]):
            number = f"{counts[difference]:,}" if parts else counted(counts[difference], "job")
            parts.append(f"{number} {words.get(difference, difference)}")
        return listed(parts) or "No job differs"


def compare_runs(before: Run, after: Run) -> Comparison:
    return compare(after.shift, before.plan, after.plan, before.shift)


def compare(
    shift: Shift, before: Plan, after: Plan, shift_before: Shift | None = None
) -> Comparison:
    """`shift` is that of `after`, and of `before` too unless `shift_before` is given."""
    old = shift_before or shift
    rank = {difference: place for place, difference in enumerate(Difference)}

    def order(change: JobChange) -> tuple[int, float]:
        latest = change.after or change.before
        return rank[change.difference], latest.first_pick_min if latest else 0.0

    def scale(its_shift: Shift, plan: Plan) -> object:
        bays = its_shift.layout.all_landside_bays
        return plan.rules, plan.weights, its_shift.opened_min, its_shift.horizon_min, bays

    def is_news(change: JobChange) -> bool:
        """A job that was done before a correction is in no later plan."""
        only = None if change.before and change.after else change.before or change.after
        return not (only and change.job in done and only.last_pick_min < opened_min)

    opened_min, done = (
        max(shift.opened_min, old.opened_min),
        {j.id for j in (*shift.done, *old.done)},
    )
    changes = filter(is_news, _job_changes(old.layout, before, shift.layout, after))
    return Comparison(
        tuple(
            FigureChange(figure, figure.of(before), figure.of(after))
            for figure in figures_of(after)
        ),
        tuple(sorted_in_pieces([*changes], order)),
        scale(old, before) == scale(shift, after),
        old.opened_min == shift.opened_min,
    )


def _job_changes(old: Layout, before: Plan, new: Layout, after: Plan) -> Iterator[JobChange]:
    for job, moves in after.moves_by_job.items():
        earlier = before.moves_by_job.get(job)
        if earlier is None:
            yield JobChange(job, Difference.ADDED, None, placing(new, moves))
        elif earlier != moves:
            was, now = placing(old, earlier), placing(new, moves)
            change = JobChange(job, Difference.TIME, was, now)
            if was.slot != now.slot:
                yield change._replace(difference=Difference.SLOT)
            elif abs(change.later_min) >= SAME_TIME_MIN:
                yield change
    for job, moves in before.moves_by_job.items():
        if job not in after.moves_by_job:
            yield JobChange(job, Difference.DROPPED, placing(old, moves), None)


def placing(layout: Layout, moves: list[Move]) -> Placing:
    first, last = moves[0], moves[-1]
    leaves = layout.shape(last.block).is_lane(last.to_bay)
    bay, stack = (last.from_bay, last.from_stack) if leaves else (last.to_bay, last.to_stack)
    return Placing(stack or Slot(last.block, round(bay)), first.pick_min, last.pick_min)
