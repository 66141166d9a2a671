"""A study's questions, and the variants of a shift that answer them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from yardplanner.model.clock import day_and_clock
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.relays import with_relays
from yardplanner.planning.studies.cranes import with_cranes
from yardplanner.planning.studies.maintenance import Maintenance, starting_times
from yardplanner.planning.studies.special_bays import with_special_bays
from yardplanner.planning.studies.zone import with_zone_after


class Question(StrEnum):
    ZONE = "Where should the transfer zone be?"
    CRANES = "What do two cranes gain over one?"
    MAINTENANCE = "When is a crane best taken out for maintenance?"


class Variant(NamedTuple):
    question: Question
    name: str
    shift: Shift  # without its relays
    is_as_now: bool = False
    needs: str = ""  # what else had to change for it


def variants(
    shift: Shift,
    zone: Sequence[int],
    cranes: Sequence[int],
    maintain: Maintenance | None,
    until_min: float,
) -> Iterator[Variant]:
    """All get the same vehicles. Relays and pins to bays suit only one yard, so none has those."""
    bare, layout = _without_relays_and_bays(shift), shift.layout
    for bays in dict.fromkeys(zone):
        is_as_now = all(layout.shape(block).landside_bays == bays for block in layout.blocks)
        name = counted(bays, "landside bay")
        moved, needs = with_special_bays(with_zone_after(bare, bays), layout)
        yield _checked(Variant(Question.ZONE, name, moved, is_as_now, needs))
    for count in dict.fromkeys(cranes):
        is_as_now = all(layout.shape(block).cranes == count for block in layout.blocks)
        name = counted(count, "crane")
        yield _checked(Variant(Question.CRANES, name, with_cranes(bare, count), is_as_now))
    if maintain:
        for minute in starting_times(shift, maintain, until_min):
            name = (
                f"{maintain.block} {maintain.crane} out from {day_and_clock(shift.start, minute)}"
            )
            with_outage = edits.add_outage(bare, maintain.outage(minute))
            yield _checked(Variant(Question.MAINTENANCE, name, with_outage))


def _checked(variant: Variant) -> Variant:
    try:
        require_well_formed(with_relays(variant.shift))
    except InputError as error:
        raise InputError(f"with {variant.name}, {cause}" for cause in error.problems) from error
    return variant


def _without_relays_and_bays(shift: Shift) -> Shift:
    every = (*shift.jobs, *shift.later)
    relays = {job.id for job in every if job.kind is Kind.RELAY and not job.in_zone}

    def freed(job: Job) -> Job:
        if (job.bay, job.to_bay) == (None, None) and job.after not in relays:
            return job
        after = None if job.after in relays else job.after
        bay = job.bay if job.in_zone else None
        return replace(job, bay=bay, to_bay=None, to_row=None, listed=None, after=after)

    return replace(
        shift,
        jobs=tuple(freed(job) for job in shift.jobs if job.id not in relays),
        later=tuple(freed(job) for job in shift.later if job.id not in relays),
    )
