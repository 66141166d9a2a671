"""Files, folders and pasted text, as grids of text."""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.limits import MAX_SHEETS
from yardplanner.files.importing.progress import Listener, parts, unheard
from yardplanner.files.importing.read.decoding import NotATableError
from yardplanner.files.importing.read.delimited import resplit
from yardplanner.files.importing.read.formats import read_text, read_worksheets
from yardplanner.files.importing.read.tops import tops_of
from yardplanner.files.importing.read.worksheet import Worksheet
from yardplanner.files.json_text import read_bytes
from yardplanner.model.errors import InputError
from yardplanner.model.support.collector import collector_paused

SUFFIXES = (
    *(".csv", ".tsv", ".tab", ".txt"),
    *(".xlsx", ".xlsm", ".xls", ".ods", ".fods", ".xml", ".html", ".htm", ".mht"),
)

_NEVER_LISTS = (".json", ".md", ".ini")


class Pasted(NamedTuple):
    name: str
    text: str


Source = Path | str | Pasted


@dataclass(frozen=True, eq=False)
class Sheet:
    source: str  # as messages name it
    name: str  # of the sheet, or of the file less its ending
    rows: list[list[str]] = field(repr=False)
    file_name: str = ""
    is_one_of_many: bool = False  # of a folder or a workbook, which may hold other things too
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()  # by number, from 1
    findings: tuple[Finding, ...] = ()


class Opened(NamedTuple):
    sheets: Sequence[Sheet] = ()
    passed_over: Sequence[Finding] = ()  # what else the folders hold


@collector_paused()
def read_sheets(
    sources: Sequence[Source], encoding: str | None = None, progress: Listener = unheard
) -> Opened:
    """Raises InputError, naming every file that cannot be read."""
    files, passed_over = _files_of(sources)
    sheets: list[Sheet] = []
    problems: list[str] = []
    listeners = parts(progress, [1] * len(files))
    for (file, in_folder), listener in zip(files, listeners, strict=True):
        try:
            found = _read(file, encoding, listener)
        except InputError as error:
            if in_folder and isinstance(error, NotATableError):
                cause = f"not read: it {error.problems[0]}"
                passed_over.append(Finding(Level.WARNING, cause, str(file)))
            else:
                problems.append(str(error))
        else:
            sheets += (replace(s, is_one_of_many=in_folder or len(found) > 1) for s in found)
    if problems:
        raise InputError(problems)
    return Opened(sheets, passed_over)


def read_tops(sources: Sequence[Source], encoding: str | None) -> list[tuple[Sheet, int]]:
    """The first rows of each long sheet of the large files, and how many filled rows follow."""
    found = []
    with suppress(InputError):  # `read_sheets` names every fault
        for file, in_folder in _files_of(sources)[0]:
            with suppress(InputError):
                if isinstance(file, Pasted):
                    tops = tops_of(file.text.encode(errors="replace"), file.name, "utf-8")
                else:
                    tops = tops_of(read_bytes(file), str(file), encoding)
                for top, cut in tops:
                    is_one_of_many = in_folder or len(tops) > 1
                    found.append((replace(_sheet(top, file), is_one_of_many=is_one_of_many), cut))
    return found


def _files_of(sources: Sequence[Source]) -> tuple[list[tuple[Path | Pasted, bool]], list[Finding]]:
    """Each file once, with whether a folder gave it; and what else the folders hold."""
    files: dict[Path | Pasted, tuple[Path | Pasted, bool]] = {}
    others: list[Path] = []
    for source in sources:
        if isinstance(source, Pasted):
            files[source] = (source, False)
        elif os.path.isdir(source):  # noqa: PTH112 (Path.is_dir raises on some names)
            tables, rest = _contents_of(Path(source))
            files |= {_real(path): (path, True) for path in tables}
            others += rest
        else:
            files[_real(source)] = (Path(source), False)
    return [*files.values()], [_passed_over(path) for path in others if _real(path) not in files]


def _real(path: Path | str) -> Path:
    return Path(os.path.realpath(path))


def _contents_of(folder: Path) -> tuple[list[Path], list[Path]]:
    """The files that may be tables, and all else."""
    try:
        paths = sorted(folder.iterdir())
        tables = [
            path
            for path in paths
            if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~" and path.is_file()
        ]
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", str(folder)) from error
    if not tables:
        names = f", only {', '.join(path.name for path in paths[:8])}" if paths else ""
        raise InputError(f"has no table in it (CSV, TSV, XLSX, XLS or ODS){names}", str(folder))
    if len(tables) > MAX_SHEETS:
        raise InputError(f"is over the limit of {MAX_SHEETS} tables", str(folder))
    return tables, sorted(set(paths).difference(tables))


def _passed_over(path: Path) -> Finding:
    if path.name[0] in ".~" or path.suffix.lower() in _NEVER_LISTS:
        return Finding(Level.NOTE, "not read: it is no table", str(path))
    why = "it is a folder" if os.path.isdir(path) else "its name does not end as a table's does"  # noqa: PTH112
    return Finding(Level.WARNING, f"not read: {why}; to import it, give it by itself", str(path))


def _read(file: Path | Pasted, encoding: str | None, progress: Listener) -> list[Sheet]:
    findings: list[Finding] = []
    if isinstance(file, Pasted):
        found = read_text(file.text, file.name, progress)
    else:
        found, findings = read_worksheets(read_bytes(file), str(file), encoding, progress)
    sheets = [_sheet(one, file, findings) for one in found if any(map(any, one.rows))]
    return sheets or [_sheet(Worksheet("", []), file)]


def _sheet(one: Worksheet, file: Path | Pasted, findings: Sequence[Finding] = ()) -> Sheet:
    source, stem = (file.name, "") if isinstance(file, Pasted) else (str(file), file.stem)
    return Sheet(
        f"{source}, sheet {one.name}" if one.name else source,
        one.name or stem or source,
        one.rows and resplit(one.rows, source, unheard),
        stem,
        is_hidden=one.is_hidden,
        hidden_rows=one.hidden_rows,
        findings=tuple(findings),
    )
