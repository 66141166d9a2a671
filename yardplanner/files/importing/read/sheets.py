"""Files, folders and pasted text, as grids of text."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.importing.findings import Finding
from yardplanner.files.importing.limits import MAX_SHEETS
from yardplanner.files.importing.progress import Listener, parts, unheard
from yardplanner.files.importing.read.decoding import decode
from yardplanner.files.importing.read.delimited import resplit, split_rows
from yardplanner.files.importing.read.xlsx import read_workbook
from yardplanner.files.json_text import read_bytes
from yardplanner.model.collector import collector_paused
from yardplanner.model.errors import InputError

SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm")

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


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
    findings: tuple[Finding, ...] = ()


@collector_paused()
def read_sheets(
    sources: Sequence[Source], encoding: str | None = None, progress: Listener = unheard
) -> list[Sheet]:
    """Raises InputError, naming every file that cannot be read."""
    files: dict[Path | Pasted, tuple[Path | Pasted, bool]] = {}
    for source in sources:
        if isinstance(source, Pasted):
            files[source] = (source, False)
        elif os.path.isdir(source):  # noqa: PTH112 (Path.is_dir raises on some names)
            files |= {Path(os.path.realpath(p)): (p, True) for p in _tables_in(Path(source))}
        else:
            files[Path(os.path.realpath(source))] = (Path(source), False)
    sheets: list[Sheet] = []
    problems: list[str] = []
    listeners = parts(progress, [1] * len(files))
    for (file, in_folder), listener in zip(files.values(), listeners, strict=True):
        try:
            found = _read(file, encoding, listener)
        except InputError as error:
            problems.append(str(error))
        else:
            sheets += (replace(s, is_one_of_many=in_folder or len(found) > 1) for s in found)
    if problems:
        raise InputError(problems)
    return sheets


def _tables_in(folder: Path) -> list[Path]:
    try:
        paths = sorted(
            path
            for path in folder.iterdir()
            if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~" and path.is_file()
        )
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", str(folder)) from error
    if not paths:
        raise InputError("has no CSV, TSV or XLSX file in it", str(folder))
    if len(paths) > MAX_SHEETS:
        raise InputError(f"is over the limit of {MAX_SHEETS} tables", str(folder))
    return paths


def _read(file: Path | Pasted, encoding: str | None, progress: Listener) -> list[Sheet]:
    if isinstance(file, Pasted):
        return [Sheet(file.name, file.name, split_rows(file.text, file.name, progress))]
    content, source = read_bytes(file), str(file)
    if content.startswith(_OLD_OFFICE):
        cause = "is an old XLS workbook, or has a password; save it as plain XLSX or CSV"
        raise InputError(cause, source)
    if not content.startswith(_ZIP):
        text, findings = decode(content, source, encoding)
        rows = resplit(split_rows(text, source, progress), source, unheard)
        return [Sheet(source, file.stem, rows, file.stem, findings=tuple(findings))]
    sheets = [
        Sheet(
            f"{source}, sheet {sheet.name}",
            sheet.name,
            resplit(sheet.rows, source, unheard),
            file.stem,
            is_hidden=sheet.is_hidden,
        )
        for sheet in read_workbook(content, source, progress)
        if any(map(any, sheet.rows))
    ]
    return sheets or [Sheet(source, file.stem, [], file.stem)]
