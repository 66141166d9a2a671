"""A small run with a little of everything, and ways to point at its charts."""

from datetime import datetime
from functools import cache

from PySide6.QtCore import QPointF

from tests.shifts import quick_run, small_shift
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.ui.shell.analysis_tabs import AnalysisTabs
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import end_tasks

MARKUP = "<b>x</b>"


@cache
def varied_run(rules="safe"):
    shift = small_shift(
        Job("in1", Kind.INBOUND, 1, "A", 3, note=MARKUP),
        Job("in2", Kind.INBOUND, 1.2, "A"),
        Job("in3", Kind.INBOUND, 50),
        Job("across", Kind.RELAY, 10, "B", 1, 9, container="MSKU1"),
        Job("=1+1", Kind.OUTBOUND, 30, "A", 12, due_min=33),
        Job("landed", Kind.DISCHARGE, 20, "B", None, 10),
        Job("fetched", Kind.DELIVERY, 40, "B", 2, truck="T7"),
        blocks=("A", "B"),
        name=f"Night {MARKUP}",
        horizon_min=60,
        start=datetime(2026, 3, 2, 23, 30),
        closed=(Closure("B", 4),),
        outages=(Outage("A", Side.SEASIDE, 25, 35, "hoist"),),
    )
    return quick_run(shift, "rule", rules)


def open_tabs(qtbot, subject, name):
    tabs = AnalysisTabs(view_model := ViewModel(subject))
    view_model.setParent(tabs)
    # qtbot holds a widget only weakly, but this function for as long as the test runs.
    qtbot.addWidget(tabs, before_close_func=lambda _: end_tasks(tabs))
    tabs.resize(1110, 220)
    tabs.turn_to(name)
    with qtbot.waitActive(tabs):
        tabs.show()
    return view_model, tabs, tabs.pages[name]


def point_at(view, x, y):
    return view.mapFromScene(view.box.mapViewToScene(QPointF(x, y)))


def cell_centre(grid, row, column):
    index = grid.model().index(row, column)
    grid.scrollTo(index)
    return grid.visualRect(index).center()


def column_texts(grid, column):
    return [grid.model().index(row, column).data() for row in range(grid.model().rowCount())]
