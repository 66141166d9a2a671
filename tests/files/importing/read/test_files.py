"""Encodings, workbooks, limits and damage."""

import json
import zipfile
from contextlib import suppress

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.importing.forms import (
    HEADER,
    MONDAY,
    START,
    as_text,
    found,
    grid,
    read,
    save_workbook,
    timed,
)
from yardplanner import InputError, YardplannerError, import_shift
from yardplanner.files.importing import limits
from yardplanner.files.importing.build import assemble
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.moments import DateOrder
from yardplanner.files.importing.parse.profile import (
    FORMAT,
    Meaning,
    Profile,
    read_profile,
    write_profile,
)
from yardplanner.files.importing.read import xml_events
from yardplanner.files.importing.templates import write_templates
from yardplanner.model.limits import MAX_FILE_BYTES
from yardplanner.model.validation import faults

SHEET = "xl/worksheets/sheet1.xml"
NOTES = {
    "cp1252": "Kühlcontainer prüfen, Tür beschädigt",
    "cp1250": "Uszkodzone drzwi, proszę sprawdzić położenie",
    "cp1251": "Повреждена дверь, проверить пломбу",
    "cp932": "ドアが破損しています、確認してください",
    "gbk": "箱门损坏请检查封条是否完好",
}


def read_path(path, **profile):
    return read_files([path], None, Request(start=START, profile=Profile(**profile)))


def repacked(path, change, part=SHEET):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, change(content) if name == part else content)
    return path


@pytest.fixture
def workbook(tmp_path):
    return save_workbook(tmp_path / "a.xlsx", Jobs=timed(lambda t: t)[:12])


@pytest.mark.parametrize("encoding", NOTES)
def test_a_code_page_is_detected_and_told_or_taken_as_named(encoding, tmp_path):
    path = tmp_path / "inbound.csv"
    path.write_bytes(f"unit;eta;note\nA;06:05;{NOTES[encoding]}".encode(encoding))
    guessed, named = read_path(path), read_path(path, encoding=encoding)
    assert guessed.shift.jobs[0].note == named.shift.jobs[0].note == NOTES[encoding]
    assert [any(f.setting == "encoding" for f in r.findings) for r in (guessed, named)] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (bytes(range(256)) * 9, "not a table"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "has a password"),
        (b"PK\x03\x04 and no more", "damaged"),
        ("unit,eta\nÄÖÜäöü,06:00\n".encode() + b"\xe4,06:00", "line 3 is not utf-8"),
        (HEADER.encode() + b'"A,in,06:05,,,\nB,in,06:05,,,\nC",in,06:05,,,', "row 2 has a quote"),
        (b"a," * limits.MAX_COLUMNS + b"a", "limit of 500 columns"),
        (b"a,b\n" * (limits.MAX_ROWS + 1), "limit of 1,000,000 rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_files_are_refused_by_name(content, message, tmp_path):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(InputError, match=rf"a\.csv: .*{message}"):
        import_shift(tmp_path / "a.csv")


def test_all_unreadable_files_are_named_at_once(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(
        InputError, match=r"(?s)huge\.csv: is over the limit.*gone\.csv: cannot be read"
    ):
        import_shift(tmp_path / "huge.csv", tmp_path / "gone.csv")


def test_too_many_blocks_or_jobs_are_refused(monkeypatch):
    with pytest.raises(InputError, match="limit of 2,000 blocks"):
        read(HEADER, "block,bay,count\n" + "".join(f"B{n},1,1\n" for n in range(2001)))
    monkeypatch.setattr(assemble, "MAX_JOBS", 900)
    with pytest.raises(InputError, match="931 jobs; the limit is 900"):
        import_shift(MONDAY)


def test_a_workbook_that_unpacks_too_large_is_refused(workbook, monkeypatch):
    monkeypatch.setattr(xml_events, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to over the limit"):
        import_shift(repacked(workbook, lambda xml: xml + b" " * 2**20))


def test_a_cell_in_a_far_corner_is_refused_before_it_fills_memory(workbook):
    far = b'<row r="900000"><c r="SF900000"><v>1</v></c></row></sheetData>'
    with pytest.raises(InputError, match="sheet Jobs: is over the limit of 15,000,000 cells"):
        import_shift(repacked(workbook, lambda xml: xml.replace(b"</sheetData>", far)))


def test_empty_cells_that_are_only_formatted_do_not_count(workbook):
    far = b'<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>'
    path = repacked(workbook, lambda xml: xml.replace(b"</sheetData>", far))
    assert len(import_shift(path).shift.jobs) == 11


def test_a_false_count_of_strings_does_no_harm(workbook):
    def inflate(xml):
        return xml.replace(b'uniqueCount="', b'uniqueCount="99999999999')

    assert len(import_shift(repacked(workbook, inflate, "xl/sharedStrings.xml")).shift.jobs) == 11


def test_error_cells_merged_cells_and_hidden_sheets(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet, hidden = book.add_worksheet("Jobs"), book.add_worksheet("Old")
        for one in (sheet, hidden):
            one.write_row("B3", ["unit", "eta", "kind", "type"])
            one.write_column("B4", ["A", "B", "C"])
            one.write_column("C4", ["06:01", "06:02", "06:03"])
            one.merge_range("D4:D6", "inbound")
        sheet.write_formula("E5", "=VLOOKUP(B5,Old!B:E,4)", None, "#N/A")
        sheet.write_formula("E6", '="reefer"', None, "reefer")
        hidden.hide()
    reading = read_path(tmp_path / "a.xlsx")
    assert found(reading) == [(5, "type", "#N/A")]
    assert [(job.id, job.type) for job in reading.shift.jobs] == [("A", "dry"), ("C", "reefer")]
    assert any("sheet Old: not used" in str(finding) for finding in reading.findings)


def test_a_formula_that_was_never_worked_out_is_not_taken_for_a_blank(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["unit", "eta", "kind", "length"])
    book.active.append(["A", "06:01", "in", "=10*2"])
    book.save(tmp_path / "a.xlsx")
    assert found(read_path(tmp_path / "a.xlsx")) == [(2, "length", "#FORMULA?")]


@pytest.mark.parametrize("name", ["blank.csv", "blank.xlsx"])
def test_blank_templates_are_read_back_with_every_column_known(name, tmp_path):
    imported = import_shift(write_templates(tmp_path / name))
    assert imported.shift.jobs == ()
    assert [finding.cause for finding in imported.findings] == ["it has no rows"] * 3


def test_a_profile_is_saved_and_its_faults_are_named(tmp_path):
    path = tmp_path / "p.json"
    profile = Profile({"Wann": Field.READY}, {"X": Meaning.RELAY}, date_order=DateOrder.DAY_FIRST)
    write_profile(profile, path)
    assert read_profile(path) == profile
    path.write_text(
        json.dumps({"format": FORMAT, "columns": {"A": "x"}, "colums": 1, "encoding": "zip"})
    )
    with pytest.raises(InputError, match=r"(?s)did you mean columns.*A is 'x'.*no encoding 'zip'"):
        read_profile(path)


def test_progress_only_rises_and_can_cancel(workbook):
    fractions = []
    import_shift(workbook, MONDAY / "stock.csv", progress=fractions.append)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1

    def cancel(fraction):
        if fraction >= limit:
            raise TimeoutError

    for limit in fractions:  # noqa: B007
        with pytest.raises(TimeoutError):
            import_shift(workbook, MONDAY / "stock.csv", progress=cancel)


scraps = st.binary(max_size=4) | st.sampled_from([bytes([code]) for code in b'",;\n\t-.:/9 <>'])
damage = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 1, 3, 10**6]), scraps), min_size=1, max_size=5
)


def damaged(content, cuts):
    for where, length, scrap in cuts:
        at = int(where * len(content))
        content = content[:at] + scrap + content[at + length :]
    return content


def assert_a_sound_shift_or_a_clear_error(*paths, **settings):
    try:
        shift = import_shift(*paths, skip_bad_rows=True, **settings).shift
    except YardplannerError as error:
        assert all(error.problems)  # noqa: PT017
        assert "Error" not in str(error)  # noqa: PT017
    else:
        assert not faults(shift)


@given(damage, st.sampled_from(["jobs", "stock"]), st.sampled_from(["utf-8", "utf-16"]))
def test_damaged_text(tmp_path, cuts, victim, encoding):
    for name in ("jobs", "stock"):
        content = as_text(grid(name)[:12]).encode(encoding)
        (tmp_path / f"{name}.csv").write_bytes(
            damaged(content, cuts) if name == victim else content
        )
    assert_a_sound_shift_or_a_clear_error(tmp_path / "jobs.csv", tmp_path / "stock.csv")


@given(
    damage,
    st.sampled_from(
        [None, SHEET, SHEET, "xl/workbook.xml", "xl/sharedStrings.xml", "xl/styles.xml"]
    ),
)
def test_damaged_workbooks(workbook, cuts, part):
    path = workbook.with_stem("damaged")
    path.write_bytes(workbook.read_bytes() if part else damaged(workbook.read_bytes(), cuts))
    assert_a_sound_shift_or_a_clear_error(
        repacked(path, lambda xml: damaged(xml, cuts), part) if part else path
    )


@given(damage)
def test_damaged_profiles(tmp_path, cuts):
    path = tmp_path / "p.json"
    write_profile(Profile({"a": Field.BAY}, position="{block}-{bay:2}", encoding="cp1252"), path)
    path.write_bytes(damaged(path.read_bytes(), cuts))
    assert_a_sound_shift_or_a_clear_error(MONDAY / "stock.csv", profile=path)


cells = st.sampled_from(
    [
        *(
            "",
            "",
            "A",
            "B",
            "C",
            "1",
            "2",
            "30",
            "-1",
            "1e30",
            "0602",
            "44382.3",
            "0.26",
            "#N/A",
            "in",
            "relay",
        ),
        *(
            "load",
            "dsch",
            "dlvr",
            "06:30",
            "23:00Z",
            "5/7/21 6:02",
            "2021-07-05",
            "A-30",
            "A-1",
            "45R1",
        ),
    ]
) | st.text("0123456789:./- +TZapm²Jul", max_size=18)


@settings(max_examples=3 * settings().max_examples)
@given(
    st.lists(st.sampled_from(list(Field)), max_size=4),
    st.lists(st.dictionaries(st.integers(0, 9), cells, max_size=4), max_size=6),
    st.sampled_from([START, START.time(), None]),
)
def test_no_row_vanishes(more_columns, changes, start):
    clean = ["A,relay,06:30,A,1,30", "A,load,07:00,A,30,", "B,in,08:00,,,"] * 2
    header = HEADER.strip().split(",") + more_columns
    rows = [
        [change.get(n, cell) for n, cell in enumerate(line.split(",") + [""] * len(more_columns))]
        for line, change in zip(clean, changes, strict=False)
    ]
    with suppress(InputError):
        reading = read(as_text([header, *rows]), start=start)
        if reading.shift:
            absent = {
                f.row
                for f in reading.findings
                if f.level in (Level.REJECTED, Level.LEFT_OUT) or "taken as" in f.cause
            }
            assert len(reading.shift.jobs) + len(absent - {None}) == sum(
                any(map(str.strip, r)) for r in rows
            )
            assert not faults(reading.shift)
