from dataclasses import replace

import pytest

from tests.shifts import quick_run, small_shift
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import edits
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.state.view_model import ViewModel


@pytest.fixture
def view_model():
    jobs = [Job(f"J{number}", Kind.INBOUND, number) for number in range(3)]
    return ViewModel(quick_run(small_shift(*jobs, blocks=("A", "B")), "rule"))


def test_undo_and_redo_return_exactly_the_same_states(view_model):
    before = view_model.open_shift
    assert view_model.pin(["J0"], "B", 4, "heavy")
    after = view_model.open_shift
    assert view_model.run.plan.slot_of("J0") == Slot("B", 4)
    view_model.undo()
    assert (view_model.run, view_model.latest_shift) == (before.run, before.shift)
    view_model.redo()
    assert (view_model.run, view_model.latest_shift) == (after.run, after.shift)
    assert [step.action for step in view_model.open_shift.copy.history] == ["edit", "undo", "redo"]


def test_a_large_plan_is_mended_and_undone_on_another_thread(view_model, qtbot, monkeypatch):
    monkeypatch.setattr("yardplanner.ui.state.view_model._MOST_JOBS_REPAIRED_AT_ONCE", 2)
    runs = [view_model.run]
    for step in (lambda: view_model.pin(["J0"], "B", 4), view_model.undo, view_model.redo):
        with qtbot.waitSignal(view_model.stepped, timeout=120_000):
            step()
            assert view_model.is_repairing
        runs.append(view_model.run)
    assert runs[0] is runs[2] is not runs[1] is runs[3]
    assert view_model.next_redo is None


def test_a_view_that_is_behind_cannot_select_what_has_gone(view_model):
    view_model.select_jobs(["J0", "gone"])
    assert view_model.selection == Selection(("J0",))


def test_a_refused_edit_says_why_and_keeps_the_plan(view_model, qtbot):
    before = view_model.open_shift
    with qtbot.waitSignal(view_model.refused) as refusal:
        assert not view_model.pin(["J0", "J1", "J2"], "B", 4)
    assert "B bay 4" in refusal.args[0]
    assert "J0, J1 and J2" in refusal.args[0]
    assert view_model.open_shift is before


def test_a_run_keeps_its_own_shift_and_a_pin_reaches_both(view_model):
    planned = view_model.shift
    view_model.apply_shift(edits.close(planned, "A", 1))
    assert view_model.is_outdated
    assert view_model.shift is planned
    view_model.pin(["J0"], "B", 4)
    assert view_model.latest_shift.closed
    assert view_model.latest_shift.job_by_id["J0"].bay == view_model.shift.job_by_id["J0"].bay == 4


def test_a_new_name_does_not_outdate_the_run(view_model):
    view_model.apply_shift(replace(view_model.shift, name="renamed"))
    assert not view_model.is_outdated


def test_nothing_is_edited_while_planning(view_model):
    view_model.set_planning(True)
    assert not view_model.pin(["J0"], "B", 4)


def test_the_selection_and_the_comparison_lose_what_is_gone(view_model):
    entry = OtherRun.of(1, "earlier", view_model.run)
    view_model.other_runs.offer([entry])
    view_model.other_runs.compare_with(entry, entry.load())
    view_model.select_jobs(["J0", "J2"])
    view_model.show(replace(view_model.shift, jobs=view_model.shift.jobs[:1]))
    view_model.other_runs.offer([])
    assert view_model.selection == Selection(("J0",))
    assert view_model.other_runs.compared is None
