"""Which slot each job has, who comes to each bay, and the room that is left."""

from collections import Counter
from typing import NamedTuple

from yardplanner.model.plan import Plan
from yardplanner.model.room import landside_room
from yardplanner.model.shift import Job, Shift
from yardplanner.model.yard import BayUse, Slot
from yardplanner.planning.edits import given_slot


class Room(NamedTuple):
    use: BayUse
    places: int


def slot_of(job: Job, plan: Plan | None) -> Slot | None:
    """The slot that an override would change: the given one, else the one that the plan chose."""
    return given_slot(job) or (plan.slot_of(job.id) if plan else None)


def jobs_at(shift: Shift, plan: Plan | None, slot: Slot) -> list[Job]:
    """All that bring a container to a bay or take one from it."""
    jobs = (job for job in shift.jobs if slot in (job.source, job.target, slot_of(job, plan)))
    return sorted(jobs, key=lambda job: job.ready_min)


def room_left(shift: Shift, plan: Plan | None) -> list[Room]:
    """How many more inbound containers the open landside bays of each use could take."""
    chosen = Counter((move.block, move.to_bay) for move in plan.moves) if plan else Counter()
    # A plan's moves hold the settled targets too.
    places: Counter[BayUse] = Counter()
    for (block, use), bays in landside_room(shift, () if plan else shift.jobs).items():
        places[use] += sum(left - chosen[block, bay] for bay, left in bays.items())
    return [Room(use, places[use]) for use in sorted(places, key=str)]


def jobs_of_container(shift: Shift, text: str) -> list[Job]:
    """The jobs of the container that best matches a number, a job's id or a truck, or part of one.

    Letter case, spaces and hyphens do not count, as people write `abcu 123456-0`.
    """
    wanted = _bare(text)
    names = [
        (_bare(name), job) for job in shift.jobs for name in (job.label, job.id, job.truck) if name
    ]
    matches = ((name != wanted, job) for name, job in names if wanted and wanted in name)
    best = min(matches, key=lambda match: match[0], default=None)
    return [job for job in shift.jobs if job.label == best[1].label] if best else []


def _bare(name: str) -> str:
    return name.replace(" ", "").replace("-", "").strip().casefold()
