from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel

from tests.shifts import sample
from yardplanner.model.geometry import Side
from yardplanner.model.yard import Slot
from yardplanner.present.yard.colouring import Colouring
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import DARK
from yardplanner.ui.yard import marks
from yardplanner.ui.yard.pointing import explanation_at

NO_KEY = Qt.KeyboardModifier.NoModifier


def turn_wheel(view, at, notches):
    turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(at, at, QPoint(), turn, Qt.MouseButton.NoButton, NO_KEY, phase, False)
    QApplication.sendEvent(view, event)


def inspected(planner):
    planner.let_views_catch_up()
    return [label.text() for label in planner.window.inspector.page.findChildren(QLabel)]


def test_playback_by_keyboard(planned):
    view_model, player = planned.view_model, planned.window.player
    planned.press(".")
    assert view_model.minute == 1
    planned.press("Right")
    planned.press("Ctrl+Right")
    assert view_model.minute == 3
    planned.press(",")
    assert 1 < view_model.minute < 3
    for _ in range(9):
        planned.press("]")
    assert planned.window.transport.speed.currentText() == "600×"
    planned.press("Space")
    planned.wait_until(lambda: view_model.minute > 3)
    planned.press("Space")
    assert not player.is_playing
    planned.press("Ctrl+Home")
    assert view_model.minute == 0


def test_playback_stops_at_the_end(planned):
    planned.view_model.set_minute(planned.view_model.end_min - 0.01)
    planned.click("Play")
    planned.wait_until(lambda: not planned.window.player.is_playing)
    assert planned.view_model.minute == planned.view_model.end_min


def test_scrubbing_moves_the_clock_across_midnight(planner, shift, qtbot):
    planner.start(replace(shift, start=datetime(2026, 3, 1, 23, 50))).plan()
    transport = planner.window.transport
    at = QPoint(round(transport.timeline.x_of(15.5)), 12)
    qtbot.mouseClick(transport.timeline, Qt.MouseButton.LeftButton, pos=at)
    assert transport.clock.text().startswith("00:05:")


def test_clicks_select_and_the_inspector_follows(planned):
    planned.view_model.set_minute(planned.view_model.run.plan.moves_by_job["RE"][0].pick_min + 0.6)
    planned.click_yard(planned.spot(job="RE"))
    assert planned.view_model.selection == Selection(("RE",))
    assert {"RE", "Now: on a crane in A", "A bay 9"} <= set(inspected(planned))
    planned.click_yard(planned.spot(block="B", crane=Side.SEASIDE))
    assert "B seaside crane" in inspected(planned)
    planned.click_yard(planned.bay("B", 11))
    assert planned.view_model.selection == Selection((), "B", 11)
    planned.press("Esc")
    assert "This plan" in inspected(planned)


def test_hover_explains_every_point_of_a_block(planned):
    planned.view_model.set_minute(6.5)
    planned.view.repaint()
    picture = planned.view.picture
    y = picture.cell(Slot("A", 1)).center().y()
    texts = [
        explanation_at(picture, QPointF(x, y), 6.5) for x in range(2, planned.view.width() - 8, 6)
    ]
    assert all(texts)
    for part in ("Block A", "truck lane", "A bay 1", "transfer zone", "crane", "AGV lane", "RE"):
        assert any(part in text.splitlines()[0] for text in texts), part


def test_the_wheel_zooms_to_one_bay_and_dragging_pans(planned):
    view, slot = planned.view, Slot("B", 10)
    at = view.picture.cell(slot).center()
    turn_wheel(view, at, 20)
    assert view.picture.slot_at(at) == slot
    assert len(view.picture.camera.bays_in_view()) <= 4
    left = view.picture.cell(slot).left()
    planned.drag(QPoint(400, 100), QPoint(500, 100))
    assert view.picture.cell(slot).left() == pytest.approx(left + 100, abs=1)
    planned.press("Ctrl+0")
    assert len(view.picture.camera.bays_in_view()) == 12


def test_search_follows_a_container(planned, qtbot):
    planned.view.zoom_by(100)
    planned.press("Ctrl+F")
    qtbot.keyClicks(planned.window.yard.search, " re")
    qtbot.keyClick(planned.window.yard.search, Qt.Key.Key_Return)
    planned.press("Ctrl+J")
    assert planned.view_model.minute == planned.view_model.run.plan.moves_by_job["RE"][0].pick_min
    for minute in (6, 7, 8, 20):
        planned.view_model.set_minute(minute)
        picture = planned.view.picture
        _, position = marks.position_of(picture, planned.view_model.selection, minute)
        assert picture.camera.area.left() < picture.camera.x(position) < picture.camera.area.right()


def test_a_frame_after_playing_and_pinning_equals_one_drawn_afresh(planner):
    view_model, view = planner.start(sample("paper-1")).plan().view_model, planner.view
    inbound = [job.id for job in view_model.shift.jobs if job.kind == "inbound"]
    for bay, minute in enumerate((300, 10, 200), 1):
        view_model.set_minute(minute)
        assert view_model.pin([inbound[-bay]], "B02", bay)
        planner.settle()
        played = view.grab().toImage()
    for colouring in (Colouring.TYPE, Colouring.STOCK):
        view_model.colour_by(colouring)
        afresh = view.grab().toImage()
    assert afresh == played


def test_the_window_fits_a_small_screen_and_changes_theme(planned):
    least = planned.window.minimumSizeHint()
    assert least.width() <= 1300
    assert least.height() <= 680
    planned.choose("Dark theme")
    assert planned.view.grab().toImage().pixelColor(0, 0).name() == DARK.surface


def test_markup_in_names_stays_text(planner, shift):
    job = replace(shift.jobs[0], container="<b>x</b>", note="<img src=y>")
    planner.start(replace(shift, name="<i>n</i>", jobs=(job,))).plan()
    planner.view_model.select_jobs([job.id])
    assert {"<b>x</b>", "<img src=y>"} <= set(inspected(planner))
    labels = [
        one
        for one in planner.window.findChildren(QLabel)
        if "<b>x" in one.text() or "<i>n" in one.text()
    ]
    assert {label.textFormat() for label in labels} == {Qt.TextFormat.PlainText}
    assert "<i>" not in planner.window.list.topLevelItem(0).toolTip(0)


def test_the_window_fits_a_small_laptop_with_its_notices_showing(planned):
    window = planned.window
    for notice in (window.notices.unsaved, window.notices.unissued, window.notices.warnings):
        notice.say("Something calls for a next step.")
    window.notices.show()
    planned.settle()
    least = window.minimumSizeHint()
    assert least.width() <= 1366
    assert least.height() <= 768 - 80  # less a title bar and a task bar
    assert window.height() < window.screen().availableSize().height()
