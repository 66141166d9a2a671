import threading
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QFileDialog,
    QLabel,
    QLineEdit,
    QMessageBox,
    QWidget,
)

from tests.files.importing.forms import HEADER, MONDAY, assert_monday
from tests.shifts import quick_run, small_shift
from yardplanner import import_shift, read_shift
from yardplanner.files.importing.parse.moments import DateOrder
from yardplanner.model.notation import Notation
from yardplanner.planning.changes import edits
from yardplanner.planning.lists.from_lists import Purpose
from yardplanner.ui.importing import ImportDialog, can_import, preview
from yardplanner.ui.importing import dialog as dialog_module
from yardplanner.ui.widgets.task import Task

LEFT = Qt.MouseButton.LeftButton
LISTS = Path(__file__).parents[2] / "fixtures" / "terminal-lists"
FOREIGN = "Kiste\tWas\tETA\tWo\nA\tAUS\t05/07/2021 06:05\tA222051\n"


@pytest.fixture
def opened(qtbot, monkeypatch):
    monkeypatch.setattr(dialog_module, "_PAUSE_MS", 20)
    window = QWidget()
    qtbot.addWidget(window)

    def open_dialog(text=None, **settings):
        dialog = ImportDialog(window, **settings)
        dialog.open()
        if text:
            dialog.add_text(text)
        return settled(qtbot, dialog)

    return open_dialog


def settled(qtbot, dialog):
    qtbot.waitUntil(
        lambda: not dialog.is_reading and not any(t.isRunning() for t in dialog.findChildren(Task)),
        timeout=20_000,
    )
    return dialog


def click(qtbot, dialog, button):
    assert button.isVisible()
    qtbot.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))
    settled(qtbot, dialog)


def pick(qtbot, dialog, choice, title):
    choice.showPopup()
    view = choice.view()
    view.setCurrentIndex(
        choice.model().index(choice.findText(title, Qt.MatchFlag.MatchStartsWith), 0)
    )
    qtbot.keyClick(view, Qt.Key.Key_Return)
    settled(qtbot, dialog)


def name_a_file(qtbot, dialog, path):
    (chooser,) = (one for one in dialog.findChildren(QFileDialog) if one.isVisible())
    chooser.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    chooser.accept()
    settled(qtbot, dialog)


def shown(grid):
    model = grid.model()
    columns = range(model.columnCount())
    return [[model.index(row, c).data() for c in columns] for row in range(model.rowCount())]


def of_files(*paths):
    mime = QMimeData()
    mime.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    return mime


def test_files_are_chosen_and_imported(qtbot, opened):
    dialog = opened()
    assert dialog.invitation.isVisible()
    assert not dialog.go.isEnabled()
    for name in ("jobs.csv", "stock.csv"):
        click(qtbot, dialog, dialog.sources.files)
        name_a_file(qtbot, dialog, MONDAY / name)
    assert dialog.footer.status.text().startswith("931 jobs")
    qtbot.keyClicks(dialog.form.name, "Monday")
    click(qtbot, dialog, dialog.go)
    assert (dialog.result(), dialog.is_new) == (QDialog.DialogCode.Accepted, True)
    assert dialog.shift.name == "Monday"
    assert_monday(dialog.shift)


def test_a_folder_is_dropped_and_removed(qtbot, opened):
    dialog, mime = opened(), of_files(MONDAY)
    actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(600, 300), actions, mime, LEFT, Qt.KeyboardModifier.ShiftModifier)
        QApplication.sendEvent(dialog, event)
    assert event.dropAction() == Qt.DropAction.CopyAction
    assert_monday(settled(qtbot, dialog).preview.shift)
    click(qtbot, dialog, dialog.sources.remove)
    assert not dialog.go.isEnabled()
    assert not can_import(of_files(MONDAY / "shift.json"))


def test_pasted_rows_are_mapped_and_the_profile_serves_again(qtbot, opened, tmp_path):
    dialog = opened()
    QApplication.clipboard().setText(FOREIGN)
    click(qtbot, dialog, dialog.sources.paste)
    QApplication.clipboard().clear()
    assert "no column was recognised" in dialog.question.text.text()
    for header, title in (("Kiste", "Container"), ("Was", "Kind"), ("Wo", "Position")):
        pick(qtbot, dialog, dialog.columns.grid.choices[header], title)
    assert "5 July 2021 or 7 May 2021" in dialog.question.text.text()
    click(qtbot, dialog, dialog.question.buttons["date_order", DateOrder.DAY_FIRST])
    grid = dialog.findings
    qtbot.mouseClick(grid.viewport(), LEFT, pos=grid.visualRect(grid.model().index(0, 0)).center())
    assert dialog.words.isVisible()
    pick(qtbot, dialog, dialog.words.choices["AUS"], "Delivery")
    qtbot.keyClicks(dialog.form.position, "{block:2}{bay:2}{rest}")
    pick(qtbot, dialog, dialog.form.bay_numbers, "Odd-even")
    assert shown(dialog.jobs) == [["A", "delivery", "06:05:00", "A222", "40 ft dry", ""]]

    dialog.profile.save.trigger()
    name_a_file(qtbot, dialog, tmp_path / "tos")
    (tmp_path / "list.tsv").write_text(FOREIGN)
    assert (
        import_shift(tmp_path / "list.tsv", profile=tmp_path / "tos.json").shift
        == dialog.preview.shift
    )
    again = opened(FOREIGN)
    again.profile.load.trigger()
    name_a_file(qtbot, again, tmp_path / "tos.json")
    assert again.preview.shift == dialog.preview.shift


def test_rejected_rows_are_shown_and_skipped_only_by_choice(qtbot, opened, tmp_path):
    dialog = opened(f"{HEADER}A,in,06:05,,,\nB,in,<b>x</b>,,,")
    assert shown(dialog.findings)[0][:5] == ["Rejected", "Pasted 1", "3", "ready", "<b>x</b>"]
    dialog.findings.selectRow(0)
    with_markup = [one for one in dialog.findChildren(QLabel) if "<b>" in one.text()]
    assert {one.textFormat() for one in with_markup} == {Qt.TextFormat.PlainText}
    click(qtbot, dialog, dialog.save_findings)
    name_a_file(qtbot, dialog, tmp_path / "found.csv")
    assert "<b>x</b>" in (tmp_path / "found.csv").read_text("utf-8")
    qtbot.keyClick(dialog, Qt.Key.Key_Return)
    assert dialog.isVisible()
    click(qtbot, dialog, dialog.footer.skip)
    click(qtbot, dialog, dialog.go)
    assert list(dialog.shift.job_by_id) == ["A"]


def test_the_yard_and_the_start_are_chosen(qtbot, opened):
    dialog = opened(f"{HEADER}A,outbound,06:05,A,9,", yards={"North": small_shift})
    assert dialog.preview.shift.jobs == ()
    pick(qtbot, dialog, dialog.form.yard, "North")
    qtbot.keyClicks(dialog.form.start, "2026-03-02")
    assert not dialog.go.isEnabled()
    assert "no time of day" in settled(qtbot, dialog).question.text.text()
    qtbot.keyClicks(dialog.form.start, " 05:00")
    click(qtbot, settled(qtbot, dialog), dialog.go)
    assert (dialog.shift.layout, dialog.shift.jobs[0].ready_min) == (small_shift().layout, 65)


def test_an_updated_list_shows_its_changes_and_asks_for_a_replan(qtbot, opened, tmp_path):
    (tmp_path / "a.csv").write_text(f"{HEADER}A,in,06:05,,,\nB,in,08:00,,,\nC,in,09:00,,,")
    shift = edits.pin(import_shift(tmp_path / "a.csv").shift, ["B"], "B02", 3)
    plan = quick_run(shift, "rule").plan
    dialog = opened(f"{HEADER}B,in,08:30,,,\nD,in,10:00,,,", current=shift, plan=plan, minute=60)
    pick(qtbot, dialog, dialog.form.purpose, "The open shift's full")
    assert dialog.changes.isVisible()
    assert [row[:2] for row in shown(dialog.changes)] == [
        ["Added", "D"],
        ["Dropped", "C"],
        ["Moved", "B"],
    ]
    assert dialog.go.text() == "Apply, and replan from 07:00"
    click(qtbot, dialog, dialog.go)
    assert (dialog.is_new, dialog.replan_at) == (False, 60)
    assert dialog.shift.job_by_id["B"].target == ("B02", 3)


def test_reading_shows_progress_and_can_be_stopped(qtbot, opened, monkeypatch):
    ended = threading.Event()

    def endless(sources, encoding, progress):
        try:
            while not ended.wait(0.005):
                progress(0.5)
        finally:
            ended.set()

    dialog = opened()
    with monkeypatch.context() as patch:
        patch.setattr(preview, "read_sheets", endless)
        dialog.add_files([MONDAY])
        qtbot.waitUntil(lambda: dialog.footer.progress.value() > 0)
        click(qtbot, dialog, dialog.footer.stop)
        qtbot.waitUntil(ended.is_set)
    assert (dialog.footer.status.text(), dialog.go.isEnabled()) == ("Stopped.", False)
    click(qtbot, dialog, dialog.footer.again)
    assert dialog.go.isEnabled()


def test_unreadable_files_get_a_message(qtbot, opened, tmp_path):
    dialog = opened()
    dialog.add_files([tmp_path / "gone.csv"])
    assert "gone.csv: cannot be read" in settled(qtbot, dialog).question.text.text()
    dialog.profile.load.trigger()
    name_a_file(qtbot, dialog, MONDAY / "shift.json")
    assert "is not a profile file" in dialog.findChild(QMessageBox).text()


def test_blank_tables_are_saved(qtbot, opened, tmp_path):
    dialog = opened()
    click(qtbot, dialog, dialog.templates)
    name_a_file(qtbot, dialog, tmp_path / "blank")
    assert import_shift(tmp_path / "blank.xlsx").shift.jobs == ()


def test_a_terminals_lists_need_no_mapping_and_a_relay_can_be_dropped(qtbot, opened):
    dialog = opened()
    dialog.add_files([LISTS / "lists"])
    shift = settled(qtbot, dialog).preview.shift
    assert shift.containers == import_shift(LISTS / "lists", stacks=True).shift.containers
    assert shift.layout.notation.pattern == "{block}-{bay:3}-{row:2}-{tier}"
    assert (replace(shift.layout, notation=Notation()), shift.start) == (
        read_shift(LISTS / "yard.json").layout,
        datetime(2021, 7, 12, 6),
    )
    dialog.tabs.setCurrentWidget(dialog.relays)
    grid = dialog.relays.grid
    assert grid.items
    last = grid.model().index(len(grid.items) - 1, 0)
    grid.setCurrentIndex(last)
    qtbot.keyClick(grid, Qt.Key.Key_Space)
    click(qtbot, settled(qtbot, dialog), dialog.go)
    assert sum(job.kind == "relay" for job in dialog.shift.jobs) == len(grid.items) - 1
    assert f"{last.data()}-relay" not in dialog.shift.job_by_id


def test_a_gap_in_a_stack_is_settled_with_one_button(qtbot, opened):
    dialog = opened(f"{HEADER}A,in,06:05,,,")
    dialog.add_text("unit\tslot\nS\tA-1-1-2\n")
    assert "a gap under S" in settled(qtbot, dialog).question.text.text()
    click(qtbot, dialog, dialog.question.buttons["settle_stacks", True])
    assert dialog.preview.shift.containers[0].tier == 1
    click(qtbot, dialog, dialog.form.stacks)
    assert not dialog.preview.shift.layout.has_stacks


def test_choosing_a_table_shows_its_own_columns(qtbot, opened):
    dialog = opened()
    dialog.add_files([MONDAY / "stock.csv", MONDAY / "jobs.csv"])
    files, stock = settled(qtbot, dialog).sources.list, ["block", "bay", "containers"]
    assert "kind" in dialog.columns.grid.choices
    qtbot.mouseClick(files.viewport(), LEFT, pos=files.visualItemRect(files.item(0)).center())
    assert [row[0] for row in shown(dialog.columns.grid)] == stock
    pick(qtbot, dialog, dialog.columns.table, "jobs")
    assert "kind" in dialog.columns.grid.choices
    pick(qtbot, dialog, dialog.columns.table, "stock")
    assert [row[0] for row in shown(dialog.columns.grid)] == stock


def test_enter_in_a_field_does_not_import(qtbot, opened):
    dialog = opened(f"{HEADER}A,in,06:05,,,")
    for field in (dialog.form.name, dialog.form.start, dialog.form.hours):
        field.setFocus()
        qtbot.keyClick(field, Qt.Key.Key_Return)
        assert settled(qtbot, dialog).isVisible()
    qtbot.keyClick(dialog.form.name, Qt.Key.Key_Return, Qt.KeyboardModifier.ControlModifier)
    assert dialog.shift is not None


def test_any_word_is_mapped_in_the_preview(qtbot, opened):
    dialog = opened("unit,kind,eta,F/E,Size\nA,in,06:05,Q,small")
    pick(qtbot, dialog, dialog.words.choices["F/E:Q"], "Empty")
    pick(qtbot, dialog, dialog.words.choices["Size:small"], "20 ft")
    assert str(dialog.preview.shift.jobs[0].container_class) == "20 ft empty"


def test_dropping_much_must_be_agreed_to_or_taken_as_changes(qtbot, opened, tmp_path):
    (tmp_path / "a.csv").write_text(HEADER + "".join(f"C{n},in,07:00,,,\n" for n in range(30)))
    dialog = opened(f"{HEADER}C1,in,08:30,,,", current=import_shift(tmp_path / "a.csv").shift)
    dialog.choose_updating()
    assert "would drop 29 jobs" in settled(qtbot, dialog).question.text.text()
    assert not dialog.go.isEnabled()
    click(qtbot, dialog, dialog.footer.drop)
    assert dialog.go.isEnabled()
    click(qtbot, dialog, dialog.question.buttons["purpose", Purpose.CHANGES])
    click(qtbot, dialog, dialog.go)
    assert len(dialog.shift.jobs) == 30
