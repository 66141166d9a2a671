"""The terminal's notation, learnt from its stock list. What that leaves open stays as it was."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.cells import BLANKS
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import lettering
from yardplanner.files.importing.parse.containers import Classes
from yardplanner.files.importing.parse.places import FROM, Places, label_of, position_reader
from yardplanner.files.importing.parse.positions import (
    BlockNames,
    PositionReader,
    is_in_words,
    usual_parts,
)
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.model.notation import BayNumbers, BlockSpelling, Notation
from yardplanner.model.position_pattern import PARTS, Part, position_pattern
from yardplanner.model.yard import Layout

_ROWS_TO_JUDGE_BY = 500
_ENOUGH_TO_BE_FIXED = 3
_COLUMNS = {"block": Field.BLOCK, "bay": Field.BAY, "row": Field.ROW, "tier": Field.TIER}


def learn_notation(request: Request, tables: Sequence[Table]) -> tuple[Notation, list[Finding]]:
    yard = request.yard.layout if request.yard else None
    kept = yard.notation if yard else Notation()
    stock = [table for table in tables if table.holds is Holds.STOCK]
    notation, findings = _with_bay_numbers(kept, request, stock)
    if not stock and kept.pattern:
        return replace(notation, pattern=request.profile.position or kept.pattern), findings
    seen = _Spellings(position_reader(request.profile, yard), yard)
    for table in stock or [table for table in tables if table.lists_jobs]:
        seen.read(table)
    usual, of_blocks = lettering.row_letters(seen.rows_by_block(), kept.row_letters)
    notation = replace(
        notation,
        pattern=seen.pattern(kept.pattern),
        row_letters=usual,
        tier_letters=lettering.tier_letters(seen.labels["tier"], kept.tier_letters),
        blocks=seen.blocks(kept, of_blocks),
    )
    return notation, findings + _on_letters(notation, kept, seen)


def _with_bay_numbers(
    kept: Notation, request: Request, stock: Sequence[Table]
) -> tuple[Notation, list[Finding]]:
    """Odd and even numbers are taken unasked only where no other numbering fits the blocks."""
    yard = request.yard.layout if request.yard else None
    as_listed = Places(request.profile, yard, Notation())
    numbers = list(_numbers_and_lengths(as_listed, stock))
    numbering, findings = request.profile.bay_numbers or kept.bay_numbers, []
    highest, most = max((number for number, _ in numbers), default=0), (yard or Layout()).most_bays
    is_open = request.profile.bay_numbers is None and numbering is BayNumbers.PLAIN
    if is_open and as_listed.look_odd_even and 2 * most < highest <= 4 * most:
        numbering = BayNumbers.ODD_EVEN
        cause = (
            f"bay numbers were read as odd-even: they reach {highest}, and only 20 ft containers "
            "have odd ones"
        )
        findings.append(Finding(Level.NOTE, cause, setting="bay_numbers"))
    if numbering is kept.bay_numbers and (kept.pattern or kept.long_number):
        return kept, findings
    notation = replace(kept, bay_numbers=numbering, long_number=None)
    return replace(notation, long_number=_long_number(notation, numbers)), findings


def _numbers_and_lengths(
    as_listed: Places, stock: Sequence[Table]
) -> Iterator[tuple[int, int | None]]:
    for table in stock:
        classes = Classes(table)
        for cells in islice(table.sheet.rows, table.first_row, table.first_row + _ROWS_TO_JUDGE_BY):
            row = Row(table, 0, cells)
            length_ft = classes.read(row).length_ft
            if number := as_listed.read(row, FROM, length_ft).bay:
                yield number, length_ft


def _long_number(notation: Notation, numbers: list[tuple[int, int | None]]) -> int | None:
    """Terminals name a 40-footer by the number between its halves, or by one of theirs."""
    per_bay, usual = notation.bay_numbers.per_bay, notation.number(1)
    is_unstated_long = notation.bay_numbers is BayNumbers.PAIRS
    in_bay = Counter(
        (number - 1) % per_bay + 1
        for number, length_ft in numbers
        if (length_ft != 20 if length_ft else is_unstated_long)
    )
    in_bay[usual] += in_bay.pop(4, 0)  # between two bays
    commonest = max(in_bay, key=lambda number: (in_bay[number], number == usual))
    return None if commonest == usual else commonest


class _Spellings:
    """The texts that the lists have for each part of a position, and for what lies between."""

    def __init__(self, reader: PositionReader, yard: Layout | None) -> None:
        self._reader, self._names = reader, BlockNames(yard)
        self.labels: dict[str, Counter[str]] = defaultdict(Counter)
        self._rows: dict[str, set[str]] = defaultdict(set)
        self._examples: list[str] = []  # of positions that have a pattern
        self._has_row_column = False

    def read(self, table: Table) -> None:
        columns = [(part, field) for part, field in _COLUMNS.items() if table.has(field)]
        self._has_row_column |= table.has(Field.ROW)
        labels, examples = self.labels, self._examples
        for cells in islice(table.sheet.rows, table.first_row, None):
            row = Row(table, 0, cells)
            parts = self._reader.parts(position := row.text(Field.POSITION))
            if parts and len(examples) < _ROWS_TO_JUDGE_BY and not is_in_words(position):
                examples.append(position)
            if columns:
                parts = _in_columns(row, columns) | parts
            if "block" in parts and parts.get("bay", "").isdecimal():
                for part, label in parts.items():
                    labels[part][label] += 1
                if "row" in parts:
                    self._rows[parts["block"]].add(parts["row"])

    def rows_by_block(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = defaultdict(set)
        for spelt, block in self._blocks_by_spelling().items():
            found[block] |= self._rows[spelt]
        return found

    def blocks(self, kept: Notation, row_letters: dict[str, str]) -> dict[str, BlockSpelling]:
        blocks = dict(kept.blocks)
        for spelt, block in reversed(self._blocks_by_spelling().items()):
            name = spelt if self._examples else kept.blocks.get(block, BlockSpelling()).name
            name = None if name == block else name
            blocks[block] = BlockSpelling(name, row_letters.get(block))
        return {block: own for block, own in blocks.items() if own != BlockSpelling()}

    def pattern(self, kept: str | None) -> str | None:
        """None for a list in words, or with only columns for block and bay."""
        pattern, ending = self._reader.pattern, ""
        fitting = sum(any(pattern.readings(text)) for text in self._examples) if pattern else 0
        if not (self._examples or self._has_row_column):
            return pattern.text if pattern else None
        if pattern and (2 * fitting >= len(self._examples) or not self._reader.takes_the_usual):
            parts, ending = list(pattern.parts), pattern.ending
        elif self._examples:
            parts = self._usual_parts()
        elif self._has_row_column and self.labels["row"]:
            parts = [Part("", "block", None), Part("-", "bay", None)]
        else:
            return kept
        separator = next((part.before for part in reversed(parts) if part.before), "-")
        names = {part.name for part in parts}
        for name in _COLUMNS:
            if self.labels[name] and name not in names:
                parts.append(Part(separator if len(separator) == 1 else "-", name, None))
        before = [None, *parts]
        text = "".join(map(self._spelt, parts, before)) + ending
        return position_pattern(text).text

    def _usual_parts(self) -> list[Part]:
        between: dict[str, Counter[str]] = defaultdict(Counter)
        for text in self._examples:
            for part in usual_parts(text):
                between[part.name][part.before] += 1
        return [Part(between[n].most_common(1)[0][0], n, None) for n in PARTS if n in between]

    def _spelt(self, part: Part, before: Part | None) -> str:
        """A part with its width, or a part that is no place's as its text, if it has only one."""
        labels = self.labels[part.name]
        if part.name not in PARTS:
            is_fixed = len(labels) == 1 and labels.total() >= _ENOUGH_TO_BE_FIXED
            return part.before + next(iter(labels)) if is_fixed else str(part)
        if part.name == "block" or not labels:
            return str(part)
        padded: Counter[int] = Counter()
        for label, count in labels.items():
            if label.isdecimal() and (label[0] == "0" or len(label) == 1):
                padded[len(label)] += count
        width = padded.most_common(1)[0][0] if padded else part.width or min(map(len, labels))
        if before and not part.before:
            return str(part._replace(width=part.width or min(width, 9)))
        is_given = part.width is not None and part.width <= width
        return str(part if is_given else part._replace(width=min(width, 9) if width > 1 else None))

    def _blocks_by_spelling(self) -> dict[str, str]:
        """The commonest spellings first."""
        found = {}
        for spelt, _ in self.labels["block"].most_common():
            with suppress(ValueError):  # its rows will be rejected
                found[spelt] = self._names.read(spelt)
        return found


def _in_columns(row: Row, columns: list[tuple[str, Field]]) -> dict[str, str]:
    found = {}
    for part, field in columns:
        if (text := row.text(field)).lower() not in BLANKS:
            with suppress(ValueError):
                found[part] = text if part == "block" else label_of(text)
    return found


def _on_letters(notation: Notation, kept: Notation, seen: _Spellings) -> list[Finding]:
    letters, findings = notation.row_letters, []
    if letters == kept.row_letters:
        return []
    if lettering.follow_nine(letters):
        has_nine = any(label.lstrip("0") == "9" for label in seen.labels["row"])
        cause = f"rows have both digits and letters, and row {letters[9]} was read as the tenth"
        if not has_nine:
            cause += ", though no container is in row 9; if that is wrong, mend the list"
        findings.append(Finding(Level.NOTE if has_nine else Level.WARNING, cause))
    if "HJ" in letters.upper():
        findings.append(
            Finding(Level.NOTE, "no container is in a row I, so J was taken to follow H")
        )
    return findings
