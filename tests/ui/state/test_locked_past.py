"""Whatever a planner does to a shift in force, the moves before its present stay."""

from contextlib import suppress
from dataclasses import replace

from hypothesis import given, reject, settings
from hypothesis import strategies as st
from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

from tests.shifts import quick_run, shifts, small_shift
from tests.stack_shifts import stack_shifts
from yardplanner import Settings, replan
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.geometry import Side
from yardplanner.model.rules import Slots
from yardplanner.model.shift import Job, Kind, Outage
from yardplanner.planning.changes import edits
from yardplanner.planning.lists.update import take_list
from yardplanner.ui.state.view_model import ViewModel


def pin(view_model, job, block, number):
    view_model.pin([job.id], block, 1 + number % view_model.shift.layout.shape(block).bays)


def release(view_model, job, block, number):
    view_model.release([job.id])


def close(view_model, job, block, number):
    since = number / 10 if number % 3 else None
    view_model.edit("close", lambda shift: edits.close(shift, block, 1, since))


def reopen(view_model, job, block, number):
    view_model.edit("reopen", lambda shift: edits.reopen(shift, block))


def take_crane_out(view_model, job, block, number):
    outage = Outage(block, list(Side)[number % 2], number / 10, number / 10 + 2)
    view_model.edit("outage", lambda shift: edits.add_outage(shift, outage))


def edit_shift(view_model, job, block, number):
    shift = view_model.latest_shift
    if job.id in shift.job_by_id:
        late = edits.delay(shift, {job.id: number / 10})
        view_model.apply_shift(late if number % 2 else edits.cancel(shift, [job.id]))


def log_arrival(view_model, job, block, number):
    shift, present_min = view_model.latest_shift, view_model.present_min
    if present_min and (job := shift.job_by_id.get(job.id)):
        log = replace(shift, jobs=(replace(job, ready_min=present_min * number / 100),))
        with suppress(InputError):  # among stacks, it may leave before it has come
            update = take_list(shift, log, view_model.run.plan, present_min, changes_only=True)
            view_model.apply_report(update.shift, "log")


def plan_again(view_model, job, block, number):
    open_shift, at_min = view_model.open_shift, view_model.present_min + number % 3
    quick = Settings(seed=number, iterations=2, population=20)
    with suppress(NoPlanError):
        run = replan(open_shift.shift, open_shift.run.plan, at_min, quick, keep_min=number % 2)
        view_model.step("replan", open_shift.with_run(run))


def wait(view_model, job, block, number):
    view_model.set_in_force(view_model.open_shift.advanced(view_model.present_min + number / 25))


def undo(view_model, *_):
    view_model.undo()


def redo(view_model, *_):
    view_model.redo()


def must_be_no_fault(refusal):
    assert "yardplanner.log" not in refusal


OPERATIONS = [pin, release, close, reopen, take_crane_out, edit_shift, log_arrival, plan_again]
OPERATIONS += [plan_again, wait, wait, undo, undo, redo]


@settings(max_examples=25)
@given(
    (shifts(most_jobs=12) | stack_shifts(most_jobs=10)).filter(lambda shift: shift.jobs),
    st.lists(st.tuples(st.sampled_from(OPERATIONS), st.integers(0, 99)), min_size=12, max_size=24),
)
def test_no_sequence_of_operations_changes_a_move_before_the_present(shift, operations):
    try:
        run = quick_run(shift, "dispatch")
    except NoPlanError:  # a tight yard of stacks may have none
        reject()
    # With a parent, or the collector could delete it on the thread of a later example's task.
    view_model = ViewModel(run, QApplication.instance())
    view_model.refused.connect(must_be_no_fault)
    view_model.set_in_force(view_model.open_shift.issued(1, Slots.OPEN, follows_clock=False))

    reported = set()  # told to be late or cancelled in good time, and those that wait for them

    def made_before(minute):
        moves = view_model.run.plan.moves
        return {move for move in moves if move.pick_min < minute and move.job not in reported}

    for operation, number in operations:
        present_min, earlier = view_model.present_min, view_model.latest_shift
        made = made_before(present_min)
        jobs, blocks = view_model.shift.jobs or shift.jobs, shift.layout.blocks
        operation(view_model, jobs[number % len(jobs)], blocks[number % len(blocks)], number)
        while view_model.is_repairing:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        assert view_model.present_min >= present_min
        assert made_before(present_min) == made
        if operation is edit_shift:
            changed = {job.id for job in set(earlier.jobs) - set(view_model.latest_shift.jobs)}
            for _ in shift.jobs:
                changed |= {job.id for job in shift.jobs if job.after in changed}
            reported |= changed
    view_model.deleteLater()


def test_only_a_report_takes_a_move_out_of_the_past_and_its_undo_puts_it_back():
    run = quick_run(small_shift(*(Job(f"J{n}", Kind.INBOUND, 2 * n) for n in range(3))), "rule")
    view_model = ViewModel(run)
    view_model.set_in_force(view_model.open_shift.issued(5, Slots.OPEN, follows_clock=False))
    without = edits.cancel(run.shift, ["J1"])
    assert not view_model.apply_shift(without)
    assert view_model.apply_report(without, "J1 never came")
    view_model.step(
        "replan", view_model.open_shift.with_run(replan(without, run.plan, 5, run.settings))
    )
    assert set(run.plan.moves) ^ set(view_model.run.plan.moves) == {*run.plan.moves_by_job["J1"]}
    view_model.undo()
    assert (view_model.run, view_model.present_min) == (run, 5)
