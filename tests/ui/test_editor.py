from dataclasses import replace
from datetime import datetime, timedelta, timezone

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QPushButton

from tests.shifts import quick_run
from tests.ui.analysis_kit import cell_centre, varied_run
from yardplanner.model.shift import Job, Kind
from yardplanner.ui.editor import ShiftEditor
from yardplanner.ui.editor.data_sheet_dialog import DataSheetDialog

LEFT = Qt.MouseButton.LeftButton
START = datetime(2026, 3, 29, 2, 30, 7, tzinfo=timezone(timedelta(hours=8)))


def editor_of(qtbot, shift):
    editor = ShiftEditor(None, shift)
    qtbot.addWidget(editor, before_close_func=lambda editor: editor.done(0))
    with qtbot.waitActive(editor):
        editor.open()
    return editor


def turn_to(editor, title):
    page = next(page for page in editor.pages if page.table.title == title)
    editor.tabs.setCurrentWidget(page)
    return page


def fill(qtbot, editor, name, text):
    column = editor.draft.basics.column_of(name)
    editor.basics.inputs[column].selectAll()
    qtbot.keyClicks(editor.basics.inputs[column], text)
    return editor.basics.remarks[column]


def click_cell(qtbot, page, row, column, modifier=Qt.KeyboardModifier.NoModifier):
    qtbot.mouseClick(page.grid.viewport(), LEFT, modifier, cell_centre(page.grid, row, column))


def type_on(qtbot, text, *, enter=True):
    for letter in text:
        qtbot.keyClicks(QApplication.focusWidget(), letter)
    if enter:
        qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
        QApplication.processEvents()


def save(qtbot, editor):
    qtbot.mouseClick(next(b for b in editor.buttons.buttons() if "Cancel" not in b.text()), LEFT)
    return not editor.isVisible()


def test_what_is_not_touched_is_not_lost(qtbot):
    shift = replace(varied_run().shift, start=START)
    editor = editor_of(qtbot, shift)
    for page in editor.pages:
        turn_to(editor, page.table.title).grab()
    turn_to(editor, "Shift")
    fill(qtbot, editor, "name", "Renamed")
    editor.basics.start.setDate(editor.basics.start.date().addDays(1))
    editor.basics.inputs[0].setFocus()
    qtbot.keyClick(editor.basics.inputs[0], Qt.Key.Key_Return)
    assert editor.isVisible()
    qtbot.keyClick(editor, Qt.Key.Key_Return, Qt.KeyboardModifier.ControlModifier)
    assert editor.shift == replace(shift, name="Renamed", start=START + timedelta(days=1))


def test_a_new_shift_is_made_and_can_be_planned(qtbot):
    editor = editor_of(qtbot, None)
    editor.basics.blocks.setValue(2)
    fill(qtbot, editor, "landside_bays", "3")
    stock = turn_to(editor, "Stock")
    click_cell(qtbot, stock, 0, 1)
    click_cell(qtbot, stock, 1, 3, Qt.KeyboardModifier.ShiftModifier)
    type_on(qtbot, "12")
    jobs = turn_to(editor, "Jobs")
    qtbot.mouseClick(jobs.add_button, LEFT)
    for column, text in enumerate(["MSKU1", "delivery", "06:30", "B02"]):
        click_cell(qtbot, jobs, 0, column)
        type_on(qtbot, text)
    click_cell(qtbot, jobs, 0, 4)
    type_on(qtbot, "2", enter=False)
    assert save(qtbot, editor)
    assert editor.shift.jobs == (Job("MSKU1", Kind.DELIVERY, 30, "B02", 2),)
    assert editor.shift.inventory == dict.fromkeys(("B01", "B02"), (12,) * 3 + (0,) * 26)
    assert len(quick_run(editor.shift, "rule").plan.moves) == 1


def test_an_error_shows_at_its_field_and_keeps_the_dialog_open(qtbot):
    editor = editor_of(qtbot, varied_run().shift)
    remark = fill(qtbot, editor, "horizon_min", "long")
    qtbot.waitUntil(lambda: remark.text() == "'long' is not a number")
    assert not save(qtbot, editor)
    fill(qtbot, editor, "horizon_min", "90")

    jobs = turn_to(editor, "Jobs")
    click_cell(qtbot, jobs, 3, 5)
    type_on(qtbot, "2")
    turn_to(editor, "Shift")
    assert not save(qtbot, editor)
    wrong = jobs.model.index(3, 5)
    assert (editor.tabs.currentWidget(), jobs.grid.currentIndex()) == (jobs, wrong)
    assert "needs a seaside bay (9 to 12)" in wrong.data(Qt.ItemDataRole.ToolTipRole)
    assert remark.property("role") == "muted"

    qtbot.mouseClick(jobs.remove_button, LEFT)
    assert save(qtbot, editor)
    assert (editor.shift.horizon_min, "across" in editor.shift.job_by_id) == (90, False)


def test_a_shift_that_does_not_fit_is_flagged_but_can_be_kept(qtbot):
    editor = editor_of(qtbot, varied_run().shift)
    stock = turn_to(editor, "Stock")
    click_cell(qtbot, stock, 0, 12)
    qtbot.keyClick(stock.grid, Qt.Key.Key_Delete)
    qtbot.waitUntil(editor.problem_list.isVisible)
    assert editor.problem_list.item(0).text().startswith("A bay 12 holds 0 containers, but 1 is")
    assert save(qtbot, editor)


def test_a_job_is_found_by_its_container(qtbot):
    jobs = turn_to(editor_of(qtbot, varied_run().shift), "Jobs")
    qtbot.keyClicks(jobs.search, "msku")
    assert jobs.grid.currentIndex().data() == "across"


def test_changes_are_not_discarded_unasked(qtbot):
    editor = editor_of(qtbot, varied_run().shift)
    fill(qtbot, editor, "name", "Other")
    qtbot.keyClick(editor, Qt.Key.Key_Escape)
    assert editor.isVisible()
    box = editor.findChild(QMessageBox)
    qtbot.mouseClick(box.button(QMessageBox.StandardButton.Discard), LEFT)
    assert (editor.isVisible(), editor.shift) == (False, varied_run().shift)


def test_the_keys_undo_and_redo_a_whole_field_and_a_cell(qtbot):
    editor = editor_of(qtbot, shift := varied_run().shift)
    click_cell(qtbot, turn_to(editor, "Stock"), 0, 1)
    type_on(qtbot, "1")
    turn_to(editor, "Shift")
    (name := editor.basics.inputs[0]).setFocus()
    fill(qtbot, editor, "name", "Other")
    edited = editor.draft.shift()
    for key, expected in ((Qt.Key.Key_Z, shift), (Qt.Key.Key_Y, edited)):
        for _ in range(2):
            qtbot.keyClick(name, key, Qt.KeyboardModifier.ControlModifier)
        assert (editor.draft.shift(), name.text()) == (expected, expected.name)


def test_a_data_sheet_gives_the_crane_times(qtbot):
    editor = editor_of(qtbot, varied_run().shift)
    next(b for b in editor.findChildren(QPushButton) if "data sheet" in b.text()).click()
    dialog = editor.findChild(DataSheetDialog)
    dialog.gantry[0].setValue(120)
    dialog.bay_pitch.setValue(6)
    dialog.accept()
    crane = editor.draft.shift().crane
    assert (crane.travel_min_per_bay, crane.setup_min) == (0.05, 0.0833)
