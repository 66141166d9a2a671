from PySide6.QtCore import Qt

from tests.quay_shifts import stopped_run
from tests.stacked_run import stacked_run
from tests.ui.analysis_kit import cell_centre, open_tabs, point_at, varied_run
from yardplanner.ui.state.preferences import Preferences


def first_row(page):
    model = page.grid.model()
    return [model.index(0, column).data() for column in range(model.columnCount())]


def click_first_row(qtbot, page):
    at = cell_centre(page.grid, 0, 0)
    qtbot.mouseClick(page.grid.viewport(), Qt.MouseButton.LeftButton, pos=at)


def test_a_vessel_follows_the_time_cursor_and_selects_its_jobs(qtbot):
    view_model, _, tab = open_tabs(qtbot, stacked_run(), "Calls")
    assert first_row(tab)[6:] == ["0 of 1", "", "1", "1", "1", "1", "2.0 min"]
    view_model.set_minute(20)
    qtbot.waitUntil(lambda: first_row(tab)[6:11] == ["1 of 1", "", "0", "1", "0"])
    click_first_row(qtbot, tab)
    assert view_model.selection.jobs == ("load",)


def test_a_call_is_shown_whole_and_against_its_etd(qtbot):
    _, _, tab = open_tabs(qtbot, stopped_run(), "Calls")
    row = first_row(tab)
    assert row[:5] == ["Ada 019N", "06:10", "07:30", "07:20", "10 min late"]
    assert row[6:9] == ["10 of 17", "", "7"]


def test_a_stop_has_its_container_and_cause_in_the_list_and_in_its_lane(qtbot):
    view_model, tabs, tab = open_tabs(qtbot, stopped_run(), "Stops")
    cause = "the seaside crane is out of service until 07:04"
    assert first_row(tab)[1:] == ["06:42", "Ada", "QC1", "L2", "load", "B", cause]
    click_first_row(qtbot, tab)
    assert view_model.selection.jobs == ("L2",)
    view = tabs.turn_to("Quay cranes").view
    qtbot.wait(1)
    assert view.hit(point_at(view, 50, 0.5)).text.endswith(f"the load of L2:\n{cause}")
    later = view.hit(point_at(view, 91, 0.5))
    assert (later.text.splitlines()[0], later.selection) == ("L7: load, number 7", None)


def test_a_longer_drive_keeps_more_agvs_busy(qtbot):
    _, _, page = open_tabs(qtbot, stopped_run(), "AGVs")
    assert page.shown.peak == 2  # that of L2, which stands at its block, and one more
    page.drive.setValue(5)
    assert (page.shown.peak, Preferences().get("agv_drive_min", 0.0)) == (3, 5)


def test_a_shift_that_names_no_vessel_has_no_such_tab(qtbot):
    view_model, tabs, _ = open_tabs(qtbot, stacked_run(), "Calls")
    assert tabs.offers("Calls")
    view_model.show(varied_run())
    assert not tabs.offers("Calls")
