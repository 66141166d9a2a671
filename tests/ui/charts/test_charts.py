import subprocess
import sys
from dataclasses import replace
from datetime import datetime
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QImage, QTextDocument, QWheelEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QToolTip

from tests.shifts import quick_run, random_shift, sample, small_shift
from tests.stacked_run import stacked_run
from tests.ui.analysis_kit import MARKUP, open_tabs, point_at, varied_run
from yardplanner import Settings, replan
from yardplanner.model.geometry import Side
from yardplanner.model.run import Phase, Progress, Sample
from yardplanner.model.shift import Closure, Job, Kind
from yardplanner.ui.charts.tabs import ChartTab
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import DARK, LIGHT, themes

LEFT = Qt.MouseButton.LeftButton


def colour_at(view, x, y):
    return view.grab().toImage().pixelColor(point_at(view, x, y)).name()


def click(qtbot, view, x, y):
    qtbot.mouseClick(view.viewport(), LEFT, pos=point_at(view, x, y))


def wheel(view, x, y, notches, modifier=Qt.KeyboardModifier.NoModifier):
    at = point_at(view, x, y)
    places = QPointF(at), QPointF(view.mapToGlobal(at)), QPoint(), QPoint(0, 120 * notches)
    event = QWheelEvent(*places, Qt.MouseButton.NoButton, modifier, Qt.ScrollPhase(0), False)
    QApplication.sendEvent(view.viewport(), event)


def legend(tab):
    return [key.label for key in tab.shown.legend(themes.current)]


def labels(view, side):
    axis, (low, high) = view.axes[side], view.axes[side].range
    size = axis.width() if side == "bottom" else axis.height()
    ((spacing, values),) = axis.tickValues(low, high, size)
    return axis.tickStrings(values, 1, spacing)


def test_the_window_can_open_before_pyqtgraph_or_numba_load():
    code = (
        "import sys, yardplanner.ui.shell.analysis_tabs; "
        "print({'pyqtgraph', 'numba'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_every_tab_draws_any_shift(qtbot):
    view_model, tabs, _ = open_tabs(qtbot, None, "Gantt")
    subjects = [None, small_shift(), quick_run(small_shift(), "rule"), varied_run().shift]
    subjects += [quick_run(random_shift(n), "rule", ("safe", "paper")[n % 2]) for n in range(8)]
    subjects += [stacked_run(), stacked_run().shift]
    for subject in subjects:
        view_model.show(subject)
        view_model.select_jobs(
            job.id for job in (view_model.shift.jobs[:3] if view_model.shift else ())
        )
        for name, tab in tabs.pages.items():
            tabs.turn_to(name)
            tabs.grab()
            if isinstance(tab, ChartTab):
                assert bool(tab.shown) != bool(tab.message.text())
                if tab.shown:
                    assert tab.view.hit(tab.view.box.geometry().center().toPoint()).text


def test_an_empty_view_says_what_to_do(qtbot):
    view_model, _, tab = open_tabs(qtbot, None, "Gantt")
    assert "Import a job list" in tab.message.text()
    view_model.show(varied_run().shift)
    qtbot.waitUntil(lambda: "Press Plan" in tab.message.text())
    assert not tab.save_button.isVisible()


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_the_gantt_chart_has_each_move_in_its_colour_at_its_clock_time(qtbot, theme):
    _, _, tab = open_tabs(qtbot, varied_run(), "Gantt")
    themes.use(theme)
    assert colour_at(tab.view, 20.15, 3.25) == theme.kinds[Kind.DISCHARGE]
    assert colour_at(tab.view, 40.15, 2.25) == theme.kinds[Kind.DELIVERY]
    assert colour_at(tab.view, 17, 0.5) == theme.surface
    assert labels(tab.view, "bottom")[::6] == ["23:30", "00:00", "00:30"]
    assert labels(tab.view, "left") == ["A land", "A sea", "B land", "B sea"]
    assert legend(tab)[5:] == ["Outage", "Closed bays", "Pinned", "Late"]


def test_a_reshuffle_has_its_own_colour_and_says_which_job_it_serves(qtbot):
    view_model, _, tab = open_tabs(qtbot, stacked_run(), "Gantt")
    assert colour_at(tab.view, 4.1, 1.25) == LIGHT.reshuffle
    assert "Reshuffle" in legend(tab)
    assert "for outbound job load" in tab.view.hit(point_at(tab.view, 4.5, 1.5)).text
    assert len(tab.shown.selected_moves(Selection(("load",)))) == 2
    click(qtbot, tab.view, 4.5, 1.5)
    assert view_model.selection == Selection(container="TOP")


def test_a_short_block_has_its_own_zone_and_end_in_the_stock_map(qtbot):
    _, _, tab = open_tabs(qtbot, stacked_run(), "Closing stock")
    said = [tab.view.hit(point_at(tab.view, bay - 0.5, 1.5)).text for bay in (3, 4, 6)]
    assert said[::2] == ["The transfer zone holds no stock", "B ends at bay 4"]
    assert said[1].startswith("B bay 4: closes with 1")


def test_a_closure_is_hatched_only_while_it_holds(qtbot):
    run = quick_run(small_shift(), "rule")
    shift = replace(run.shift, closed=(Closure("A", None, 3.2, 5.8),))
    _, _, tab = open_tabs(qtbot, replace(run, shift=shift), "Gantt")
    is_plain = [colour_at(tab.view, at, 0.5) == LIGHT.surface for at in (2.7, 4.3, 6.3)]
    assert is_plain == [True, False, True]


def test_the_time_axis_tells_the_repeated_hour_apart(qtbot):
    night = {"start": datetime(2026, 10, 25, 0, 0), "time_zone": "Europe/Berlin"}
    _, _, tab = open_tabs(qtbot, quick_run(small_shift(horizon_min=300, **night), "rule"), "Gantt")
    assert labels(tab.view, "bottom")[1:5] == ["01:00", "02:00 CEST", "02:00 CET", "03:00"]


def test_a_replan_is_marked(qtbot):
    run = replan(varied_run().shift, varied_run().plan, 15, Settings("rule"))
    _, _, tab = open_tabs(qtbot, run, "Gantt")
    assert "Replan" in legend(tab)
    assert LIGHT.text in {
        colour_at(tab.view, 15 + x / 30, y / 20) for x in (-1, 0, 1) for y in range(1, 9)
    }


@pytest.mark.parametrize(
    ("name", "at", "text", "selection"),
    [
        ("Gantt", (35.8, 1.5), "out of service until 00:05", Selection(("=1+1",))),
        ("Gantt", (28, 1.5), "23:55 to 00:05\nhoist", Selection(block="A", crane=Side.SEASIDE)),
        ("Gantt", (30, 2.5), "Closed all shift: bay 4", Selection(block="B", crane=Side.LANDSIDE)),
        ("Crane paths", (1.6, 2), "truck lane → bay 3", Selection(("in1",))),
        (
            "Utilisation",
            (22, 5.5),
            "busy 23% of 23:50 to 23:55",
            Selection((), "B", None, "seaside"),
        ),
        (
            "Finish",
            (1.7, 40),
            "B seaside crane is done at 23:51:10",
            Selection((), "B", None, "seaside"),
        ),
        ("Waits", (0.5, 1), "3 trucks with no wait", Selection(("in1", "in3", "fetched"))),
        ("Inbound", (2.5, 0.5), "A bay 3: 1 inbound container", Selection(block="A", bay=3)),
        ("Closing stock", (8.5, 1.5), "closes with 3 of 4 containers", Selection(block="B", bay=9)),
    ],
)
def test_pointing_explains_and_a_click_selects(qtbot, name, at, text, selection):
    view_model, _, tab = open_tabs(qtbot, varied_run(), name)
    before = tab.view.grab().toImage()
    assert text in tab.view.hit(point_at(tab.view, *at)).text
    click(qtbot, tab.view, *at)
    assert view_model.selection == selection
    assert tab.view.grab().toImage() != before


def test_a_note_stays_text_in_a_tooltip(qtbot):
    _, _, tab = open_tabs(qtbot, varied_run(), "Gantt")
    at = point_at(tab.view, 1.5, 0.5)
    QApplication.sendEvent(tab.view.viewport(), QHelpEvent(QEvent.Type.ToolTip, at, at))
    shown = QTextDocument()
    shown.setHtml(QToolTip.text())
    QToolTip.hideText()
    assert f"Pinned. {MARKUP}" in shown.toPlainText()


def test_the_cursor_is_shared_and_the_zoomed_view_follows_it(qtbot):
    view_model, _, tab = open_tabs(qtbot, varied_run(), "Gantt")
    view = tab.view
    qtbot.mouseClick(view.viewport(), LEFT, pos=point_at(view, 15, 4) + QPoint(0, 8))
    assert view_model.minute == pytest.approx(15, abs=0.1)
    assert colour_at(view, view_model.minute, 0.5) == LIGHT.accent
    wheel(view, 15, 1, 6)
    zoomed = view.across
    assert zoomed.length < 20
    assert zoomed.holds(15)
    view_model.set_minute(45)
    assert view.across.holds(45)
    view_model.pin(["in3"], "B", 1)
    assert view.across.length == pytest.approx(zoomed.length)
    qtbot.mouseClick(tab.zoom_buttons[2], LEFT)
    assert view.across == (0, 60)


def test_many_cranes_scroll_and_the_selection_comes_into_view(qtbot):
    blocks = [f"B{n}" for n in range(40)]
    shift = small_shift(Job("o", Kind.OUTBOUND, 1, "B33", 9), blocks=blocks)
    view_model, _, tab = open_tabs(qtbot, quick_run(shift, "rule"), "Gantt")
    assert tab.view.rows.isVisible()
    assert labels(tab.view, "left")[:2] == ["B0", "B1"]
    wheel(tab.view, 5, 1, -1, Qt.KeyboardModifier.ShiftModifier)
    assert labels(tab.view, "left")[0] == "B1"
    view_model.select_jobs(["o"])
    assert "B33" in labels(tab.view, "left")


def test_a_hidden_tab_does_nothing_until_it_is_shown(qtbot):
    view_model, tabs, gantt = open_tabs(qtbot, varied_run(), "Gantt")
    tabs.turn_to("Closing stock")
    drawn = gantt.shown
    view_model.pin(["in3"], "B", 1)
    view_model.set_minute(30)
    assert (gantt.shown, gantt.view.time_cursor.value(), tabs.pages["Finish"].view) == (
        drawn,
        0,
        None,
    )
    tabs.turn_to("Gantt")
    assert (gantt.shown.table.plan, gantt.view.time_cursor.value()) == (view_model.run.plan, 30)


@pytest.mark.parametrize(("rules", "meet"), [("safe", False), ("paper", True)])
def test_the_paths_turn_to_the_selected_block_and_mark_meetings(qtbot, rules, meet):
    view_model, _, tab = open_tabs(qtbot, varied_run(rules), "Crane paths")
    view_model.select_jobs(["across"])
    assert (tab.block.currentText(), tab.shown.block) == ("B", "B")
    assert ("Cranes meet (1)" in legend(tab)) is meet
    assert ("cranes meet" in tab.view.hit(point_at(tab.view, 11.25, 6.5)).text) is meet


def test_convergence_draws_live_beside_other_runs(qtbot):
    run = quick_run(sample("tiny-1"), "ga")
    view_model, tabs, _ = open_tabs(qtbot, run, "Closing stock")
    view_model.other_runs.offer([OtherRun.of(n, f"Run {n}", run) for n in range(4)])
    view_model.set_planning(True)
    tab = tabs.page_in_view.view
    assert legend(tab) == ["The run before (ga)", "Run 0", "Run 1", "Run 2"]
    for step in range(50):
        view_model.report(Progress(Phase.SEARCHING, 0, Sample(step / 10, step, 9 - step / 10), 2.5))
    assert "Planning now" not in legend(tab)  # the timer sets the pace
    qtbot.waitUntil(lambda: "Planning now" in legend(tab))
    assert legend(tab)[-1] == "This run's lower bound"
    assert tab.view.up.low < 2.5 < 9 < tab.view.up.high
    assert "Planning now: 6.6000" in tab.view.hit(point_at(tab.view, 2.45, 5)).text

    tab.runs_menu.aboutToShow.emit()
    for action in tab.runs_menu.actions()[::3]:
        action.trigger()
    assert legend(tab)[2:-1] == ["Run 1", "Run 2", "Run 3"]
    view_model.set_planning(False)
    qtbot.waitUntil(lambda: tabs.page_in_view.name == "Closing stock")


def test_a_plan_from_a_file_has_no_curve(qtbot):
    _, _, tab = open_tabs(qtbot, replace(varied_run(), convergence=()), "Convergence")
    assert "no record of a search" in tab.message.text()


def test_every_chart_saves_as_png_and_svg(qtbot, tmp_path):
    _, tabs, _ = open_tabs(qtbot, varied_run(), "Gantt")
    for name, tab in tabs.pages.items():
        if isinstance(tab, ChartTab) and tabs.offers(name):
            tabs.turn_to(name)
            tab.save(tmp_path / f"{name}.svg")
            texts = [
                text.strip()
                for text in ElementTree.parse(tmp_path / f"{name}.svg").getroot().itertext()
            ]
            assert f"{tab.shown.title}: Night {MARKUP}" in texts
            assert tab.shown.y.title in texts
            assert b"non-scaling-stroke" not in (tmp_path / f"{name}.svg").read_bytes()
    tabs.turn_to("Gantt")
    tabs.save_chart()
    dialog = tabs.findChild(QFileDialog)
    dialog.setDirectory(str(tmp_path))
    dialog.accept()
    (saved,) = tmp_path.glob("*.png")
    image = QImage(str(saved))
    colours = {image.pixel(x, image.height() * 3 // 4) for x in range(image.width())}
    assert QColor(LIGHT.kinds[Kind.DISCHARGE]).rgb() in colours


def test_a_chart_that_is_printed_in_parts_looks_the_same(qtbot, tmp_path, monkeypatch):
    _, _, tab = open_tabs(qtbot, varied_run(), "Closing stock")
    tab.save(tmp_path / "whole.png")
    monkeypatch.setattr("yardplanner.ui.charts.boxes._BOXES_A_PART", 3)
    tab.save(tmp_path / "parts.png")
    assert QImage(str(tmp_path / "parts.png")) == QImage(str(tmp_path / "whole.png"))


@pytest.mark.parametrize(("name", "cause"), [("no/c.png", "cannot be written"), ("c.gif", ".svg")])
def test_a_chart_that_cannot_be_saved_says_why(qtbot, tmp_path, name, cause):
    _, tabs, tab = open_tabs(qtbot, varied_run(), "Gantt")
    tab.save(tmp_path / name)
    assert cause in tabs.findChild(QMessageBox).text()
    assert not (tmp_path / name).exists()
