from PySide6.QtCore import Qt

from tests.stacked_run import stacked_run
from tests.ui.analysis_kit import cell_centre, open_tabs, varied_run


def first_row(tab):
    model = tab.grid.model()
    return [model.index(0, column).data() for column in range(model.columnCount())]


def test_a_vessel_follows_the_time_cursor_and_selects_its_jobs(qtbot):
    view_model, _, tab = open_tabs(qtbot, stacked_run(), "Vessels")
    assert first_row(tab) == ["Ada", "06:08", "0 of 1", "", "1", "1", "1", *["2.0 min"] * 3]
    view_model.set_minute(20)
    qtbot.waitUntil(lambda: first_row(tab)[2:6] == ["1 of 1", "", "1", "0"])
    at = cell_centre(tab.grid, 0, 0)
    qtbot.mouseClick(tab.grid.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert view_model.selection.jobs == ("load",)


def test_a_shift_that_names_no_vessel_has_no_such_tab(qtbot):
    view_model, tabs, tab = open_tabs(qtbot, stacked_run(), "Vessels")
    assert tabs.isTabVisible(tabs.indexOf(tab))
    view_model.show(varied_run())
    assert not tabs.isTabVisible(tabs.indexOf(tab))
