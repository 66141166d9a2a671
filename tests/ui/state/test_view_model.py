from dataclasses import replace

import pytest

from tests.shifts import quick_run, small_shift
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Slot
from yardplanner.planning import edits
from yardplanner.ui.state.view_model import Desk, RunEntry, Selection


@pytest.fixture
def desk():
    jobs = [Job(f"J{number}", Kind.INBOUND, number) for number in range(3)]
    return Desk(quick_run(small_shift(*jobs, blocks=("A", "B")), "rule"))


def test_undo_and_redo_return_exactly_the_same_pages(desk):
    before = desk.page
    assert desk.pin(["J0"], "B", 4, "heavy")
    after = desk.page
    assert desk.run.plan.slot_of("J0") == Slot("B", 4)
    desk.undo()
    assert (desk.run, desk.latest_shift) == (before.run, before.shift)
    desk.redo()
    assert (desk.run, desk.latest_shift) == (after.run, after.shift)
    assert [step.action for step in desk.page.copy.history] == ["edit", "undo", "redo"]


def test_a_refused_edit_says_why_and_keeps_the_plan(desk, qtbot):
    before = desk.page
    with qtbot.waitSignal(desk.refused) as refusal:
        assert not desk.pin(["J0", "J1", "J2"], "B", 4)
    assert "B bay 4" in refusal.args[0]
    assert "J0, J1 and J2" in refusal.args[0]
    assert desk.page is before


def test_a_run_keeps_its_own_shift_and_a_pin_reaches_both(desk):
    planned = desk.shift
    desk.apply_shift(edits.close(planned, "A", 1))
    assert desk.is_outdated
    assert desk.shift is planned
    desk.pin(["J0"], "B", 4)
    assert desk.latest_shift.closed
    assert desk.latest_shift.job_by_id["J0"].bay == desk.shift.job_by_id["J0"].bay == 4


def test_a_new_name_does_not_outdate_the_run(desk):
    desk.apply_shift(replace(desk.shift, name="renamed"))
    assert not desk.is_outdated


def test_nothing_is_edited_while_planning(desk):
    desk.set_planning(True)
    assert not desk.pin(["J0"], "B", 4)


def test_the_selection_and_the_comparison_lose_what_is_gone(desk):
    entry = RunEntry.of(1, "earlier", desk.run)
    desk.set_other_runs([entry])
    desk.compare_with(entry)
    desk.select_jobs(["J0", "J2"])
    desk.show(replace(desk.shift, jobs=desk.shift.jobs[:1]))
    desk.set_other_runs([])
    assert desk.selection == Selection(("J0",))
    assert desk.compared is None
