"""A terminal's lists as a shift to plan: read, given relays, and perhaps merged with another."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.importing.build.request import Imported, Reading, Request
from yardplanner.files.importing.findings import Finding, Level, in_order
from yardplanner.files.importing.importer import STOCK_NOT_USED, read_files
from yardplanner.files.importing.parse.profile import Profile, profile_from_json, read_profile
from yardplanner.files.importing.parse.start import read_start
from yardplanner.files.importing.progress import Listener, unheard
from yardplanner.model.errors import InputError
from yardplanner.model.later import in_step, joined
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.plan import Plan
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.support.collector import collector_paused
from yardplanner.model.validation import faults
from yardplanner.model.words import counted, listed
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.preparing import prepared
from yardplanner.planning.changes.relays import job_served, with_relays, without_relays
from yardplanner.planning.corrections.correction import correct
from yardplanner.planning.corrections.differences import differences
from yardplanner.planning.corrections.stocktake import Stocktake, in_the_zone
from yardplanner.planning.lists.update import Update, take_list
from yardplanner.planning.lists.windows import spread_over_windows


class Purpose(Enum):
    NEW = "A new shift"
    UPDATE = "The open shift's full list"
    CHANGES = "Changes only, or a gate log"
    ADD = "More jobs for the open shift"


@dataclass(frozen=True)
class Merge:
    """How a list goes into a shift that is there already."""

    purpose: Purpose
    shift: Shift
    plan: Plan | None = None
    at_min: float = 0.0
    take_stock: bool = False

    def suited(self, request: Request) -> Request:
        """Overrides come off, so that a row that names no place gets the listed one."""
        shift = edits.release(self.shift, [job.id for job in self.shift.jobs if job.listed])
        request = request.into(shift, is_changes_only=self.purpose is Purpose.CHANGES)
        return replace(
            request,
            passes_over_stock=self.purpose is Purpose.ADD and not (self.take_stock or self.at_min),
        )


@dataclass(frozen=True)
class RelayChoice:
    look_ahead_min: float = 0.0
    dropped: Collection[str] = ()  # containers

    def __post_init__(self) -> None:
        if not 0 <= self.look_ahead_min <= MAX_MINUTES:
            cause = f"the look-ahead is {self.look_ahead_min}; use 0 to {MAX_MINUTES:,} minutes"
            raise InputError(cause)


class AddedRelay(NamedTuple):
    relay: Job
    place: str  # of its container, or how that comes
    serves: Job | None  # None for a container that leaves in a later shift
    leaves_min: float | None
    vessel: str | None
    is_dropped: bool


class Outcome(NamedTuple):
    reading: Reading  # with the shift as it is to be planned
    relays: Sequence[AddedRelay] = ()
    update: Update | None = None


def import_shift(
    jobs: Path | str | Sequence[Path | str],
    stock: Path | str | None = None,
    *,
    yard: Shift | None = None,
    start: datetime | time | str | None = None,
    horizon_min: float = 480,
    profile: Path | str | None = None,
    seed: int = 1,
    skip_bad_rows: bool = False,
    progress: Listener | None = None,
    bay_numbers: str | None = None,
    time_zone: str | None = None,
    stacks: bool = False,
    settle_stacks: bool = False,
    look_ahead_min: float = 0.0,
    drop_relays: Collection[str] = (),
) -> Imported:
    """Make a shift from tables, a folder of them, or a ConFlowGen export.

    The result has the `shift`, and `findings` that name every row left out and every assumption.
    `yard` gives the layout, bay rules and crane times, and `profile` is a saved mapping, which
    `bay_numbers`, `time_zone` and `stacks` amend. `drop_relays` names containers.
    `progress` is called with fractions of 1, and an exception from it abandons the import.

    Raises InputError with everything that is wrong, and NoPlanError if the containers do not fit.
    """
    stated = profile_from_json(
        {"bay_numbers": bay_numbers, "time_zone": time_zone, "stacks": stacks}
    )
    mapping = (Profile() if profile is None else read_profile(profile)).amended(stated)
    if isinstance(start, str):
        start = read_start(start, mapping.date_order)
    request = Request(yard, start, horizon_min, mapping, seed=seed, settle_stacks=settle_stacks)
    choice = RelayChoice(look_ahead_min, drop_relays)
    sources = [jobs] if isinstance(jobs, Path | str) else jobs
    reading = read_files(sources, stock, request, progress or unheard)
    return complete(reading, choice).reading.accepted(skip_bad_rows)


@collector_paused()
def complete(reading: Reading, choice: RelayChoice, merge: Merge | None = None) -> Outcome:
    """Raises InputError if the list and the shift that it goes into do not make a shift."""
    if (shift := reading.shift) is None:
        return Outcome(reading)
    update = _merged(shift, reading, merge) if merge else None
    shift = update.shift if update else shift
    if merge and merge.at_min and not choice.look_ahead_min:
        shift = with_relays(shift)  # a shift that has begun keeps the preparing that it has
    else:
        shift = prepared(shift, choice.look_ahead_min)
    shift = spread_over_windows(shift)
    known = merge.shift.job_by_id if merge else {}
    relays = _added_relays(shift, _worked_out(shift, reading, known), choice)
    if dropped := [one.relay.id for one in relays if one.is_dropped]:
        shift = in_step(without_relays(shift, dropped))
    said = _findings_on(relays, choice)
    if merge and reading.has_stock and not merge.take_stock:
        said.append(_stock_not_used(merge))
    if shift.layout.has_stacks:
        said += (Finding(Level.PROBLEM, str(fault)) for fault in faults(shift))
    elif choice.look_ahead_min:
        cause = "a look-ahead needs a yard of stacks, and this is a yard of counts"
        said.append(Finding(Level.WARNING, cause, setting="stacks"))
    if update and merge and shift is not update.shift:
        update = _ending_in(shift, update, merge.shift)
    is_sound = not any(finding.level is Level.PROBLEM for finding in said)
    is_judged = is_sound and (update or dropped or shift.layout.has_stacks)
    reading = replace(
        reading,
        shift=shift if is_sound else None,
        findings=in_order([*reading.findings, *said]) if said else reading.findings,
        shortages=tuple(shortages(shift)) if is_judged else reading.shortages,
    )
    return Outcome(reading, relays, update)


def _stock_not_used(merge: Merge) -> Finding:
    """Once a shift has begun, a fresh list is not the stock that it opened with."""
    if not merge.at_min:
        return Finding(Level.WARNING, STOCK_NOT_USED, setting="take_stock")
    way = "use Correct the yard in the window, or `yardplanner next --at MINUTE --stock TABLE`"
    return Finding(Level.WARNING, f"{STOCK_NOT_USED}. For the yard as it is now, {way}")


def _merged(fresh: Shift, reading: Reading, merge: Merge) -> Update:
    # Before a shift has begun, its own lists also tell when its containers leave.
    renews_stock = fresh.layout.has_stacks and merge.purpose is Purpose.ADD and not merge.at_min
    takes_stock = merge.take_stock and reading.has_stock
    shift, said = merge.shift, ""
    if takes_stock and renews_stock:
        shift, fresh, said = _restocked(shift, fresh)
    update = take_list(
        shift,
        fresh,
        merge.plan,
        merge.at_min,
        changes_only=merge.purpose is not Purpose.UPDATE,
        cancelled=reading.cancelled,
        take_stock=merge.take_stock if reading.has_stock else renews_stock,
        unread=reading.unread,
    )
    if shift is merge.shift:
        return update
    return _ending_in(update.shift, replace(update, remarks=(said, *update.remarks)), merge.shift)


def _restocked(shift: Shift, fresh: Shift) -> tuple[Shift, Shift, str]:
    """The jobs that were carried over, as far as the fresh stock has not shown them to be done."""
    waiting = [in_the_zone(shift, j.label, j, j.block or "") for j in fresh.jobs if j.in_zone]
    correction = correct(shift, None, 0.0, Stocktake((*fresh.containers, *waiting)))
    rest = replace(correction.rest, done=shift.done)
    jobs = tuple(job for job in fresh.jobs if not job.in_zone)
    said = differences(correction).in_words()
    return rest, replace(fresh, containers=rest.containers, jobs=jobs), said


def _ending_in(shift: Shift, update: Update, before: Shift) -> Update:
    """With the relays that were added or dropped since the list was taken in."""
    was, now = joined(before).job_by_id, joined(shift).job_by_id
    return replace(
        update,
        shift=shift,
        added=tuple(job for job in now.values() if job.id not in was),
        dropped=tuple(job for job in was.values() if job.id not in now),
        moved=tuple(pair for pair in update.moved if pair[1].id in now),
    )


def _worked_out(shift: Shift, reading: Reading, known: Collection[str]) -> list[Job]:
    """The relays that are neither listed nor in the shift that the list goes into."""
    read = reading.shift.jobs if reading.shift else ()
    on_rows = {j.label for j in read if j.kind is Kind.RELAY and j.id not in reading.added_relays}
    relays = (job for job in shift.jobs if job.kind is Kind.RELAY)
    return [job for job in relays if job.label not in on_rows and job.id not in known]


def _added_relays(shift: Shift, relays: Sequence[Job], choice: RelayChoice) -> list[AddedRelay]:
    dropped, notation = {name.upper() for name in choice.dropped}, shift.layout.notation
    found = []
    for job in relays:
        cargo, serves = shift.cargo_of(job), job_served(shift, job)
        if isinstance(cargo, Job):
            place = notation.name(job.source) if job.source else f"comes as {cargo.kind}"
        else:
            place = notation.place_of(cargo)
        leaves_min = serves.ready_min if serves else cargo.leaves_min
        vessel = (serves and serves.worked_vessel) or cargo.vessel
        is_dropped = not dropped.isdisjoint((job.label.upper(), job.id.upper()))
        found.append(AddedRelay(job, place, serves, leaves_min, vessel, is_dropped))
    return sorted(found, key=lambda one: one.leaves_min or 0.0)


def _findings_on(relays: Sequence[AddedRelay], choice: RelayChoice) -> list[Finding]:
    kept = [one for one in relays if not one.is_dropped]
    found = []
    if kept:
        needed = sum(one.serves is not None for one in kept)
        cause = f"{counted(needed, 'relay was', 'relays were')} worked out for this shift's jobs"
        if len(kept) > needed:
            cause += f", and {len(kept) - needed:,} for containers that leave in later shifts"
        found.append(Finding(Level.NOTE, cause, setting="look_ahead"))
    if lost := [one.serves.id for one in relays if one.is_dropped and one.serves]:
        some = counted(len(lost), "job needs its relay, and is", "jobs need their relays, and are")
        found.append(Finding(Level.WARNING, f"{some} dropped too: {listed(lost)}"))
    names = {name.upper() for one in relays for name in (one.relay.label, one.relay.id)}
    if unknown := sorted(name for name in choice.dropped if name.upper() not in names):
        cause = f"no relay was worked out for {listed(unknown)}, so there is none to drop"
        found.append(Finding(Level.WARNING, cause))
    return found
