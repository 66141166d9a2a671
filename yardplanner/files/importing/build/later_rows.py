"""Rows past the shift's end. A yard of stacks keeps them, but none may stop the import."""

from collections.abc import Iterator, Sequence

from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.job_times import span
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.words import counted


def is_one(job: ListedJob, horizon_min: float) -> bool:
    return job.is_timed and horizon_min <= job.ready_min <= MAX_MINUTES


def settle(jobs: Sequence[ListedJob], horizon_min: float) -> None:
    """A bad one is left out with its cause, and no job of the shift waits for a later one."""
    for job in jobs:
        row = job.row
        if job.ready_min < horizon_min:
            if job.follows and job.follows.ready_min >= horizon_min:
                job.follows = None
                cause = "that job is not in the shift, so this one does not wait for it"
                row.tell(Level.WARNING, Field.AFTER, cause)
        elif not row.is_sound:
            row.findings = tuple(
                one._replace(level=Level.LEFT_OUT, cause=f"{one.cause}, so it is not kept")
                for one in row.findings
                if one.level is Level.REJECTED
            )


def kept(jobs: Sequence[ListedJob], horizon_min: float) -> Iterator[Finding]:
    if minutes := [job.ready_min for job in jobs if job.ready_min >= horizon_min]:
        some = counted(len(minutes), "job is", "jobs are")
        reach = span(max(minutes) - horizon_min)
        yield Finding(Level.NOTE, f"{some} kept for later shifts, up to {reach} past its end")
