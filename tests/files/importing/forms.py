"""The sample shift's tables, and the means to save them as people do."""

import csv
import io
from dataclasses import replace
from datetime import datetime
from functools import cache

import xlsxwriter

from yardplanner import read_shift
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.read.sheets import Pasted
from yardplanner.model.cargo import ContainerType
from yardplanner.model.notation import Notation
from yardplanner.paths import shipped

MONDAY = shipped("data", "monday-early")
START = datetime(2021, 7, 5, 6)
HEADER = "container,kind,ready,block,bay,to_bay\n"


def grid(name):
    with (MONDAY / f"{name}.csv").open(newline="") as file:
        return list(csv.reader(file))


@cache
def monday():
    """What the tables mean: the shift file, with the lengths and types that it lacks."""
    shift = read_shift(MONDAY / "shift.json")
    classes = {row[0]: (int(row[6]), ContainerType(row[7])) for row in grid("jobs")[1:]}
    jobs = (replace(j, length_ft=classes[j.id][0], type=classes[j.id][1]) for j in shift.jobs)
    return replace(shift, jobs=tuple(jobs))


def assert_monday(shift):
    assert shift.jobs == monday().jobs
    shift = replace(shift, layout=replace(shift.layout, notation=Notation()))
    assert replace(shift, name="monday-early", start=shift.start.replace(tzinfo=None)) == monday()


def changed(rows, column, change):
    """With each filled cell of a column changed."""
    at = rows[0].index(column)
    return [rows[0], *([*r[:at], r[at] and change(r[at]), *r[at + 1 :]] for r in rows[1:])]


def timed(change):
    return changed(grid("jobs"), "ready", lambda text: change(datetime.fromisoformat(text)))


def as_text(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def save(path, rows, encoding="utf-8", **dialect):
    path.write_bytes(as_text(rows, **dialect).encode(encoding))
    return path


def save_workbook(path, **sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path


def read(jobs, stock=None, profile=None, **request):
    """Tables given as text, in a shift that starts on the sample's morning."""
    request = Request(**{"start": START} | request, profile=profile or Profile())
    return read_files([Pasted("list", jobs)], stock and Pasted("counts", stock), request)


def jobs_of(jobs, stock=None, **settings):
    return read(jobs, stock, **settings).accepted().shift.job_by_id


def found(reading, level=Level.REJECTED):
    return [(f.row, f.column, f.value) for f in reading.findings if f.level is level]


def said(reading, level):
    return "\n".join(str(finding) for finding in reading.findings if finding.level is level)
