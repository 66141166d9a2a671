"""A container's weight. Its unit is named somewhere, or else settled by the whole column."""

import re
from functools import lru_cache

from yardplanner.files.importing.cells import can_read, key, number
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import WEIGHT_UNITS, WeightUnit
from yardplanner.files.importing.parse.words import weight_unit

_KG_IN = {WeightUnit.KG: 1.0, WeightUnit.TONNES: 1000.0, WeightUnit.POUNDS: 0.45359237}
_USUAL_KG = 42_000  # at most; the strongest containers are rated at 40 tonnes
_HEAVIEST_KG, _LIGHTEST_KG = 100_000, 100
_AMOUNT = re.compile(r"([\d.,'’ ]*\d(?:[eE][+-]?\d+)?) ?([^\W\d]*)\.?")
_GROUPED = re.compile(r"([1-9]\d{0,2}(?:([,.'’ ])\d{3})+)((?!\2)[.,]\d+)?")


class Weights:
    def __init__(self, table: Table, stated: WeightUnit | None) -> None:
        self.findings: list[Finding] = []
        self._unit = WeightUnit.KG
        self._kg = lru_cache(maxsize=4096)(_kg)
        if table.has(Field.WEIGHT):
            self._unit = _named_in(table) or stated or self._by_size(table)

    def read(self, row: Row) -> float | None:
        unit = row.word(Field.WEIGHT_UNIT, weight_unit) or self._unit
        return row.get(Field.WEIGHT, lambda text: self._kg(text, unit))

    def _by_size(self, table: Table) -> WeightUnit:
        column = table.column_of(Field.WEIGHT)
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


def _named_in(table: Table) -> WeightUnit | None:
    """In the header, or in a row of units below it."""
    column = table.column_of(Field.WEIGHT)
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
