"""In a yard of stacks, the words for an override that the engine has refused."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter

from yardplanner.model.clock import clock
from yardplanner.model.containers import Stack
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Shift
from yardplanner.model.stacks.refusals import refusal
from yardplanner.model.stacks.state import Stacked, StackState

_MOST_EXPLAINED = 10  # each takes a pass over the plan
_pin_of = attrgetter("block", "target_bay", "to_row")


def row_refusal(state: StackState, container: Stacked, row: Stack, minute: float) -> str | None:
    """What stands in a row changes, so a reason that rests on it comes with its time."""
    if (found := refusal(state, container, row, minute)) is None:
        return None
    when = f", as of {clock(state.shift.start, minute)}" if found.in_the_way else ""
    return f"{state.shift.layout.notation.name(row)} {found.reason}{when}"


def refused_pins(run: Run, edited: Shift) -> list[str]:
    """The new pins that break a rule in the stacks as the run's plan has them at that move."""
    was = run.shift.job_by_id
    pinned = (job for job in edited.jobs if job.target_bay and job.id in was)
    new = (job for job in pinned if _pin_of(job) != _pin_of(was[job.id]))
    return [words for job in islice(new, _MOST_EXPLAINED) for words in _refused(run, job)]


def _refused(run: Run, job: Job) -> Iterator[str]:
    shift, move = run.shift, run.plan.moves_by_job[job.id][-1]
    state = StackState.at(shift, run.plan, move.pick_min)
    block, bay = job.block or move.block, job.target_bay or 0
    rows = [job.to_row] if job.to_row else range(1, (shift.layout.shape(block).rows or 0) + 1)
    container = state.carried_by(move)
    reasons = [row_refusal(state, container, Stack(block, bay, row), move.pick_min) for row in rows]
    if all(reasons):
        yield f"{job.label} cannot go there: {'; '.join(filter(None, reasons))}"
