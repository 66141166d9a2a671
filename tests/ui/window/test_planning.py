import subprocess
import sys
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QMessageBox

from tests.shifts import sample
from yardplanner.model.checker import check
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method, Phase, Progress, Settings
from yardplanner.model.shift import TRUCK_KINDS, Closure
from yardplanner.model.words import duration
from yardplanner.paths import shipped
from yardplanner.planning.solve import prepare
from yardplanner.present.summary.figures import QUAY_DELAY, TRUCK_WAIT, TRUCKS
from yardplanner.ui.dialogs.issue import IssueDialog
from yardplanner.ui.dialogs.settings import SettingsDialog
from yardplanner.ui.dialogs.stress import StressDialog
from yardplanner.ui.shell.toolbar import Toolbar
from yardplanner.ui.widgets.task import Task

ENDLESS = Settings(Method.GA, seconds=600)


def test_the_first_start_shows_a_sample_that_plans(planner):
    prepare(has_stacks=True)
    verdict = planner.start().window.headline.verdict
    assert verdict.value.text() == "Ready to plan"
    planner.plan()
    run = planner.view_model.run
    assert check(run.shift, run.plan).passed
    assert verdict.value.text() == "✓ Check passed"
    headline, tabs = planner.window.headline, planner.window.analysis
    planner.wait_until(lambda: planner.window.appraisal.vessels)
    assert headline.tiles[QUAY_DELAY].value.text() == "2 of 2 on time"
    assert (verdict.remark.text(), headline.next.value.text()) == (
        "No stack breaks a rule",
        "Issue →",
    )
    assert (tabs.count(), tabs.page_in_view.name, tabs.offers("Days ahead")) == (7, "Calls", True)
    wait = planner.window.headline.tiles[TRUCK_WAIT].value.text()
    trucks = sum(job.kind in TRUCK_KINDS for job in run.shift.jobs)
    assert wait == duration(run.plan.figures.truck_wait_min / trucks)


def test_the_next_step_leads_from_the_plan_to_its_orders(planner, shift):
    step = planner.start(shift).window.headline.next
    assert step.value.font().bold()
    planner.qtbot.mouseClick(step, Qt.MouseButton.LeftButton)
    planner.settle()
    assert planner.view_model.run
    assert not planner.window.headline.verdict.value.font().bold()
    planner.qtbot.mouseClick(step, Qt.MouseButton.LeftButton)
    assert planner.dialog(IssueDialog)


def test_z_is_one_click_away(planned):
    def shown():
        labels = planned.window.inspector.page.findChildren(QLabel)
        return [label.text() for label in labels if label.isVisible()]

    assert "Objective Z" not in shown()
    planned.click("Bounds and Z")
    assert {"Objective Z", "Lower bound"} <= set(shown())


def test_stop_keeps_the_best_so_far(planner):
    planner.start(sample("paper-1")).window.preferences.settings = ENDLESS
    planner.click("Plan")
    planner.wait_until(lambda: len(planner.view_model.live_samples) > 1)
    best = planner.view_model.live_samples[-1].objective
    planner.click("Stop")
    planner.settle()
    assert planner.view_model.run.stopped
    assert planner.view_model.run.plan.figures.objective <= best + 1e-4


def test_the_window_asks_and_then_closes_in_mid_run(planner):
    planner.start(sample("paper-1")).window.preferences.settings = ENDLESS
    planner.click("Plan")
    planner.wait_until(lambda: planner.view_model.live_samples)
    assert not planner.window.close()
    planner.click("Quit", planner.dialog(QMessageBox))
    assert not planner.window.isVisible()
    planner.view_model.set_planning(False)
    assert not any(task.isRunning() for task in planner.window.findChildren(Task))


def test_a_double_click_plans_once_and_the_keys_work_afterwards(planned, qtbot):
    planned.press("Ctrl+Home", planned.window.list)
    button = planned.window.findChild(Toolbar).widgetForAction(planned.window.menus.actions["Plan"])
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    qtbot.mouseDClick(button, Qt.MouseButton.LeftButton)
    qtbot.mouseRelease(button, Qt.MouseButton.LeftButton)
    planned.settle()
    assert [run.stopped for run in planned.window.library.runs] == [False, False]
    assert not isinstance(QApplication.focusWidget(), QLineEdit)


def test_while_kernels_compile_progress_shows_and_stop_gives_up(planner, shift, monkeypatch):
    def compile_for_ever(*_, progress, stop, **__):
        while not stop.wait(0.005):
            progress(Progress(Phase.COMPILING, 0.5))
        progress(Progress(Phase.COMPILING, 0.6))

    monkeypatch.setattr("yardplanner.planning.solve.solve", compile_for_ever)
    planner.start(shift).click("Plan")
    planner.wait_until(lambda: planner.window.headline.bar.value() == 500)
    planner.click("Stop")
    assert planner.window.headline.verdict.value.text() == "Ready to plan"


def test_a_shift_with_no_plan_says_why(planner, shift):
    planner.start(replace(shift, closed=(Closure("A"), Closure("B")))).plan()
    assert "5 inbound containers arrive" in planner.read_message()
    assert planner.view_model.run is None


def test_a_failure_in_the_worker_is_logged_and_the_window_goes_on(planner, shift, monkeypatch):
    planner.start(shift)
    with monkeypatch.context() as broken:
        broken.setattr("yardplanner.planning.solve.solve", lambda *_, **__: 1 / 0)
        planner.plan()
    assert "yardplanner.log" in planner.read_message()
    assert "ZeroDivisionError" in (planner.folder / "home" / "yardplanner.log").read_text()
    assert planner.plan().view_model.run


def test_settings_reach_the_plan_and_paper_rules_show_their_meetings(planner, shift, qtbot):
    planner.start(shift).choose("Settings")
    dialog = planner.dialog(SettingsDialog)
    for box in (dialog.method, dialog.method, dialog.rules):
        qtbot.keyClick(box, Qt.Key.Key_Down)
    planner.click("OK", dialog)
    plan = planner.plan().view_model.run.plan
    assert (plan.method, plan.rules, plan.weights.outbound_delay) == ("rule", Rules.PAPER, 0)
    assert "Do not drive" in planner.window.notices.warnings.label.text()
    assert [meeting.block for meeting in planner.window.transport.timeline.meetings] == ["A"]


def test_a_drawn_day_is_only_to_look_at_and_leads_back(planned):
    view_model, run = planned.view_model, planned.view_model.run
    planned.choose("Stress test")
    dialog = planned.dialog(StressDialog)
    planned.wait_until(lambda: dialog.outcome)
    dialog.day_chosen.emit(day := replace(run), "The worst day")
    dialog.done(0)
    assert view_model.run is day
    assert not view_model.pin(["IN0"], "B")
    assert "only to look at" in planned.read_message()
    planned.click("Back to the plan")
    assert view_model.run is run


def test_the_gain_and_the_cost_of_fixed_slots_are_shown(planned):
    planned.wait_until(lambda: planned.window.appraisal.gain)
    tile = planned.window.headline.gain
    assert tile.value.text() == planned.window.appraisal.gain.verdict("open")[0]
    assert "with open slots" in tile.toolTip()
    planned.click("Issue")
    assert "fixed slots" in planned.dialog(IssueDialog).cost.text()


def test_with_appointment_windows_the_top_row_has_the_plans_own_waits(planner, shift):
    trucks = tuple(replace(job, ready_min=0, window_min=240) for job in shift.jobs[:5])
    window = planner.start(replace(shift, jobs=trucks, horizon_min=240)).plan().window
    planner.wait_until(lambda: window.appraisal.gain)
    longest = max(TRUCKS.waits(planner.view_model.shift, planner.view_model.run.plan).values())
    assert window.headline.tiles[TRUCK_WAIT].remark.text().startswith(f"worst {duration(longest)}")


def test_the_window_imports_nothing_slow_before_it_is_shown():
    script = "import sys, yardplanner.ui.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=shipped(), text=True)
    assert {"numba", "sqlite_utils", "pyqtgraph"}.isdisjoint(loaded.split())
