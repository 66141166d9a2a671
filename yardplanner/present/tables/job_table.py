"""The job table as the planner has sorted and filtered it."""

from typing import NamedTuple

from yardplanner.model.shift import Kind
from yardplanner.present.arrays.timetable import Ints
from yardplanner.present.tables.job_columns import COLUMNS, READY
from yardplanner.present.tables.job_list import JobColumn, JobList, Only

_SAMPLE_ROWS = 20


class Query(NamedTuple):
    sort_by: JobColumn
    descending: bool
    text: str
    kind: Kind | None
    only: Only


class JobTable(NamedTuple):
    jobs: JobList
    query: Query  # by `READY`, if the column that was asked for has gone
    columns: list[JobColumn]
    rows: Ints
    samples: list[list[str]]  # by column, the texts that its width is judged by


def job_table(jobs: JobList, query: Query) -> JobTable:
    columns = [column for column in COLUMNS if column.is_shown(jobs)]
    if query.sort_by not in columns:
        query = query._replace(sort_by=READY, descending=False)
    rows = jobs.rows(**query._asdict())
    some = rows[:_SAMPLE_ROWS].tolist()
    if id_lengths := [len(job.id) for job in jobs.jobs]:
        some.append(id_lengths.index(max(id_lengths)))
    samples = [[column.text(jobs, number) for number in some] for column in columns]
    return JobTable(jobs, query, columns, rows, samples)
