"""A call's loads and discharges, put in the queues of its quay cranes and timed by their turns."""

import math
import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import pairwise

from yardplanner.files.importing.build.calls import ListedCall
from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.known_jobs import KnownJobs
from yardplanner.files.importing.build.timeline import DECIMALS
from yardplanner.files.importing.cells import key
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.model.shift import AGV_KINDS, Kind
from yardplanner.model.vessels import ALL_CRANES
from yardplanner.model.words import counted

USUAL_MOVES_PER_HOUR = 25  # of one quay crane

# The jobs that are numbered together, and whether each list is then numbered by itself.
_NUMBERINGS: tuple[tuple[Callable[[ListedJob], Hashable], bool], ...] = (
    (lambda job: job.quay_crane, False),
    (lambda job: (job.quay_crane, job.kind), True),
    (lambda job: None, False),
    (lambda job: job.kind, True),
)


def spell_cranes_alike(jobs: Sequence[ListedJob]) -> None:
    """`QC1`, `qc 01` and `1` are one crane, which keeps its first spelling."""
    spellings: dict[str, str] = {}
    for job in jobs:
        if job.quay_crane:
            bare = re.sub(r"^(qc|sts|(quay)?crane|kran)?0*(?=\d)", "", key(job.quay_crane))
            job.quay_crane = spellings.setdefault(bare, job.quay_crane)


def give_cranes(jobs: Sequence[ListedJob], known: KnownJobs, *, among_stacks: bool) -> None:
    """To the jobs that name none. One with a time of its own keeps the crane that it had."""
    for job in jobs:
        if job.kind in AGV_KINDS and (among_stacks or job.worked_vessel) and not job.quay_crane:
            was = known.find(job.label, job.id, job.kind) if job.ready_field else None
            job.quay_crane = (was and was.quay_crane) or ALL_CRANES
            if was and job.sequence is None:
                job.sequence = was.sequence


def time_in_turn(jobs: Sequence[ListedJob], call: ListedCall, *, by_itself: bool) -> list[Finding]:
    """A crane's k-th move is ready k - 1 cycles after work starts.

    Lists that name no cranes run side by side, each at the vessel's rate.
    """
    found = []
    untimed = [job for job in jobs if job.ready_field is None and not job.is_cancelled]
    cranes = {job.quay_crane for job in jobs if job.quay_crane and not job.is_cancelled}
    naming_cranes = {job.row.table for job in jobs if job.quay_crane}
    rate = call.moves_per_hour or USUAL_MOVES_PER_HOUR
    is_shared = call.moves_per_hour and not call.has_a_rate_per_crane
    of_a_crane = rate / max(1, len(cranes)) if is_shared else rate
    if untimed and not call.moves_per_hour:
        each = f" for each of its {counted(len(cranes), 'quay crane')}" * (len(cranes) > 1)
        cause = f"vessel {call.vessel} has no rate, so {rate} moves an hour were assumed{each}"
        call.row.tell(Level.WARNING, Field.VESSEL, cause)
    lines: dict[str | Kind | None, list[ListedJob]] = {}
    for job in untimed:
        if not job.quay_crane and job.row.table in naming_cranes:
            cause = f"it has no quay crane, and is put in a queue called {ALL_CRANES}"
            found.append(_finding(job, Field.QUAY_CRANE, cause))
            job.quay_crane = ALL_CRANES
        lines.setdefault(job.quay_crane or job.kind, []).append(job)
    for line in lines.values():
        moves_per_hour = of_a_crane * (1 if line[0].quay_crane else max(1, len(cranes)))
        for turn, job in enumerate(_in_order(line, by_itself=by_itself)):
            job.ready_min = round((call.start_min or 0) + turn * 60 / moves_per_hour, DECIMALS)
            job.is_timed = True
    return found


def _in_order(jobs: list[ListedJob], *, by_itself: bool) -> list[ListedJob]:
    """Where numbers do not decide, discharges come first. A job with none is last in its list."""
    last = {
        kind: max(
            (j.sequence for j in jobs if j.kind is kind and j.sequence is not None), default=none
        )
        for kind, none in ((Kind.DISCHARGE, -math.inf), (Kind.OUTBOUND, math.inf))
    }

    def turn(job: ListedJob) -> tuple[bool, float, bool, bool]:
        is_a_load = job.kind is Kind.OUTBOUND
        number = last[job.kind or Kind.OUTBOUND] if job.sequence is None else job.sequence
        return is_a_load and by_itself, number, is_a_load, job.sequence is None

    return sorted(jobs, key=turn)


def question_numbers(jobs: Sequence[ListedJob]) -> tuple[bool, list[Finding]]:
    """Whether each list is numbered by itself, and the faults of the numbering that fits best."""
    numbered = sorted((job for job in jobs if job.sequence is not None), key=_number)
    step = next(
        step
        for step in (100, 10, 5, 1)
        if step == 1 or sum(_number(job) % step == 0 for job in numbered) > 0.75 * len(numbered)
    )
    ways = []
    for series_of, by_itself in _NUMBERINGS:
        series: dict[Hashable, list[ListedJob]] = {}
        for job in numbered:
            series.setdefault(series_of(job), []).append(job)
        faults = [fault for some in series.values() for fault in _faults(some, step)]
        ways.append((sum(weight for weight, _, _ in faults), by_itself, faults))
    _, by_itself, faults = min(ways, key=lambda way: way[0])
    found = [_finding(job, Field.SEQUENCE, cause) for _, job, cause in faults]
    tables = {job.row.table for job in numbered}
    for job in jobs:
        if job.sequence is None and job.row.table in tables and job.row.is_sound:
            outcome = "" if job.ready_field else ", so it goes last in its list"
            found.append(_finding(job, Field.SEQUENCE, f"its sequence number is missing{outcome}"))
    return by_itself, found


def _faults(series: Sequence[ListedJob], step: int) -> Iterator[tuple[int, ListedJob, str]]:
    """Each with how much it speaks against this being one series. A jump to 201 is no gap."""
    for before, job in pairwise((None, *series)):
        assert job is not None
        last, number = _number(before) if before else 0, _number(job)
        if before and number == last:
            if not (job.is_cancelled or before.is_cancelled):
                yield 2, job, f"the sequence number is repeated: {before.row} has it too"
        elif number - last >= 2 * step and (number < 100 or number % 100 > 1):
            first, final = last + step, number - step
            what = (
                f"number {first:g} is" if first >= final else f"numbers {first:g} to {final:g} are"
            )
            yield 1, job, f"sequence {what} missing before it, and no time is kept free for that"


def _number(job: ListedJob) -> float:
    return job.sequence or 0


def _finding(job: ListedJob, field: Field, cause: str) -> Finding:
    """Kept apart from its row, which may be left out of this shift."""
    row = job.row
    cell = row.table.header_of(field), row.text(field)
    return Finding(Level.WARNING, cause, row.table.source, row.number, *cell, job=job.label)
