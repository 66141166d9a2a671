import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit

from tests.ui.analysis_kit import MARKUP, cell_centre, column_texts, open_tabs, varied_run
from yardplanner.model.yard import Slot
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.tables.job_editing import SlotBox

LEFT = Qt.MouseButton.LeftButton
BY_READY = ["in1", "in2", "across", "landed", "=1+1", "fetched", "in3"]


@pytest.fixture
def tab(qtbot):
    return open_tabs(qtbot, varied_run(), "Jobs")[2]


def place_of(tab, name):
    return [column.name for column in tab.model.columns].index(name)


def shown(tab, name="Job"):
    return column_texts(tab.grid, place_of(tab, name))


def click_job(qtbot, tab, job, name="Job", modifier=Qt.KeyboardModifier.NoModifier):
    at = cell_centre(tab.grid, shown(tab).index(job), place_of(tab, name))
    qtbot.mouseClick(tab.grid.viewport(), LEFT, modifier, at)
    return at


def open_cell(qtbot, tab, job, name):
    qtbot.mouseDClick(tab.grid.viewport(), LEFT, pos=click_job(qtbot, tab, job, name))
    return tab.grid.findChild(SlotBox if name == "Slot" else QLineEdit)


def enter(qtbot, editor, text):
    qtbot.keyClick(editor, Qt.Key.Key_Delete)
    qtbot.keyClicks(editor, text)
    qtbot.keyClick(editor, Qt.Key.Key_Return)


def test_the_table_shows_pins_notes_waits_and_late_jobs(tab):
    assert shown(tab) == BY_READY
    assert len(set(shown(tab, "Kind"))) == 5
    assert shown(tab, "Pin")[:3] == ["◆ bay", "◆ block", ""]
    assert shown(tab, "Note")[0] == MARKUP
    assert shown(tab, "Main cause") == ["", "crane busy", "", "", "outage", "", ""]
    assert shown(tab, "Late")[4] == "▲ 3.2 min"
    assert shown(tab, "Ready")[4] == "00:00:00"
    tip = tab.model.index(1, place_of(tab, "Wait")).data(Qt.ItemDataRole.ToolTipRole)
    assert "the landside crane is busy with in1" in tip


def test_it_follows_the_time_cursor(tab):
    tab.view_model.set_minute(1.5)
    assert shown(tab, "Now")[:3] == ["under way", "waiting", "to come"]
    tab.view_model.set_minute(60)
    assert set(shown(tab, "Now")) == {"done"}


def test_every_column_sorts_and_the_selection_stays(qtbot, tab):
    click_job(qtbot, tab, "across")
    header = tab.grid.horizontalHeader()

    def sort(name):
        at = cell_centre(tab.grid, 0, place_of(tab, name))
        at.setY(5)
        qtbot.mouseClick(header.viewport(), LEFT, pos=at)
        return shown(tab)

    assert sort("Wait")[:2] == ["=1+1", "in2"]
    assert sort("Job") == sorted(BY_READY)
    assert sort("Job") == sorted(BY_READY, reverse=True)
    for column in tab.model.columns:
        order = sort(column.name)
        assert [order[row] for row in tab.grid.selected_rows()] == ["across"]


def test_filters_combine(qtbot, tab):
    qtbot.keyClicks(tab.search, "msku")
    assert (shown(tab), tab.count.text()) == (["across"], "1 of 7 jobs")
    tab.search.clear()
    for only, jobs in (("Late", ["=1+1"]), ("With a note", ["in1"]), ("Pinned", ["in1", "in2"])):
        tab.only.setCurrentText(only)
        assert shown(tab) == jobs
    tab.kind.setCurrentText("Relay")
    assert (shown(tab), tab.grid.message) == ([], "No job matches.")


def test_a_double_click_jumps_to_the_job(qtbot, tab):
    qtbot.mouseDClick(tab.grid.viewport(), LEFT, pos=click_job(qtbot, tab, "landed"))
    assert (tab.view_model.selection.jobs, tab.view_model.minute) == (("landed",), 20)


@pytest.mark.parametrize(
    ("job", "text", "slot"),
    [("in3", "b 2", Slot("B", 2)), ("across", "11", Slot("B", 11)), ("in1", "A-1", Slot("A", 1))],
)
def test_a_slot_is_typed(qtbot, tab, job, text, slot):
    enter(qtbot, open_cell(qtbot, tab, job, "Slot"), text)
    qtbot.waitUntil(lambda: tab.view_model.run.plan.slot_of(job) == slot)
    qtbot.waitUntil(lambda: shown(tab, "Slot")[BY_READY.index(job)] == str(slot))
    assert shown(tab, "Note")[0] == MARKUP


def test_a_slot_is_picked_from_a_list_of_costs(qtbot, tab):
    box = open_cell(qtbot, tab, "in3", "Slot")
    qtbot.waitUntil(lambda: box.count() > 0)
    offers = [box.itemText(place) for place in range(box.count())]
    assert offers[-1] == "B bay 4 is closed"
    assert not box.model().item(7).isEnabled()
    box.showPopup()
    wanted = box.model().index(
        next(n for n, o in enumerate(offers) if o.startswith("A bay 4 costs")), 0
    )
    box.view().setCurrentIndex(wanted)
    qtbot.keyClick(box.view(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: tab.view_model.shift.job_by_id["in3"].target == Slot("A", 4))


@pytest.mark.parametrize(("text", "cause"), [("Z 1", "is no slot"), ("B 4", "is closed")])
def test_a_slot_that_cannot_be_had_changes_nothing(qtbot, tab, text, cause):
    with qtbot.waitSignal(tab.view_model.refused) as refusal:
        enter(qtbot, open_cell(qtbot, tab, "in3", "Slot"), text)
    assert cause in refusal.args[0]
    assert tab.view_model.run is varied_run()


def test_an_empty_slot_releases_the_pin(qtbot, tab):
    enter(qtbot, open_cell(qtbot, tab, "in1", "Slot"), "")
    qtbot.waitUntil(lambda: not tab.view_model.shift.job_by_id["in1"].is_overridden)


def test_a_note_is_written(qtbot, tab):
    click_job(qtbot, tab, "landed", "Note")
    qtbot.keyClick(tab.grid, Qt.Key.Key_Return)
    enter(qtbot, tab.grid.findChild(QLineEdit), "damaged door")
    qtbot.waitUntil(lambda: tab.view_model.shift.job_by_id["landed"].note == "damaged door")


def test_many_jobs_are_pinned_and_released(qtbot, tab):
    click_job(qtbot, tab, "in2")
    click_job(qtbot, tab, "in3", modifier=Qt.KeyboardModifier.ControlModifier)
    qtbot.mouseClick(tab.pin_button, LEFT)
    dialog = tab.findChild(PinDialog)
    dialog.block.setCurrentText("B")
    dialog.accept()
    assert [tab.view_model.run.plan.slot_of(job).block for job in ("in2", "in3")] == ["B", "B"]
    qtbot.mouseClick(tab.release_button, LEFT)
    qtbot.waitUntil(lambda: [pin for pin in shown(tab, "Pin") if pin] == ["◆ bay"])
    assert not tab.release_button.isEnabled()


def test_a_shift_is_listed_before_it_has_a_plan(qtbot):
    _, _, tab = open_tabs(qtbot, varied_run().shift, "Jobs")
    assert shown(tab, "Slot")[:2] == ["A bay 3", "A"]
    assert "Wait" not in [column.name for column in tab.model.columns]
