"""How long trucks wait, figure 11 of Li et al.; or AGVs, or relays."""

from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Kind
from yardplanner.model.words import counted
from yardplanner.present.arrays.chart_data import wait_histogram
from yardplanner.present.arrays.timetable import KINDS, Timetable
from yardplanner.present.inspector.details import waits_in_words
from yardplanner.ui.charts.chart import Chart, Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import LegendKey
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas


class Waiting(NamedTuple):
    """Who waits."""

    noun: str
    heading: str
    kinds: Collection[Kind]


TRUCKS = Waiting("truck", "Trucks", TRUCK_KINDS)
WAITING = (TRUCKS, Waiting("AGV", "AGVs", AGV_KINDS), Waiting("relay", "Relays", {Kind.RELAY}))


class WaitHistogram(Chart):
    def __init__(self, table: Timetable, who: Waiting = TRUCKS) -> None:
        self.table, self._who = table, who
        self.histogram = histogram = wait_histogram(table, who.kinds)
        self._kinds = table.kind[histogram.jobs]
        self.title = f"{who.heading.removesuffix('s')} waits"
        counts, width = histogram.counts, histogram.width_min
        self._bins = [f"{(n - 1) * width:g}–{n * width:g}" for n in range(1, len(counts))]
        self.x = Scale.of_names("Wait (min)", ["none", *self._bins])
        self.y = Scale(who.heading, Span(0, max(1, int(counts.max())) * 1.25), is_whole=True)
        if len(histogram.jobs):
            who_waits = counted(len(histogram.jobs), who.noun)
            self.note = f"{who_waits}: {waits_in_words(histogram.waits.tolist())}"

    def legend(self, theme: Theme) -> list[LegendKey]:
        kinds = [KINDS[kind] for kind in np.unique(self._kinds)]
        return [LegendKey(kind.capitalize(), theme.kinds[kind]) for kind in kinds]

    def draw(self, canvas: "Canvas") -> None:
        tops = np.zeros_like(self.histogram.counts)
        for kind in np.unique(self._kinds):
            counts = np.bincount(self.histogram.bins[self._kinds == kind], minlength=len(tops))
            at = np.flatnonzero(counts)
            canvas.bars(at + 0.5, tops[at], (tops + counts)[at], canvas.theme.kinds[KINDS[kind]])
            tops += counts
        for place in np.flatnonzero(tops).tolist():
            canvas.text_above(place + 0.5, tops[place], f"{tops[place]:,}")

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        histogram = self.histogram
        at = np.unique(histogram.bins[self.table.flags(selection.jobs)[histogram.jobs]])
        canvas.highlight((at, at + 1, *self.y.span))

    def hit(self, at: Pointer) -> Hit | None:
        place, jobs = int(at.x), self.table.shift.jobs
        members = self.histogram.jobs[self.histogram.bins == place].tolist()
        wait = f"a wait of {self._bins[place - 1]} min" if place else "no wait"
        text = f"{counted(len(members), self._who.noun)} with {wait}"
        return Hit(text, Selection(jobs=tuple(jobs[job].id for job in members)))
