"""A shift from its first orders to its handover."""

import csv
import shutil
import subprocess
from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from yardplanner.model.rules import Rules, Slots
from yardplanner.model.run import Settings
from yardplanner.store.workspace import Workspace
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.issue import IssueDialog
from yardplanner.ui.dialogs.late_vessel import LateVesselDialog
from yardplanner.ui.dialogs.listings import ListingsDialog
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.dialogs.replan import ReplanDialog
from yardplanner.ui.importing import ImportDialog


def issue(planner, name="orders.csv", present=None):
    planner.press("F6")
    if present:
        planner.type_in(planner.dialog(IssueDialog).present, present)
    planner.confirm(IssueDialog)
    with planner.save_as(name).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def made_before(run, minute):
    return {move for move in run.plan.moves if move.pick_min < minute}


def close_changes(planner):
    planner.click("Close", planner.dialog(ChangesDialog))
    planner.settle()


def test_a_whole_shift(planner, shift):
    planned = planner.start(replace(shift, start=datetime(2026, 3, 2, 6))).plan()
    first = planned.view_model.run
    assert {row["revision"] for row in issue(planned)} == {"1"}

    (log := planned.folder / "gate.csv").write_text(
        "container,time,status\nIN0,06:03,\nIN1,06:05,\nIN4,,cancelled\n"
    )
    planned.view_model.set_minute(7)
    planned.click("Import")
    planned.dialog(ImportDialog).add_files([log])
    planned.finish_import()
    close_changes(planned)
    assert planned.view_model.present_min == 7

    planned.view_model.set_minute(8)
    planned.click("Replan from here")
    planned.click("Crane out…", planned.dialog(ReplanDialog))
    outage = planned.dialog(OutageDialog)
    outage.block.setCurrentText("B")
    outage.crane.setCurrentText("seaside")
    planned.type_in(outage.until, "06:20")
    planned.confirm(OutageDialog)
    planned.confirm(ReplanDialog)
    close_changes(planned)
    assert planned.window.notices.unissued.isVisible()
    assert planned.window.attention.entries.item(0).text().startswith("An AGV waits 8.")

    orders = {row["job"]: row for row in issue(planned, "again.csv")}
    assert {"IN0", "IN1", "IN4"}.isdisjoint(orders)
    assert (orders["OUT"]["revision"], orders["OUT"]["change"]) == ("2", "was at 06:12:00")
    assert "IN4" in (planned.folder / "again-withdrawn.csv").read_text()

    window = planned.restart().window
    assert window.headline.verdict.caption.text() == "In force · revision 2 · present 06:08"
    assert (window.view_model.minute, window.notices.unissued.isVisible()) == (8, False)
    assert made_before(planned.plan().view_model.run, 7) == made_before(first, 7)

    planned.choose("Planned against actual")
    trucks = planned.dialog(ListingsDialog).tables["Who came, and when"].topLevelItem(0)
    assert [trucks.text(column) for column in range(7)] == ["Trucks", *"510201"]
    figures = planned.dialog(ListingsDialog).tables["Planned against actual"]
    assert figures.headerItem().text(3) == "On the logged times"
    planned.click("Close", planned.dialog(ListingsDialog))

    planned.choose("Handover report")
    report = planned.save_as("handover.pdf")
    if shutil.which("pdftotext"):
        text = " ".join(
            subprocess.check_output(["pdftotext", "-layout", report, "-"], text=True).split()
        )
        for wanted in ("“Plan from 06:08”", "revision 2", "Later than listed (1)", "Cancelled (1)"):
            assert wanted in text
        assert "B seaside 06:08 to 06:20" in text


def test_the_past_is_locked_for_overrides_the_editor_and_undo(planned):
    view_model = planned.view_model
    issue(planned, present="0:03")
    slot = view_model.run.plan.slot_of("IN1")
    assert view_model.pin(["IN1"], "A" if slot.block == "B" else "B", 4)
    view_model.set_minute(7)
    planned.press("Ctrl+L")
    planned.click("Lock", planned.dialog(QMessageBox))
    run, shift = view_model.run, view_model.shift
    for attempt in (
        lambda: view_model.pin(["IN1"], *slot),
        lambda: view_model.apply_shift(replace(shift, jobs=shift.jobs[1:])),
        view_model.undo,
    ):
        attempt()
        assert planned.read_message()
        assert (view_model.run, view_model.latest_shift) == (run, shift)


def test_going_back_makes_a_what_if_that_leaves_the_shift_in_force_alone(planned):
    view_model, in_force = planned.view_model, planned.view_model.run
    issue(planned, present="0:10")
    planned.click("Replan from here")
    dialog = planned.dialog(ReplanDialog)
    dialog.at.setValue(2)
    dialog.order.deviations.cancelled.add("IN1")
    planned.click("Make a what-if", dialog)
    close_changes(planned)
    assert "IN1" not in view_model.run.plan.moves_by_job
    planned.press("F6")
    assert "cannot be issued" in planned.read_message()

    window = planned.restart().window
    assert window.notices.what_if.isVisible()
    assert Workspace().load_shift(1).shift == in_force.shift
    planned.click("Back to the run in force")
    planned.settle()
    assert (window.view_model.run.plan.moves, window.view_model.present_min) == (
        in_force.plan.moves,
        10,
    )


def test_a_replanned_run_keeps_its_past_although_it_was_never_issued(planned):
    planned.view_model.set_minute(10)
    planned.click("Replan from here")
    planned.confirm(ReplanDialog)
    close_changes(planned)
    made = made_before(planned.view_model.run, 10)
    assert planned.restart().view_model.minute == 10
    planned.window.preferences.settings = Settings("rule", seed=2)
    assert made_before(planned.plan().view_model.run, 10) == made
    assert planned.view_model.present_min == 10


def test_the_present_follows_the_clock_across_a_restart(planner, shift, monkeypatch):
    planner.start(replace(shift, start=datetime.now() - timedelta(minutes=5.25))).plan().click(
        "Issue"
    )
    dialog = planner.dialog(IssueDialog)
    dialog.follows_clock.setChecked(True)
    dialog.slots.setCurrentIndex(1)
    planner.confirm(IssueDialog)
    planner.save_as("orders.pdf")
    planner.window.wall_clock.tick()
    assert 6 <= planner.view_model.present_min < 10
    for now_min in (11.5, 3):  # the second time, the clock has been put back
        monkeypatch.setattr("yardplanner.ui.state.wall_clock.wall_minute", lambda _, m=now_min: m)
        assert planner.restart().view_model.present_min == 12
    assert planner.view_model.open_shift.in_force.latest.slots is Slots.FIXED


def test_a_plan_under_paper_rules_is_not_issued(planner, shift):
    planner.start(shift).window.preferences.settings = Settings("rule", Rules.PAPER)
    planner.plan().click("Issue")
    assert "cannot be issued" in planner.read_message()


def test_a_revision_from_another_window_is_not_overwritten(planned):
    issue(planned)
    run_id, theirs = Workspace().in_force(1)
    rival = replace(theirs.latest, number=2)
    Workspace().put_in_force(run_id, replace(theirs, revisions=(*theirs.revisions, rival)))
    planned.view_model.set_in_force(planned.view_model.open_shift.advanced(5))
    assert "small (my copy)" in planned.read_message()
    planned.settle()
    assert [Workspace().in_force(one)[1].latest.number for one in (1, 2)] == [2, 1]


def test_an_entry_that_needs_attention_jumps_to_its_place_and_time(planner, shift, qtbot):
    jobs = (*shift.jobs[:-1], replace(shift.jobs[-1], due_min=1))
    entries = planner.start(replace(shift, jobs=jobs)).plan().window.attention.entries
    planner.wait_until(entries.count)
    planner.press("F8")
    qtbot.keyClick(entries, Qt.Key.Key_Return)
    assert (planner.view_model.selection.jobs, planner.view_model.minute) == (("OUT",), 12)


@pytest.mark.parametrize(("answer", "pick_min"), [("Replan", 72), ("Not yet", 12)])
def test_a_late_vessel_is_one_edit_and_offers_a_replan(planner, shift, answer, pick_min):
    jobs = (*shift.jobs[:-1], replace(shift.jobs[-1], worked_vessel="Aurora"))
    view_model = planner.start(replace(shift, jobs=jobs)).plan().view_model
    planner.choose("A vessel is late")
    planner.confirm(LateVesselDialog)
    planner.click(answer, planner.dialog(QMessageBox))
    planner.settle()
    assert view_model.latest_shift.job_by_id["OUT"].ready_min == 72
    assert view_model.run.plan.moves_by_job["OUT"][0].pick_min == pick_min
