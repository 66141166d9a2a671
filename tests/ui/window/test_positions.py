"""In a yard with odd and even numbers, all that is shown and typed is in the terminal's notation.

Its bays have three digits, so a bay of one or two is in the shift's own numbers.
"""

import re
from dataclasses import replace
from itertools import product

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QDialog,
    QLabel,
    QLineEdit,
    QTableView,
    QWidget,
)

from tests.notations import spelt
from tests.shifts import sample
from yardplanner.files.work_orders import WorkOrders
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure
from yardplanner.planning.solve import prepare
from yardplanner.ui.charts.view import ChartView
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.editor.dialog import ShiftEditor
from yardplanner.ui.report import write_report
from yardplanner.ui.report.work_orders import print_work_orders
from yardplanner.ui.state.selected import Selection, selection_of
from yardplanner.ui.yard.pointing import explanation_at

OWN_NUMBER = re.compile(r"\b[Bb]ays?\s\d\d?\b|\b(B01|A|B)-\d\d?\b|(Slot|Stack)\(")
TERMINALS = re.compile(r"\b(B01|A|B)-\d{3}\b")
ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)


@pytest.fixture
def painted(monkeypatch):
    texts, draw_text = [], QPainter.drawText

    def note(painter, *arguments):
        texts.extend(argument for argument in arguments if isinstance(argument, str))
        return draw_text(painter, *arguments)

    monkeypatch.setattr(QPainter, "drawText", note)
    return texts


@pytest.fixture(params=["counts", "stacks"])
def terminal(request, planner, shift):
    if request.param == "stacks":
        prepare(has_stacks=True)
        shift = replace(sample("stacks-tiny-1"), name="stacks", horizon_min=60)
    closed = (Closure(shift.layout.blocks[0], 3, 0, 2),)
    planner.start(replace(spelt(shift), closed=closed))
    planner.wait_until(lambda: planner.window.worker.is_warm)
    return planner.plan()


def texts_in(top):
    for widget in (top, *top.findChildren(QWidget)):
        yield widget.toolTip()
        if isinstance(widget, QLabel | QAbstractButton | QLineEdit):
            yield widget.text()
        elif isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QAbstractItemView) and (model := widget.model()):
            columns = range(model.columnCount() if isinstance(widget, QTableView) else 1)
            rows = range(model.rowCount(widget.rootIndex()))
            for row, column, role in product(rows, columns, ROLES):
                yield str(model.index(row, column, widget.rootIndex()).data(role))


def points_over(widget, step):
    return product(range(0, widget.width(), step), range(0, widget.height(), step))


def sweep(planner):
    """Every tab, selection, tooltip and dialog that can name a place."""
    window, view_model = planner.window, planner.view_model
    shift, block = view_model.shift, view_model.shift.layout.blocks[0]
    for name, tab in window.analysis.pages.items():
        window.analysis.turn_to(name)
        planner.let_views_catch_up()
        window.grab()
        yield from texts_in(tab)
        for view in (view for view in tab.findChildren(ChartView) if view.isVisible()):
            hits = (view.hit(QPointF(*at).toPoint()) for at in points_over(view, 30))
            yield from (hit.text for hit in hits if hit)
    for minute in (0, 7):
        for at in points_over(planner.view, 24):
            yield explanation_at(planner.view.picture, QPointF(*at), minute)
    selections = [Selection(block=block), Selection((), block, 3)]
    selections += [Selection((), block, None, side) for side in Side]
    for selection in (*selections, *(selection_of(shift, job.label) for job in shift.jobs)):
        view_model.select(selection)
        planner.let_views_catch_up()
        yield from texts_in(window.inspector)
    view_model.select_jobs([next(job.id for job in shift.jobs if job.kind == "inbound")])
    window.overrides.choose_slot()
    planner.wait_until(lambda: window.chooser.best)
    planner.let_views_catch_up()
    yield from (*map(window.chooser.in_words, window.chooser.costs), *texts_in(window.inspector))
    window.chooser.choose(window.chooser.best[0])
    planner.settle()
    yield from texts_in(window)
    for action in ("Pin", "Close to containers", "Replan from here"):
        planner.choose(action)
        dialog = planner.dialog(QDialog)
        yield from texts_in(dialog)
        dialog.done(0)
    editor = ShiftEditor(window, view_model.shift)
    yield from texts_in(editor)
    editor.done(0)


def test_nothing_shows_a_bay_in_the_shifts_own_numbers(terminal, painted, tmp_path):
    texts = [*sweep(terminal)]
    run = terminal.view_model.run
    orders = WorkOrders(run.shift, run.plan)
    print_work_orders(orders, tmp_path / "orders.pdf")
    write_report(run.shift, run.plan, tmp_path / "report.pdf")
    for page in (orders.cranes(), orders.gate(), orders.allocation()):
        for row in page.rows:
            cells = dict(zip(page.header, row, strict=True))
            texts += [cell for cell in row if isinstance(cell, str)]
            if "bay" in cells:
                assert cells["position"].startswith(f"{cells['block']}-{cells['bay']:03}")
    texts += painted
    assert sum(bool(TERMINALS.search(text)) for text in set(texts)) > 20
    assert {"002", "006"} <= set(painted)  # on the ruler and on the charts' axes
    assert {text for text in texts if OWN_NUMBER.search(text)} == set()


@pytest.mark.parametrize("terminal", ["stacks"], indirect=True)
def test_find_and_the_pin_dialog_take_the_terminals_spelling(terminal):
    view_model, search = terminal.view_model, terminal.window.yard.search
    wanted = view_model.shift.containers[-1]
    terminal.type_in(search, f"b01-{4 * wanted.bay - 2:03}-{wanted.row:02}-{wanted.tier}")
    terminal.qtbot.keyClick(search, Qt.Key.Key_Return)
    assert view_model.selection.container == wanted.container

    view_model.select_jobs(["J00004"])
    terminal.click("Pin…")
    dialog = terminal.dialog(PinDialog)
    dialog.bay.setCurrentText("006")
    dialog.row.setCurrentText("01")
    terminal.confirm(PinDialog)
    assert view_model.run.plan.moves_by_job["J00004"][0].to_stack[:3] == ("B01", 2, 1)
