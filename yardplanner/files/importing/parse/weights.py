"""A container's weight. Its unit is named somewhere, or else settled by the whole column."""

import re
from functools import lru_cache, partial

from yardplanner.files.importing.cells import can_read, key, number
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import WEIGHT_UNITS, WeightUnit
from yardplanner.files.importing.parse.words import weight_unit
from yardplanner.model.cargo import WEIGHT_CLASS_KG

_KG_IN = {WeightUnit.KG: 1.0, WeightUnit.TONNES: 1000.0, WeightUnit.POUNDS: 0.45359237}
_USUAL_KG = 42_000  # at most; the strongest containers are rated at 40 tonnes
_HEAVIEST_KG, _LIGHTEST_KG = 100_000, 100
_AMOUNT = re.compile(r"([\d.,'’ ]*\d(?:[eE][+-]?\d+)?) ?([^\W\d]*)\.?")
_GROUPED = re.compile(r"([1-9]\d{0,2}(?:([,.'’ ])\d{3})+)((?!\2)[.,]\d+)?")


class Weights:
    """Of several columns, the first that a row fills counts."""

    def __init__(self, table: Table, stated: WeightUnit | None) -> None:
        self.findings: list[Finding] = []
        self._kg = lru_cache(maxsize=4096)(_kg)
        self._units = {
            column: _named_in(column) or stated or self._by_size(column, table)
            for column in table.columns_of(Field.WEIGHT)
        }

    def read(self, row: Row) -> float | None:
        of_the_row = row.word(Field.WEIGHT_UNIT, weight_unit)
        found = [
            (column, kg)
            for column, unit in self._units.items()
            if (kg := row.get_in(column, partial(self._kg, unit=of_the_row or unit)))
        ]
        if not found:
            return None
        (first, kg), *others = found
        for column, other in others:
            if abs(other - kg) >= WEIGHT_CLASS_KG:
                row.tell(Level.WARNING, column, f"it conflicts with {first.header}'s {kg:,g} kg")
        if any(other.cell(first) not in ("", row.cell(first)) for other in row.continued):
            row.tell(Level.WARNING, first, "each substance has its own weight, not the container's")
            return None
        return kg

    def _by_size(self, column: TableColumn, table: Table) -> WeightUnit:
        amounts = sorted(_amount(text) for text in column.distinct if can_read(_amount, text))
        if not amounts or table.has(Field.WEIGHT_UNIT):
            return WeightUnit.KG
        heavy = amounts[len(amounts) * 9 // 10]
        if heavy <= _HEAVIEST_KG / 1000:
            unit = WeightUnit.TONNES
        else:
            unit = WeightUnit.KG if heavy <= _USUAL_KG else WeightUnit.POUNDS
        cause = f"{column.header} names no unit, and was read as {unit}, going by its values"
        level = Level.WARNING if unit is WeightUnit.POUNDS else Level.NOTE
        self.findings.append(Finding(level, cause, table.source, setting="weight_unit"))
        return unit


def _named_in(column: TableColumn) -> WeightUnit | None:
    """In the header, or in a row of units below it."""
    words = [*words_in(column.header).split(), *map(key, column.sample[:1])]
    return next((WEIGHT_UNITS[word] for word in words if word in WEIGHT_UNITS), None)


def _amount(text: str) -> float:
    """24,000 and 24.000 are both 24 tonnes, so a mark before three digits is for thousands."""
    if grouped := _GROUPED.fullmatch(text):
        text = re.sub(r"\D", "", grouped[1]) + (grouped[3] or "")
    return number(text)


def _kg(text: str, unit: WeightUnit) -> float | None:
    if not (match := _AMOUNT.fullmatch(text)):
        raise ValueError("it is not a weight")
    amount, unit = _amount(match[1]), weight_unit(match[2]) if match[2] else unit
    if unit is WeightUnit.TONNES and re.fullmatch(r"\d+[.,]\d{3}", match[1]):
        amount = number(match[1])
    kg = round(amount * _KG_IN[unit], 1)
    if kg and not _LIGHTEST_KG <= kg <= _HEAVIEST_KG:
        raise ValueError(f"no container weighs {amount:,g} {unit}")
    return kg or None
