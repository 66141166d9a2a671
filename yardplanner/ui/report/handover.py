"""The report's order: what the next planner must know first, then the lists, then the charts."""

import math
from pathlib import Path

from yardplanner.model.checker import checked
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import listed
from yardplanner.planning.warnings import plan_warnings
from yardplanner.present import handover
from yardplanner.present.figures import FIGURES, OBJECTIVE
from yardplanner.present.timetable import Timetable
from yardplanner.ui.charts.chart import Chart, Span
from yardplanner.ui.charts.finish import FinishTimes
from yardplanner.ui.charts.gantt import Gantt
from yardplanner.ui.charts.heatmaps import InboundMap, StockMap, UtilisationMap
from yardplanner.ui.charts.waits import WAITING, WaitHistogram
from yardplanner.ui.headless import application
from yardplanner.ui.report.pages import Pages, pdf_pages
from yardplanner.ui.widgets.change_colours import is_weighed
from yardplanner.ui.widgets.theme import LIGHT

_ROWS_A_PAGE = 62
_MOST_PAGES_A_CHART = 4
_ROW_HEIGHT, _AXES_HEIGHT = 14, 76


def write_report(shift: Shift, plan: Plan, path: Path | str) -> None:
    """Check the plan, and write its report. This needs no display, but the UI thread."""
    plan = checked(shift, plan)
    application()
    table = Timetable(shift, plan)
    with pdf_pages(path, f"Shift report: {shift.name}") as pages:
        _write_summary(pages, shift, plan)
        for listing in handover.listings(table):
            pages.heading(listing.title)
            pages.table(listing.header, listing.widths, listing.rows)
            if listing.remark:
                pages.paragraph(listing.remark, colour=LIGHT.muted)
        if shift.jobs:
            _draw_work(pages, table)
        _draw_in_parts(pages, StockMap(table))


def _write_summary(pages: Pages, shift: Shift, plan: Plan) -> None:
    pages.paragraph("Shift report", size=13, colour=LIGHT.muted)
    pages.paragraph(shift.name, size=22, bold=True)
    for line in handover.description(shift, plan):
        pages.paragraph(line)
    # A plan from a file may have lost its warnings, or never had them.
    if warnings := dict.fromkeys((*plan_warnings(shift, plan), *plan.warnings)):
        pages.heading("Warnings")
        for warning in warnings:
            pages.paragraph(warning, bold=True, colour=LIGHT.bad)
    figures = handover.key_figures(shift, plan)
    pages.heading(figures.title)
    pages.paragraph(handover.verdict(plan), bold=True)
    pages.table(figures.header, figures.widths, figures.rows)
    pages.paragraph(figures.remark, colour=LIGHT.muted)
    unweighed = [f.name.lower() for f in FIGURES if f is not OBJECTIVE and not is_weighed(f, plan)]
    pages.paragraph(f"The objective gives no weight to {listed(unweighed)}.", colour=LIGHT.muted)


def _draw_work(pages: Pages, table: Timetable) -> None:
    _draw_in_parts(pages, Gantt(table))
    for who in WAITING[:2]:
        waits = WaitHistogram(table, who)
        if len(waits.histogram.jobs):
            pages.chart(waits, 170)
    pages.chart(FinishTimes(table), 200)
    _draw_in_parts(pages, UtilisationMap(table))
    inbound = InboundMap(table)
    if inbound.numbers.any():
        _draw_in_parts(pages, inbound)


def _draw_in_parts(pages: Pages, chart: Chart) -> None:
    """A chart with many rows goes over a few pages. Past that, its rows get thinner."""
    rows, title = round(chart.y.span.length), chart.title
    parts = min(math.ceil(rows / _ROWS_A_PAGE), _MOST_PAGES_A_CHART)
    each = rows if parts == 1 else 2 * math.ceil(rows / parts / 2)  # a block's cranes stay together
    for number, first in enumerate(range(0, rows, each), 1):
        chart.title = title if parts == 1 else f"{title}, part {number} of {parts}"
        part = Span(first, min(first + each, rows))
        pages.chart(
            chart, _AXES_HEIGHT + _ROW_HEIGHT * min(max(part.length, 4), _ROWS_A_PAGE), part
        )
