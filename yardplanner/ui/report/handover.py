"""The report's order: what the next planner must know first, then the lists, then the charts."""

import math
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from yardplanner.model.checker import checked
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.planning.warnings import plan_warnings
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.reports import handover
from yardplanner.present.reports.handover import Standing
from yardplanner.present.reports.listing import Listing
from yardplanner.ui.charts.chart import Chart, Span
from yardplanner.ui.charts.gantt import Gantt
from yardplanner.ui.charts.heatmaps import StockMap, UtilisationMap
from yardplanner.ui.charts.waits import WAITING, WaitHistogram
from yardplanner.ui.headless import application
from yardplanner.ui.report.pages import Pages, pdf_pages
from yardplanner.ui.widgets.theme import LIGHT

_ROWS_A_PAGE = 62
_ROWS_KEPT_TOGETHER = 10
_MOST_PAGES_A_CHART = 4
_ROW_HEIGHT, _AXES_HEIGHT, _HISTOGRAM_HEIGHT = 14, 76, 170


def write_report(shift: Shift, plan: Plan, path: Path | str) -> None:
    """Check the plan, and write its report. This needs no display, but the UI thread."""
    report = Report(shift, plan, Standing(present_min=plan.settled_min))
    application()
    for _ in report.drawing(path):
        pass


class Report:
    """Any thread may make one, which checks the plan and finds the words and the numbers."""

    def __init__(self, shift: Shift, plan: Plan, standing: Standing) -> None:
        self._shift, self._plan = shift, checked(shift, plan)
        table = Timetable(shift, self._plan).made_ready()
        self._description = [*handover.description(shift, self._plan, standing)]
        self._left = [*handover.what_is_left(shift, self._plan, standing.present_min)]
        # A plan from a file may have lost its warnings, or never had them.
        self._warnings = dict.fromkeys((*plan_warnings(shift, self._plan), *plan.warnings))
        self._listings = [*handover.listings(table, standing)]
        self._figures = handover.key_figures(shift, self._plan)
        self._charts = [*_charts_of_work(table), StockMap(table)]

    def drawing(self, path: Path | str) -> Iterator[object]:
        """On the UI thread. It yields after each piece, so that the window can go on between."""
        with pdf_pages(path, f"Handover: {self._shift.name}") as pages:
            self._write_summary(pages)
            yield None
            for listing in self._listings:
                _write_listing(pages, listing)
                yield None
            _write_listing(pages, self._figures, handover.verdict(self._plan))
            yield None
            for chart in self._charts:
                if isinstance(chart, WaitHistogram):
                    yield from pages.chart(chart, _HISTOGRAM_HEIGHT)
                else:
                    yield from _draw_in_parts(pages, chart)

    def _write_summary(self, pages: Pages) -> None:
        printed = f"Handover, printed {datetime.now():%Y-%m-%d %H:%M}"
        pages.paragraph(printed, size=13, colour=LIGHT.muted)
        pages.paragraph(self._shift.name, size=22, bold=True)
        for line in self._description:
            pages.paragraph(line)
        for warning in self._warnings:
            pages.paragraph(warning, bold=True, colour=LIGHT.bad)
        pages.heading("What is left")
        for line in self._left:
            pages.paragraph(line)


def _write_listing(pages: Pages, listing: Listing, lead: str = "") -> None:
    pages.heading(listing.title, keep_with=30 + 20 * min(len(listing.rows), _ROWS_KEPT_TOGETHER))
    if lead:
        pages.paragraph(lead, bold=True)
    pages.table(listing.header, listing.widths, listing.rows)
    if listing.remark:
        pages.paragraph(listing.remark, colour=LIGHT.muted)


def _charts_of_work(table: Timetable) -> Iterator[Chart]:
    if table.shift.jobs:
        yield Gantt(table)
        histograms = (WaitHistogram(table, who) for who in WAITING[:2])
        yield from (waits for waits in histograms if len(waits.histogram.jobs))
        yield UtilisationMap(table)


def _draw_in_parts(pages: Pages, chart: Chart) -> Iterator[object]:
    """A chart with many rows goes over a few pages. Past that, its rows get thinner."""
    rows, title = round(chart.y.span.length), chart.title
    parts = min(math.ceil(rows / _ROWS_A_PAGE), _MOST_PAGES_A_CHART)
    each = rows if parts == 1 else 2 * math.ceil(rows / parts / 2)  # a block's cranes stay together
    for number, first in enumerate(range(0, rows, each), 1):
        chart.title = title if parts == 1 else f"{title}, part {number} of {parts}"
        part = Span(first, min(first + each, rows))
        yield from pages.chart(
            chart, _AXES_HEIGHT + _ROW_HEIGHT * min(max(part.length, 4), _ROWS_A_PAGE), part
        )
