from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.shifts import quick_run, small_shift
from tests.stacked_run import stacked_run
from yardplanner.model.checker import checked
from yardplanner.model.shift import Job, Kind
from yardplanner.model.words import duration
from yardplanner.ui.dialogs.stress import StressDialog

PATIENCE_MS = 300_000  # the first test may have to compile


@pytest.fixture(autouse=True)
def few_days(monkeypatch):
    monkeypatch.setattr("yardplanner.ui.dialogs.stress._MOST_JOBS_DRAWN", 0)


@pytest.fixture
def run():
    trucks = (Job(f"in{n}", Kind.INBOUND, n / 2) for n in range(8))
    return quick_run(small_shift(*trucks, Job("out", Kind.OUTBOUND, 3, "A", 9), blocks="AB"))


def opened(qtbot, run, earlier=None):
    dialog = StressDialog(None, run, earlier)
    qtbot.addWidget(dialog, before_close_func=lambda _: dialog.reject())
    with qtbot.waitActive(dialog):
        dialog.show()
    qtbot.waitUntil(dialog.watch.isEnabled, timeout=PATIENCE_MS)
    return dialog


def lines(dialog):
    items = map(dialog.figures.topLevelItem, range(dialog.figures.topLevelItemCount()))
    return [[item.text(column) for column in range(4)] for item in items]


def test_the_same_days_are_shown_three_ways(qtbot, run):
    dialog = opened(qtbot, run)
    header, ways = dialog.figures.headerItem(), dialog.outcome.ways.values()
    assert [header.text(n) for n in (1, 2, 3)] == ["This plan", "With fixed slots", "No plan"]
    typical, bad = (line[1:] for line in lines(dialog) if line[0] == "Mean truck wait")
    assert typical == [duration(way.truck_wait_min.median / 8) for way in ways]
    assert bad == [duration(way.truck_wait_min.p95 / 8) for way in ways]


def test_enter_in_a_field_does_not_close_it_and_the_fields_are_used(qtbot, run):
    dialog = opened(qtbot, run)
    for field, text in ((dialog.agv_spread, "4"), (dialog.no_show, "25"), (dialog.replays, "7")):
        field.setFocus()
        field.selectAll()
        qtbot.keyClicks(field, text)
        qtbot.keyClick(field, Qt.Key.Key_Return)
    assert dialog.isVisible()
    dialog.again.click()
    qtbot.waitUntil(dialog.watch.isEnabled, timeout=PATIENCE_MS)
    result = dialog.outcome
    assert (result.agv_spread_min, result.no_show, result.replays) == (4, 0.25, 7)
    again = opened(qtbot, run, result)
    assert (again.outcome, again.no_show.value(), lines(again)) == (result, 25, lines(dialog))


@pytest.mark.parametrize("way", range(3))
def test_the_worst_day_opens_as_a_checked_run(qtbot, run, way):
    dialog = opened(qtbot, run)
    result = dialog.outcome
    dialog.way.setCurrentIndex(way)
    with qtbot.waitSignal(dialog.day_chosen, timeout=PATIENCE_MS) as chosen:
        dialog.watch.click()
    day, title = chosen.args
    objective = [*result.ways.values()][way].objectives[result.worst_day]
    assert checked(day.shift, day.plan).figures.objective == pytest.approx(objective, rel=1e-3)
    assert "(the worst)" in title
    assert title.endswith(("this plan", "fixed slots", "no plan")[way])
    assert not dialog.isVisible()


def test_stacks_add_their_digging_and_windows_are_told_of(qtbot):
    load, truck = stacked_run().shift.jobs
    shift = replace(stacked_run().shift, jobs=(load, replace(truck, window_min=10)))
    dialog = opened(qtbot, replace(stacked_run(), shift=shift))
    assert "Reshuffles and blockers" in [line[0] for line in lines(dialog)]
    assert "1 vehicle has an appointment window" in dialog.layout().itemAt(0).widget().text()
