"""Whether a container is cooled: by a yes or a no, or by the temperature that it is set to."""

import re
from collections.abc import Callable
from functools import cached_property

from yardplanner.files.importing.cells import BLANKS, can_read, is_number, key, number
from yardplanner.files.importing.headers import words_in
from yardplanner.files.importing.parse import vocabulary
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.words import describe, is_yes
from yardplanner.model.cargo import ContainerType

OF_TEMPERATURES = re.compile(r"\bte?mp|temperat|set ?(point|ting)|\bdeg|celsius|温|溫|온도")
SAYS_SWITCHED_OFF = re.compile(r"\bnor\b|\b(non?|not) ?(op|live|run|activ)|\boff\b|unplug|inactiv")

_DEGREES = r"([+-]? ?\d{1,4}(?:[.,]\d+)?)-? ?(?:°|º|deg\w*\.?)? ?(?:[cf℃℉度]|cel\w*|fah\w*)?"
_TEMPERATURE = re.compile(rf"{_DEGREES}(?: ?(?:/|to|~|\.\.) ?{_DEGREES})?", re.IGNORECASE)
_FLAGS = (0, 1, -1)  # some databases write yes as -1
_FILLER = 99  # and upwards, as in 999.9


def degrees(text: str) -> float:
    if is_number(text):
        return number(text)
    text = re.sub(
        r"^\((.*)\)", r"-\1", re.sub("^minus|[−–‐‑]", "-", text.lower())
    )  # as in accounts
    if not (match := _TEMPERATURE.fullmatch(text)):
        raise ValueError("it is not a temperature")
    return number(match[1].replace(" ", ""))


def is_cooled(text: str) -> bool:
    word = key(text)
    if word in vocabulary.IS_RUNNING:
        return vocabulary.IS_RUNNING[word]
    if (named := vocabulary.TYPES.get(word)) in (ContainerType.REEFER, ContainerType.DRY):
        return named is ContainerType.REEFER
    if can_read(is_yes, text):
        return is_yes(text)
    if can_read(degrees, text):
        return abs(degrees(text)) < _FILLER
    raise ValueError("it is not yes, no or a temperature")


def goes_with_reefers(column: TableColumn) -> bool:
    """`Active` and `Live` may speak of anything, unless each yes is on the row of a reefer."""

    def names_a_reefer(text: str) -> bool:
        return can_read(describe, text) and ContainerType.REEFER in describe(text).types

    yes = {text for text in column.words if can_read(is_cooled, text) and is_cooled(text)}
    return all(any(map(names_a_reefer, cells)) for cells in column.rows if column.of(cells) in yes)


class Zeros:
    """What a bare 0 means in a column about reefers: no, nothing at all, or freezing point.

    `is_a_reefer` tells from a row's cells what its code or type says, if it has any.
    """

    def __init__(
        self, column: TableColumn, is_a_reefer: Callable[[list[str]], bool | None]
    ) -> None:
        self._column, self._is_a_reefer = column, is_a_reefer

    @cached_property
    def are_temperatures(self) -> bool:
        column = self._column
        if OF_TEMPERATURES.search(words_in(column.header)):
            return True
        numbers = {text: degrees(text) for text in column.distinct if can_read(degrees, text)}
        if any(n not in _FLAGS or re.search(r"[^\d.,-]", text) for text, n in numbers.items()):
            return True
        if len(numbers) < len(column.distinct) or 1 in numbers.values():
            return False
        # A column of yes and no would have its 0 for the dry containers too.
        kinds = {(self._is_a_reefer(cells), self._is_filled(cells)) for cells in self._rows}
        return (True, True) in kinds and (False, True) not in kinds

    @cached_property
    def may_fill_gaps(self) -> bool:
        return all(map(self._is_filled, self._rows))

    @cached_property
    def are_most(self) -> bool:
        counts = self._column.distinct
        return sum(n for text, n in counts.items() if is_zero(text)) > counts.total() / 2

    @property
    def _rows(self) -> list[list[str]]:
        return [cells for cells in self._column.rows if sum(map(bool, cells)) > 1]

    def _is_filled(self, cells: list[str]) -> bool:
        return self._column.of(cells).lower() not in BLANKS


def is_zero(text: str) -> bool:
    return bool(re.fullmatch(r"0+([.,]0+)?", text))
