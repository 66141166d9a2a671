"""What a shift and its plan do for later shifts."""

from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.state import StackState
from yardplanner.planning.changes.relays import job_served


def relays_ahead(shift: Shift) -> list[Job]:
    """Those not yet begun whose container has a later job, and none that needs them now."""
    wanted = {job.label for job in shift.later}
    relays = (job for job in shift.jobs if job.kind is Kind.RELAY and not job.in_zone)
    return [job for job in relays if job.label in wanted and not job_served(shift, job)]


def digs_ahead(shift: Shift, plan: Plan) -> list[Move]:
    """The reshuffles that no job of this shift needs, off a container that has a later job."""
    wanted, state, found = {job.label for job in shift.later}, StackState(shift), []
    for move in plan.moves_by_time:
        state.make(move)
        is_spare = move.job is None and move not in plan.job_served
        if is_spare and move.from_stack and wanted.intersection(state.labels_in(move.from_stack)):
            found.append(move)
    return found
