"""Shifts, runs and edits are kept, whatever happens to the workspace."""

import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from yardplanner.model.geometry import CraneTimes
from yardplanner.model.yard import Slot
from yardplanner.store.errors import Trouble, WorkspaceError
from yardplanner.store.workspace import Workspace
from yardplanner.ui.dialogs.form import FormDialog, NameDialog
from yardplanner.ui.widgets.theme import DARK, LIGHT, themes


def click_row(planner, item):
    tree = planner.window.list
    at = tree.visualItemRect(item).center()
    planner.qtbot.mouseClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=at)
    planner.settle()


def give_name(planner, name):
    dialog = planner.dialog(NameDialog)
    planner.type_in(dialog.field, name)
    planner.qtbot.keyClick(dialog.field, Qt.Key.Key_Return)
    planner.settle()


def fill_the_disk(monkeypatch, path):
    save = Workspace.save_shift

    def refusing(workspace, *arguments):
        if workspace.path == path:
            raise WorkspaceError(Trouble.FULL, source=str(path))
        return save(workspace, *arguments)

    monkeypatch.setattr(Workspace, "save_shift", refusing)


def test_edits_theme_and_undo_survive_a_restart(planned):
    own = planned.view_model.run
    planned.view_model.pin(["RE"], "A", 12, "by the quay")
    edited = planned.view_model.run
    planned.choose("Dark theme")
    planned.quit()
    themes.use(LIGHT)
    view_model = planned.start().view_model
    assert (view_model.run.plan, view_model.shift, view_model.is_outdated) == (
        edited.plan,
        edited.shift,
        False,
    )
    assert themes.current is DARK
    assert Workspace().load_run(1).plan == own.plan
    assert [entry.load().plan for entry in view_model.other_runs.entries] == [own.plan]
    planned.click("Undo")
    view_model = planned.restart().view_model
    assert (view_model.run.plan, view_model.latest_shift) == (own.plan, own.shift)


def test_runs_are_opened_renamed_duplicated_and_deleted(planned):
    planned.plan()
    assert [entry.key for entry in planned.view_model.other_runs.entries] == [1]
    click_row(planned, planned.window.list.topLevelItem(0).child(1))
    assert planned.window.library.open_ids == (1, 1)
    planned.press("F2", planned.window.list)
    give_name(planned, "first try")
    planned.choose("Duplicate")
    planned.settle()
    assert [run.name for run in Workspace().runs()] == ["first try (copy)", "Plan 2", "first try"]
    planned.choose("Delete")
    planned.click("Delete", planned.dialog(QMessageBox))
    planned.settle()
    assert [run.id for run in Workspace().runs()] == [2, 1]
    assert planned.view_model.run is None


def test_shifts_are_duplicated_renamed_and_deleted(planner, shift):
    planner.start(shift).choose("Duplicate")
    planner.choose("Rename")
    give_name(planner, "night")
    assert [entry.name for entry in Workspace().shifts()] == ["night", "small"]
    for left in ("small", None):
        planner.choose("Delete")
        planner.click("Delete", planner.dialog(QMessageBox))
        planner.settle()
        assert (planner.view_model.shift and planner.view_model.shift.name) == left
    assert not Workspace().shifts()
    planner.window.repaint()


def test_a_run_is_marked_once_its_shift_has_changed(planned):
    planned_for = planned.view_model.shift
    planned.view_model.apply_shift(replace(planned_for, jobs=planned_for.jobs[1:]))
    window = planned.restart().window
    assert window.view_model.shift == planned_for
    assert window.notices.outdated.isVisible()
    assert "shift changed" in window.list.currentItem().text(0)
    planned.click("Plan again")
    planned.settle()
    assert len(window.view_model.shift.jobs) == 6
    assert not window.notices.isVisible()


def test_an_edited_run_is_marked_when_it_is_not_open_too(planned):
    planned.view_model.pin(["RE"], "A", 12)
    planned.plan()
    assert [run.shift_changed for run in Workspace().runs()] == [False, False]
    planned.view_model.pin(["RE"], "A", 11)
    planned.settle()
    assert "shift changed" in planned.window.list.topLevelItem(0).child(1).text(0)
    assert "shift changed" not in planned.window.list.topLevelItem(0).child(0).text(0)


def test_a_kept_yard_serves_a_later_shift(planner, shift):
    planner.start(replace(shift, crane=CraneTimes(0.7))).choose("Keep this yard")
    give_name(planner, "east")
    planner.window.library.add(shift)
    planner.choose("Use a kept yard")
    planner.click("Use", planner.dialog(FormDialog))
    planner.settle()
    assert planner.view_model.shift.crane == CraneTimes(0.7)


def test_the_next_shift_opens_with_the_closing_stock(planned):
    closing_stock = planned.view_model.playback.stock(planned.view_model.end_min).tolist()
    planned.choose("Start the next shift")
    planned.wait_until(lambda: planned.view_model.run is None)
    planned.settle()
    assert list(map(list, planned.view_model.shift.inventory.values())) == closing_stock
    assert len(Workspace().shifts()) == 2


def test_work_that_cannot_be_saved_stays_and_is_saved_elsewhere(planned, monkeypatch):
    fill_the_disk(monkeypatch, Workspace().path)
    planned.view_model.pin(["RE"], "A", 12)
    planned.settle()
    assert "disk is full" in planned.window.notices.unsaved.label.text()
    assert not planned.window.close()
    planned.click("Save elsewhere…", planned.dialog(QMessageBox))
    path = planned.name_file("rescue.sqlite")
    planned.settle()
    assert not planned.window.notices.unsaved.isVisible()
    assert Workspace(path).open_run(1).run.plan.slot_of("RE") == Slot("A", 12)
    assert planned.restart().view_model.run.plan.slot_of("RE") == Slot("A", 12)


def test_another_programs_database_is_left_alone_and_planning_goes_on(planner, shift):
    path = planner.folder / "theirs.db"
    with closing(sqlite3.connect(path)) as db:
        db.execute("CREATE TABLE ships (name)")
    content = path.read_bytes()
    planner.start(shift, path).plan()
    assert "not a Yardplanner workspace" in planner.window.notices.unsaved.label.text()
    planner.click("Save elsewhere…")
    ours = planner.name_file("ours.sqlite")
    planner.settle()
    assert len(Workspace(ours).runs()) == 1
    assert path.read_bytes() == content


def test_another_windows_edit_is_not_overwritten(planned):
    other = Workspace()
    stored = other.load_shift(1)
    theirs = other.save_shift(stored, replace(stored.shift, horizon_min=99))
    planned.view_model.pin(["RE"], "A", 12)
    assert "small (my copy)" in planned.read_message()
    planned.settle()
    assert other.load_shift(1) == theirs
    assert other.open_run(other.runs(2)[0].id).run.plan.slot_of("RE") == Slot("A", 12)


def test_a_file_opened_again_leads_to_its_run(planned, shift):
    planned.quit()
    assert planned.start(shift).window.library.open_ids == (1, 1)
    assert len(Workspace().shifts()) == 1


def test_an_edit_made_while_a_run_is_being_opened_is_no_conflict(planned):
    planned.window.library.open(1)
    planned.view_model.pin(["RE"], "A", 12)
    planned.settle()
    planned.view_model.pin(["RE"], "A", 11)
    planned.settle()
    assert [entry.name for entry in Workspace().shifts()] == ["small"]
    assert Workspace().load_shift(1).shift.job_by_id["RE"].to_bay == 11


@pytest.mark.parametrize("run_id", [1, None])
def test_an_edit_made_during_a_deletion_brings_nothing_back(planned, run_id):
    library = planned.window.library
    library.open(1, run_id)
    planned.settle()
    planned.choose("Delete")
    box = planned.dialog(QMessageBox)
    next(button for button in box.buttons() if button.text() == "Delete").click()
    planned.view_model.pin(["RE"], "A", 12)
    planned.settle()
    assert [entry.name for entry in Workspace().shifts()] == (["small"] if run_id else [])
    assert not Workspace().runs()


def test_the_top_row_says_that_a_run_is_being_opened(planned):
    window, headline = planned.window, planned.window.headline
    window.library.open(*window.library.open_ids)
    assert (headline.verdict.value.text(), headline.bar.isVisible()) == ("Opening…", True)
    planned.settle()
    assert (headline.verdict.value.text(), headline.bar.isVisible()) == ("✓ Check passed", False)
