"""A table past a limit is refused from its top and a count of its rows."""

import quopri
import shutil

import pytest

from tests.files.importing.forms import as_text, read, said, save, save_workbook
from tests.files.importing.read.test_files import repacked
from tests.files.importing.read.test_formats import WORKBOOKS, cell, excel_xml
from yardplanner import InputError, import_shift
from yardplanner.files.importing import importer
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse import sizes
from yardplanner.files.importing.read import tops

JOBS = [["unit", "kind", "eta"], *([f"C{n}", "in", "07:00"] for n in range(700))]
BLANK = [["", "", ""]] * 50


def tagged(rows, row, cell):
    return "".join(row.format("".join(map(cell, cells))) for cells in rows)


def html(rows):
    return f"<html><table>{tagged(rows, '<tr>{}', '<td>{}'.format)}</table></html>"


def ods(path, rows):
    def cell(text):
        return f"<table:table-cell><text:p>{text}</text:p></table:table-cell>"

    def refill(xml):
        start, end = xml.index(b"<table:table-row"), xml.rindex(b"</table:table>")
        body = tagged(rows, "<table:table-row>{}</table:table-row>", cell)
        return xml[:start] + body.encode() + xml[end:]

    return repacked(shutil.copy(WORKBOOKS / "list.ods", path), refill, "content.xml")


def written(path, text):
    path.write_text(text)
    return path


def web_archive(rows):
    return (
        'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
        "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
        f"{quopri.encodestring(html(rows).encode()).decode()}\n--b--\n"
    )


FORMS = {
    "csv": save,
    "utf-16": lambda path, rows: save(path, rows, "utf-16", delimiter="\t", quoting=1),
    "cells of two lines": lambda path, rows: save(path, [[*r, r[0] and "a\nb"] for r in rows]),
    "xlsx": lambda path, rows: save_workbook(path, Cover=[["Monday"]], Jobs=rows),
    "html": lambda path, rows: written(path, html(rows)),
    "mht": lambda path, rows: written(path, web_archive(rows)),
    "xml": lambda path, rows: written(path, excel_xml(tagged(rows, "<Row>{}</Row>", cell))),
    "ods": ods,
}


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    monkeypatch.setattr(tops, "LARGE_BYTES", 0)
    monkeypatch.setattr(tops, "CHUNK", 8_000)
    monkeypatch.setattr(sizes, "MAX_JOBS", 699)
    monkeypatch.setattr(sizes, "MAX_CONTAINERS", 1_000)


@pytest.mark.parametrize("form", FORMS)
def test_one_job_too_many_is_refused_unread(form, tmp_path, monkeypatch):
    assert len(import_shift(FORMS[form](tmp_path / "a.xls", JOBS[:-1] + BLANK)).shift.jobs) == 699
    monkeypatch.delattr(importer, "read_sheets")
    with pytest.raises(InputError, match="lists 700 jobs; the limit is 699"):
        import_shift(FORMS[form](tmp_path / "b.xls", JOBS + BLANK))


def test_the_stock_has_its_own_limit_and_tables_count_together(tmp_path, monkeypatch):
    stock = [["unit", "block", "bay"], *([f"S{n}", "A", 1 + n % 24] for n in range(800))]
    book = save_workbook(tmp_path / "a.xlsx", Jobs=JOBS[:5], North=stock, South=stock)
    monkeypatch.delattr(importer, "read_sheets")
    with pytest.raises(InputError, match="South: together they list 1,600 containers"):
        import_shift(book)


@pytest.mark.parametrize("title", ["Gate report", "Printed by; the gate", ""])
def test_too_many_rows_above_the_header_are_named(title):
    assert read(f"{title}\n" * 59 + as_text(JOBS[:3])).shift
    problem = said(read(f"{title}\n" * 60 + as_text(JOBS[:3])), Level.PROBLEM)
    assert (
        problem
        == "list: it has 60 rows above its header, on row 61; the limit is 59, so delete some"
    )
