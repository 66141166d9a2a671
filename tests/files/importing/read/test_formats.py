"""One list in every format that is read, and the things that are not tables."""

import quopri
import shutil
import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given

from tests.files.importing.forms import START, found, said
from tests.files.importing.read.test_files import (
    assert_a_sound_shift_or_a_clear_error,
    damage,
    damaged,
    read_path,
    repacked,
)
from yardplanner import InputError, import_shift
from yardplanner.files.importing.findings import Level

WORKBOOKS = Path(__file__).parents[3] / "fixtures" / "workbooks"
HTML = """<html><head><style>td {color: red}</style></head><body>
<table><tr><th>unit<th>kind<th>eta<th>DG<th>due</table>
<table>
<tr><td><b>A</b><td rowspan=4>inbound<td>06:01<td>&nbsp;<td>2021-07-06<br>00:00
<tr style="DISPLAY: none"><td>B</td><td>06:02</td><td></td><td>2021-07-06 00:00</td></tr>
<tr><td>C<td>06:03<td>#N/A<td>2021-07-06 00:00
<tr><td>D<td>06:04<td>Y<td>2021-07-06 00:00
</table></body></html>"""


def excel_xml(rows):
    return (
        '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" '
        'xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">'
        f'<Worksheet ss:Name="Jobs"><Table>{rows}</Table></Worksheet></Workbook>'
    )


def cell(text, kind="String", attributes=""):
    return f'<Cell {attributes}><Data ss:Type="{kind}">{text}</Data></Cell>'


def xml_list():
    rows = f"<Row>{''.join(map(cell, ['unit', 'kind', 'eta', 'DG', 'due']))}</Row>"
    hazards = {"C": cell("#N/A", "Error"), "D": cell("1", "Boolean")}
    for number, name in enumerate("ABCD", 1):
        rows += f'<Row ss:Hidden="{int(name == "B")}">{cell(name)}'
        rows += cell("inbound", attributes='ss:MergeDown="3"') if name == "A" else ""
        rows += cell(f"1899-12-31T06:0{number}:00.000", "DateTime", 'ss:Index="3"')
        rows += hazards.get(name, "") + cell("2021-07-06T00:00:00", "DateTime", 'ss:Index="5"')
        rows += "</Row>"
    return excel_xml(rows)


def write_xlsx(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Jobs")
        sheet.write_row(0, 0, ["unit", "kind", "eta", "DG", "due"])
        sheet.merge_range("B2:B5", "inbound")
        for row, name in enumerate("ABCD", 1):
            sheet.write(row, 0, name)
            sheet.write(row, 2, (360 + row) / 1440, book.add_format({"num_format": "hh:mm"}))
            sheet.write(row, 4, 44383, book.add_format({"num_format": 22}))
        sheet.write_formula("D4", "=NA()", None, "#N/A")
        sheet.write("D5", True)
        sheet.set_row(2, options={"hidden": True})
    return path


def as_dot_net_writes(xml):
    xml = xml.replace(b"<", b"<x:").replace(b"<x:/", b"</x:").replace(b"<x:?", b"<?")
    return xml.replace(b"xmlns=", b"xmlns:x=").replace(b'r="D4" t="e"', b"t='e' r='D4'")


@pytest.fixture(params=["xlsx", "dotnet", "xls", "ods", "html", "mht", "xml"])
def the_list(request, tmp_path):
    """Always named `.xls`, whatever it is."""
    path, form = tmp_path / "list.xls", request.param
    if form in ("xls", "ods"):
        return Path(shutil.copy(WORKBOOKS / f"list.{form}", path))
    if form in ("xlsx", "dotnet"):
        return repacked(write_xlsx(path), as_dot_net_writes if form == "dotnet" else bytes)
    mail = b"MIME-Version: 1.0\nContent-Type: text/html\n"
    mail += b"Content-Transfer-Encoding: quoted-printable\n\n" + quopri.encodestring(HTML.encode())
    path.write_bytes({"html": HTML.encode("utf-16"), "mht": mail, "xml": xml_list().encode()}[form])
    return path


def test_every_format_gives_its_errors_hidden_rows_merged_cells_and_midnights(the_list):
    reading = read_path(the_list)
    assert found(reading) == [(4, "DG", "#N/A")]
    assert [(job.id, job.ready_min, job.type, job.due_min) for job in reading.shift.jobs] == [
        ("A", 1, "dry", 1080),
        ("B", 2, "dry", 1080),
        ("D", 4, "hazardous", 1080),
    ]
    assert "1 row is hidden or filtered out" in said(reading, Level.WARNING)
    assert list(read_path(the_list, skip_hidden_rows=True).shift.job_by_id) == ["A", "D"]


@pytest.mark.parametrize("form", ["xls", "ods"])
def test_a_hidden_sheet_is_named(form):
    assert "sheet Old: not used" in said(read_path(WORKBOOKS / f"list.{form}"), Level.WARNING)


@given(damage)
def test_damage(the_list, cuts):
    path = the_list.with_stem("damaged")
    path.write_bytes(damaged(the_list.read_bytes(), cuts))
    assert_a_sound_shift_or_a_clear_error(path)


@pytest.mark.parametrize("number_format", ["hh:mm", "[h]:mm"])
def test_24_00_in_a_workbook_is_the_end_of_its_day(tmp_path, number_format):
    with xlsxwriter.Workbook(tmp_path / "inbound.xlsx") as book:
        sheet, clock = book.add_worksheet(), book.add_format({"num_format": number_format})
        sheet.write_row(0, 0, ["unit", "date", "time", "due"])
        for row, days in enumerate([23 / 24, 1, 25.5 / 24], 1):
            sheet.write(row, 0, f"C{row}")
            sheet.write(row, 1, 44382, book.add_format({"num_format": "yyyy-mm-dd"}))
            sheet.write(row, 2, days, clock)
            sheet.write(row, 3, 44383, book.add_format({"num_format": 14}))
    jobs = import_shift(tmp_path / "inbound.xlsx", start=START.replace(hour=22)).shift.jobs
    assert [(job.ready_min, job.due_min) for job in jobs] == [(60, 1560), (120, 1560), (210, 1560)]


def test_a_page_is_read_in_the_encoding_that_it_declares(tmp_path):
    page = '<meta charset="windows-1251"><table><tr><td>unit<td>eta<td>note<tr><td>A<td>06:05<td>да'
    (tmp_path / "inbound.xls").write_bytes(page.encode("cp1251"))
    assert read_path(tmp_path / "inbound.xls").shift.jobs[0].note == "да"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"UNA:+.? 'UNB+UNOA:2+A+B'UNH+1+CODECO:D:95B:UN'", r"an EDIFACT message \(CODECO\)"),
        (b"ISA*00*          *00*", "an ANSI X12 message"),
        (b"%PDF-1.7\n", "a PDF document"),
        (b'[{"unit": "A"}]', "a JSON file"),
        (b"<?xml version='1.0'?><units><unit id='A'/></units>", "an XML document"),
        (b"<html><body>Please log in</body></html>", "a web page with no rows"),
        (b"<table><tr><td colspan=9999>a<td>b", "over the limit of 500 columns"),
        (
            excel_xml(f'<Row ss:Index="99999999">{cell(1)}</Row>').encode(),
            "limit of 1,000,000 rows",
        ),
        (b"<table>" + b"<tr>" * 1_000_001, "limit of 1,000,000 rows"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><Workbook >&b;</Workbook>', "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_a_table_or_is_too_large_is_refused_by_name(content, message, tmp_path):
    (tmp_path / "a.xls").write_bytes(content)
    with pytest.raises(InputError, match=rf"a\.xls.*{message}"):
        import_shift(tmp_path / "a.xls")


def test_repeats_in_an_ods_are_held_to_the_limits(tmp_path):
    def repeat(xml):
        return xml.replace(
            b"<table:table-row>", b'<table:table-row table:number-rows-repeated="999999">'
        )

    path = repacked(shutil.copy(WORKBOOKS / "list.ods", tmp_path), repeat, "content.xml")
    with pytest.raises(InputError, match="limit of 1,000,000 rows"):
        import_shift(path)


def test_every_file_in_a_folder_is_read_or_named(tmp_path):
    (tmp_path / "inbound.xls").write_text("unit\teta\nA\t06:05")
    (tmp_path / "codeco.txt").write_text("UNB+UNOA:2+A+B'")
    (tmp_path / "loads.dat").write_text("unit,eta")
    (tmp_path / "yesterday").mkdir()
    with zipfile.ZipFile(tmp_path / "letter.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "")
    reading = read_path(tmp_path)
    assert list(reading.shift.job_by_id) == ["A"]
    named = {Path(f.source).name for f in reading.findings if f.cause.startswith("not read")}
    assert named == {"codeco.txt", "loads.dat", "yesterday", "letter.xlsx"}
