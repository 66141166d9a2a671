"""Which slot each job has, who comes to each bay, and the room that is left."""

from collections import Counter
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.room.shortages import landside_room
from yardplanner.model.shift import DEPARTURES, Job, Outage, Shift
from yardplanner.model.yard import BayUse, Slot
from yardplanner.planning.changes.edits import given_slot, is_pinned
from yardplanner.present.arrays.timetable import Timetable

# Where a container can be sent: a bay, or in a yard of stacks a row of one.
Place = Slot | Stack


class Room(NamedTuple):
    use: BayUse
    places: int


def slot_of(job: Job, plan: Plan | None) -> Slot | None:
    """The slot that an override would change: the given one, else the one that the plan chose."""
    return Slot(*_planned_place(job, plan)[:2]) if plan else given_slot(job)


def place_of(shift: Shift, job: Job, plan: Plan | None) -> Place | None:
    """As `slot_of`, but down to the row where that is known."""
    if plan:
        return _planned_place(job, plan)
    if ends_in_yard(job):
        return Stack(*job.target, job.to_row) if job.target and job.to_row else job.target
    if not shift.layout.has_stacks:
        return job.source
    container = shift.container_by_name.get(job.label)
    is_first = shift.jobs_by_container[job.label][0] is job
    return container.stack if container and is_first else None


def ends_in_yard(job: Job) -> bool:
    return job.kind not in DEPARTURES


def can_be_moved(shift: Shift, job: Job) -> bool:
    """Among stacks, a job that takes a container away has no place to choose."""
    return not shift.layout.has_stacks or ends_in_yard(job)


def pinned_jobs(shift: Shift, table: Timetable | None) -> list[Job]:
    """A timetable has found them already."""
    if table:
        return table.jobs_where(table.is_pinned)
    return [job for job in shift.jobs if is_pinned(shift, job)]


def jobs_at(shift: Shift, plan: Plan | None, slot: Slot) -> list[Job]:
    """All that bring a container to a bay or take one from it."""
    if plan:
        moves = (move for side in Side for move in plan.moves_by_crane.get((slot.block, side), []))
        ids = (m.job for m in moves if slot.bay in (round(m.from_bay), round(m.to_bay)))
        jobs = [shift.job_by_id[job] for job in dict.fromkeys(ids) if job]
    else:
        places = ((job, job.source, job.target, place_of(shift, job, None)) for job in shift.jobs)
        jobs = [job for job, *its in places if any(p and p[:2] == slot for p in its)]
    return sorted(jobs, key=lambda job: job.called_min)


def bay_of_container(playback: Playback, name: str, minute: float) -> Slot | None:
    """The bay that it stands in; else the nearest in time of those that it leaves or goes to."""
    stays = [
        (abs(at - minute), stack)
        for move in playback.plan.moves_by_container.get(name, [])
        for at, stack in ((move.pick_min, move.from_stack), (playback.end_of(move), move.to_stack))
        if stack
    ]
    stack = playback.stacks.whereabouts(name, minute).stack if playback.stacks else None
    stack = stack or min(stays, key=itemgetter(0), default=(0, None))[1]
    return Slot(stack.block, stack.bay) if stack else None


def outage_at(shift: Shift, block: str, crane: Side, minute: float) -> Outage | None:
    """A real one, before one that only stands for a move of the shift before."""
    found = (o for o in shift.outages_of(block, crane) if o.from_min <= minute < o.to_min)
    return min(found, key=lambda outage: outage.is_carried_over, default=None)


def room_left(shift: Shift, plan: Plan | None) -> list[Room]:
    """How many more inbound containers the open landside bays of each use could take."""
    chosen = Counter((move.block, move.to_bay) for move in (plan.moves if plan else ()))
    # A plan's moves hold the settled targets too.
    places: Counter[BayUse] = Counter()
    for (block, use), bays in landside_room(shift, () if plan else shift.jobs).items():
        places[use] += sum(left - chosen[block, bay] for bay, left in bays.items())
    return [Room(use, places[use]) for use in sorted(places, key=str)]


def find_container(shift: Shift, text: str) -> str | None:
    """The container that best matches a number, a job's id or a truck, or part of one.

    Letter case, spaces and hyphens do not count, as people write `abcu 123456-0`.
    """
    wanted = _bare(text)
    of_jobs = ((name, j.label) for j in shift.jobs for name in (j.label, j.id, j.truck) if name)
    in_stock = ((container.container, container.container) for container in shift.containers)
    partly = None
    for name, container in chain(of_jobs, in_stock) if wanted else ():
        if (bare := _bare(name)) == wanted:
            return container
        if partly is None and wanted in bare:
            partly = container
    return partly


def _planned_place(job: Job, plan: Plan) -> Place:
    moves = plan.moves_by_job[job.id]
    if ends_in_yard(job):
        return moves[-1].to_stack or plan.slot_of(job.id)
    return moves[0].from_stack or Slot(moves[0].block, round(moves[0].from_bay))


def _bare(name: str) -> str:
    return name.replace(" ", "").replace("-", "").strip().casefold()
