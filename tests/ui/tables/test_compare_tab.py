from dataclasses import replace

from PySide6.QtCore import Qt

from tests.ui.analysis_kit import cell_centre, column_texts, open_tabs, varied_run
from yardplanner import override
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.widgets.theme import themes

LEFT = Qt.MouseButton.LeftButton


def choose_next(qtbot, tab):
    with qtbot.waitSignal(tab.view_model.other_runs.compared_changed):
        qtbot.keyClick(tab.other, Qt.Key.Key_Down)


def test_two_runs_side_by_side(qtbot):
    view_model, _, tab = open_tabs(qtbot, override(varied_run(), ["in2"], "B", 1), "Compare")
    assert "only run" in tab.jobs.message
    view_model.other_runs.offer(
        [OtherRun.of(1, "Run 1", varied_run()), OtherRun.of(2, "Run 2", varied_run("paper"))]
    )
    choose_next(qtbot, tab)
    changes = dict(zip(column_texts(tab.figures, 0), column_texts(tab.figures, 3), strict=True))
    assert (changes["Truck wait in all"], changes["AGV delay in all"]) == ("−1.1 min", "no change")
    assert (changes["Truck wait, mean"], changes["Truck wait, worst"]) == ("−17 s", "−1.1 min")
    assert [column_texts(tab.jobs, column) for column in (0, 1, 3)] == [
        ["in2"],
        ["other slot"],
        ["B bay 1, 23:31"],
    ]
    qtbot.mouseClick(tab.jobs.viewport(), LEFT, pos=cell_centre(tab.jobs, 0, 0))
    assert view_model.selection.jobs == ("in2",)
    choose_next(qtbot, tab)
    assert "not comparable" in column_texts(tab.figures, 3)


def test_only_a_figure_with_a_weight_is_coloured_as_a_gain_or_a_loss(qtbot):
    run = varied_run()
    view_model, _, tab = open_tabs(qtbot, run, "Compare")
    worse = replace(run.plan.figures, truck_wait_min=999, relay_delay_min=999)
    view_model.other_runs.offer(
        [OtherRun.of(1, "Run 1", replace(run, plan=replace(run.plan, figures=worse)))]
    )
    choose_next(qtbot, tab)
    inks = {
        name: tab.figures.model().index(row, 3).data(Qt.ItemDataRole.ForegroundRole)
        for row, name in enumerate(column_texts(tab.figures, 0))
    }
    assert inks["Truck wait in all"].name() == themes.current.good
    assert inks["Relay delay"].name() == themes.current.muted
