"""Whether each job's block and bays suit its kind."""

from collections.abc import Sequence
from functools import cache

from yardplanner.files.importing.build.job_rows import ListedJob, end_of
from yardplanner.files.importing.progress import Listener, paced
from yardplanner.model.shift import Job, Kind
from yardplanner.model.validation import Fault, job_faults
from yardplanner.model.yard import Layout


def check_places(jobs: Sequence[ListedJob], layout: Layout, progress: Listener) -> None:
    """The blocks are known to exist by now, so one stands for all those of the usual shape."""
    usual = next((block for block in layout.blocks if block not in layout.shapes), None)

    @cache
    def faults_of(
        kind: Kind, block: str | None, bay: int | None, to_bay: int | None, to_row: int | None
    ) -> list[Fault]:
        return job_faults(Job("any", kind, 0, block, bay, to_bay, to_row=to_row), layout)

    for job in paced(jobs, len(jobs), progress):
        if (
            job.kind is None
            or not job.place_is_read
            or (layout.has_stacks and not job.row.is_sound)
        ):
            continue
        block = job.block and (job.block if job.block in layout.shapes else usual)
        for field, cause, *_ in faults_of(job.kind, block, job.bay, job.to_bay, job.to_row):
            end = end_of(job, field)
            wanted = {"block": end.block, "to_row": end.row}.get(field, end.bay)
            column = end.column_for(wanted, job.row)
            if job.row.table.has(column):
                job.row.reject(column, cause)
            else:
                job.row.reject(None, f"{cause}, and no column was read as one", "columns")
