"""Where a shift is large, tabs and edits work on other threads, and show that they do."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.ui.analysis_kit import column_texts, open_tabs, varied_run
from yardplanner import override
from yardplanner.ui.state.other_runs import OtherRun


@pytest.fixture(autouse=True)
def _every_shift_is_large(monkeypatch):
    monkeypatch.setattr("yardplanner.ui.state.shown._MANY_JOBS", 0)


def wait_for(qtbot, tab):
    qtbot.waitUntil(lambda: tab.view_model.turns.are_over and not tab.is_working)


@pytest.mark.parametrize("name", ["Gantt", "Crane paths", "Waits", "Closing stock"])
def test_a_chart_ends_on_the_latest_plan(qtbot, name):
    view_model, _, tab = open_tabs(qtbot, varied_run(), name)
    for bay in (1, 2):
        view_model.show(override(varied_run(), ["in2"], "B", bay))
    wait_for(qtbot, tab)
    assert tab.shown.table.plan is view_model.run.plan
    assert tab.view.isVisible()
    assert tab.updatesEnabled()


def test_the_job_table_keeps_its_rows_until_the_latest_filter_is_done(qtbot):
    view_model, _, tab = open_tabs(qtbot, varied_run(), "Jobs")
    wait_for(qtbot, tab)
    qtbot.keyClicks(tab.search, "in2")
    view_model.select_jobs(["in2"])
    assert tab.is_working
    assert len(column_texts(tab.grid, 0)) == len(view_model.shift.jobs)
    wait_for(qtbot, tab)
    assert column_texts(tab.grid, 0) == ["in2"]
    assert tab.grid.selected_rows() == [0]


def test_work_for_a_shift_that_has_been_closed_is_dropped(qtbot):
    view_model, _, tab = open_tabs(qtbot, varied_run(), "Jobs")
    qtbot.keyClicks(tab.search, "in")
    view_model.show(None)
    wait_for(qtbot, tab)
    assert column_texts(tab.grid, 0) == []


def test_runs_are_compared(qtbot):
    view_model, _, tab = open_tabs(qtbot, override(varied_run(), ["in2"], "B", 1), "Compare")
    view_model.other_runs.offer([OtherRun.of(1, "Run 1", varied_run())])
    qtbot.keyClick(tab.other, Qt.Key.Key_Down)
    qtbot.waitUntil(lambda: column_texts(tab.jobs, 0) == ["in2"])


def test_a_shift_with_no_plan_is_edited_on_another_thread(qtbot):
    view_model, _, _ = open_tabs(qtbot, varied_run().shift, "Gantt")
    for edit in (
        lambda: view_model.pin(["in3"], "B", 1),
        lambda: view_model.apply_shift(replace(view_model.shift, name="Day")),
    ):
        with qtbot.waitSignal(view_model.stepped):
            edit()
            assert view_model.is_repairing
    assert (view_model.shift.name, view_model.shift.job_by_id["in3"].bay) == ("Day", 1)
