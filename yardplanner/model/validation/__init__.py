"""What makes a shift malformed. Every fault is found in one pass, and says where it is."""

from dataclasses import replace

from yardplanner.model import limits
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Shift
from yardplanner.model.validation.chains import chain_faults
from yardplanner.model.validation.fault import Fault
from yardplanner.model.validation.jobs import job_faults, link_faults
from yardplanner.model.validation.later import later_faults
from yardplanner.model.validation.setting import (
    closure_faults,
    layout_faults,
    outage_faults,
    time_faults,
)
from yardplanner.model.validation.stock import container_faults, count_faults
from yardplanner.model.validation.vessels import vessel_faults

__all__ = ["Fault", "faults", "job_faults", "require_plannable", "require_well_formed"]


def require_well_formed(
    shift: Shift, source: str | None = None, *, edit_of: Shift | None = None
) -> None:
    """Raise InputError if the shift is malformed. It names any lack of room too."""
    found = faults(shift, edit_of)
    if found:
        raise InputError([*map(str, found), *_shortages_despite(shift, found)], source)


def require_plannable(shift: Shift, source: str | None = None) -> None:
    """As `require_well_formed`, and raise NoPlanError if the containers do not fit.

    The later jobs are no part of a plan, so nothing about them stands in its way.
    """
    require_well_formed(replace(shift, later=()) if shift.later else shift, source)
    if lacking := shortages(shift):
        raise NoPlanError(lacking, source)


def faults(shift: Shift, edit_of: Shift | None = None) -> list[Fault]:
    """What it shares with `edit_of`, a well-formed shift, is not looked at again."""
    layout, found = shift.layout, [*time_faults(shift)]
    # Nothing else can be judged against a layout that makes no sense.
    if broken := layout_faults(layout) or _excesses(shift):
        return found + broken
    if edit_of and edit_of.layout != layout:
        edit_of = None
    if not layout.has_stacks:
        found += count_faults(shift)
    elif edit_of is None or edit_of.containers is not shift.containers:
        found += container_faults(shift)
    found += [*closure_faults(shift), *outage_faults(shift), *vessel_faults(shift)]
    sound = edit_of.job_by_id if edit_of else {}
    for job in shift.jobs:
        if sound.get(job.id) is not job:
            found += job_faults(job, layout)
    found += link_faults(shift)
    found += [*chain_faults(shift, found)]
    return found or later_faults(shift, edit_of)


def _excesses(shift: Shift) -> list[Fault]:
    sizes = [
        ("jobs", len(shift.jobs), limits.MAX_JOBS),
        ("later jobs", len(shift.later), limits.MAX_JOBS),
        ("containers", len(shift.containers), limits.MAX_CONTAINERS),
    ]
    return [
        Fault(name, f"there are {count:,} {name}; the limit is {limit:,}")
        for name, count, limit in sizes
        if count > limit
    ]


def _shortages_despite(shift: Shift, found: list[Fault]) -> list[str]:
    """The lack of room among the jobs that are sound, so that one pass shows all there is."""
    if shift.layout.has_stacks or any(f.job is None and f.slot is None for f in found):
        return []
    unsound = {fault.job for fault in found if fault.field in ("block", "bay", "to_bay")}
    overfull = {fault.slot for fault in found}
    jobs = tuple(job for job in shift.jobs if job.id not in unsound)
    return shortages(shift, jobs, skip=overfull)
