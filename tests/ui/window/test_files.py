"""What comes into the window and goes out of it."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtWidgets import QApplication, QMessageBox

from yardplanner import check, read_plan, read_shift, write_plan
from yardplanner.model.objective import Bound
from yardplanner.paths import shipped
from yardplanner.store.workspace import Workspace
from yardplanner.ui.app import show_failure
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.guide import GuideDialog
from yardplanner.ui.editor import ShiftEditor
from yardplanner.ui.importing import ImportDialog


def drop(planner, *paths):
    mime = QMimeData()
    mime.setUrls([QUrl.fromLocalFile(path) for path in paths])
    how = (
        Qt.DropAction.CopyAction,
        mime,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(planner.window, kind(QPointF(300, 300), *how))


def export(planner, action, name):
    planner.choose(action)
    return planner.save_as(name)


def test_dropped_tables_are_imported_and_planned(planner, shift):
    tables = [shipped("data", "monday-early", name) for name in ("jobs.csv", "stock.csv")]
    drop(planner.start(shift), *tables)
    planner.finish_import()
    assert len(planner.plan().view_model.run.plan.moves_by_job) == 931
    assert [entry.runs for entry in Workspace().shifts()] == [1, 0]


def test_a_pasted_table_is_imported(planner, shift):
    planner.start(shift)
    QApplication.clipboard().setText(
        "container\tkind\tready_min\tblock\tbay\nX1\toutbound\t5\tB01\t30\n"
    )
    planner.press("Ctrl+V")
    assert planner.dialog(ImportDialog).sources.sources
    QApplication.clipboard().clear()


def test_an_updated_list_leads_to_a_replan(planned):
    (path := planned.folder / "update.csv").write_text(
        "id,kind,ready_min\n"
        + "".join(f"IN{n},inbound,{1 + 4 * n + 3 * (n == 4)}\n" for n in range(5))
    )
    planned.view_model.set_minute(10)
    planned.choose("Import an update or a gate log")
    planned.dialog(ImportDialog).add_files([path])
    planned.finish_import()
    assert planned.dialog(ChangesDialog)
    assert planned.view_model.run.plan.replanned_at == (10,)
    assert planned.view_model.run.plan.moves_by_job["IN4"][0].pick_min >= 20


def test_an_edit_in_the_editor_is_saved_and_outdates_the_run(planned):
    planned.click("Edit shift")
    editor = planned.dialog(ShiftEditor)
    planned.type_in(next(f for f in editor.basics.inputs if f.text() == "0.5"), "0.6")
    planned.click("Save", editor)
    view_model = planned.restart().view_model
    assert (view_model.latest_shift.crane.handle_min, view_model.shift.crane.handle_min) == (
        0.6,
        0.5,
    )
    assert view_model.is_outdated


def test_a_new_shift_is_made(planner, shift):
    planner.start(shift).press("Ctrl+N")
    planner.click("Make the shift", planner.dialog(ShiftEditor))
    planner.settle()
    assert [entry.jobs for entry in Workspace().shifts()] == [0, 7]
    assert planner.plan().view_model.run.plan.moves == ()


def test_exported_files_hold_the_plan_and_open_again(planned):
    run = planned.view_model.run
    files = export(planned, "Plan file", "p.json"), export(planned, "Shift file", "s.json")
    assert check(read_shift(files[1]), read_plan(files[0])).passed
    assert "IN3" in export(planned, "Work orders", "orders.csv").read_text(encoding="utf-8-sig")
    assert "A bay 1,4" in export(planned, "Stock list", "stock.csv").read_text(encoding="utf-8-sig")
    assert export(planned, "Handover report", "report.pdf").read_bytes().startswith(b"%PDF")
    assert QImage(export(planned, "Picture of the yard", "yard.png")).width() == 1600
    drop(planned, *files)
    planned.wait_until(lambda: planned.view_model.run is not run)
    planned.settle()
    assert planned.view_model.run.plan.moves == run.plan.moves
    assert [entry.runs for entry in Workspace().shifts()] == [1, 1]


def test_a_plan_file_cannot_claim_a_bound(planner, shift):
    planner.start(shift).view_model.pin(["IN0", "IN1"], "B", 4)
    plan = planner.plan().view_model.run.plan
    planner.view_model.release(["IN0", "IN1"])
    write_plan(
        replace(plan, bound=Bound(plan.figures.objective)), path := planner.folder / "p.json"
    )
    before = planner.view_model.run
    drop(planner, path)
    planner.wait_until(lambda: planner.view_model.run is not before)
    assert not planner.view_model.run.plan.is_optimal


def test_a_broken_plan_is_refused(planned):
    run = planned.view_model.run
    write_plan(replace(run.plan, moves=run.plan.moves[1:]), path := planned.folder / "bad.json")
    drop(planned, path)
    assert "bad.json" in planned.read_message()
    assert planned.view_model.run is run


def test_help_opens_the_guide_with_its_pictures(planner, shift):
    planner.start(shift).press("F1")
    pages = planner.dialog(GuideDialog).pages
    assert "Replan from here" in pages.toPlainText()
    assert not pages.loadResource(2, QUrl("images/window.png")).isNull()


def test_a_failure_that_repeats_is_logged_and_shown_once(planner, shift):
    planner.start(shift)
    for _ in range(3):
        show_failure(planner.window, KeyError, KeyError("frame"), None)
    assert len(planner.window.findChildren(QMessageBox)) == 1
    assert "yardplanner.log" in planner.read_message()


def test_every_key_in_the_guide_is_a_shortcut(planner, shift):
    keys = shipped("docs", "guide.md").read_text(encoding="utf-8").partition("## Keys")[2]
    actions = planner.start(shift).window.actions()
    bound = [key.toString() for action in actions for key in action.shortcuts()]
    assert len(bound) == len(set(bound))
    assert set(re.findall("`(.+?)`", keys)) <= set(bound)


def test_a_workspace_cannot_claim_a_proof(planner, shift):
    planner.start(shift).view_model.pin(["IN0", "IN1"], "B", 4)
    run = planner.plan().view_model.run
    claim = replace(run.plan, bound=Bound(run.plan.figures.objective))
    run_id = Workspace().add_run(replace(run, shift=shift, plan=claim), 1)
    planner.window.library.open(1, run_id)
    planner.settle()
    assert planner.view_model.run.plan.moves == claim.moves
    assert "proven" not in planner.window.headline.verdict.remark.text()


def test_import_adds_to_a_new_shift(planner, shift):
    planner.start(shift).press("Ctrl+N")
    planner.confirm(ShiftEditor)
    (path := planner.folder / "jobs.csv").write_text("id,kind,ready_min\nX,inbound,5\n")
    planner.click("Import")
    planner.dialog(ImportDialog).add_files([path])
    planner.finish_import()
    assert [(entry.name, entry.jobs) for entry in Workspace().shifts()] == [
        ("New shift", 1),
        ("small", 7),
    ]


@pytest.mark.parametrize(
    ("action", "name"), [("Plan file", "p.json"), ("Picture of the yard", "y.png")]
)
def test_an_export_over_an_open_file_can_be_tried_again(planned, monkeypatch, action, name):
    def as_on_windows(*_):
        raise PermissionError(13, "Access is denied")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        planned.choose(action)
        path = planned.name_file(name)
        box = planned.dialog(QMessageBox)
    assert "Close it" in box.text()
    assert not path.exists()
    planned.click("Try again", box)
    planned.wait_until(lambda: name in planned.window.statusBar().currentMessage())
    assert path.stat().st_size
