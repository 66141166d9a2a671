"""What a row says about its container: its number, its length, its type and what it needs.

Every column that speaks of these is heard, and where two disagree the row is told so.
"""

import re
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, NamedTuple, TypeVar

from yardplanner.files.importing.cells import can_read
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse import hazards, reefers, words
from yardplanner.files.importing.parse.cargo_columns import READERS
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.iso6346 import container_number, due_check_digit
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import Trait
from yardplanner.model.cargo import ContainerType

T = TypeVar("T")
Said = dict[TableColumn, T]

_DESCRIPTIONS = (Field.LENGTH, Field.SIZE_TYPE, Field.TYPE)
_SAYS_STACKABLE = re.compile(r"^(is )?(stackable|in ?gauge)")


class StatedClass(NamedTuple):
    """None, or nothing, for what the row does not say."""

    length_ft: int | None = None
    type: ContainerType | None = None
    imdg: tuple[str, ...] = ()
    needs_power: bool = False  # although its type is not `reefer`
    top_only: bool = False
    iso_code: str | None = None
    may_be_dangerous: bool = False  # a tank for such goods, of which no column says yes or no

    def marks(self) -> dict[str, Any]:
        """What only a yard of stacks keeps, as keywords for a job or a container."""
        names = ("imdg", "needs_power", "top_only", "iso_code")
        return {name: getattr(self, name) for name in names}


def label_column(row: Row) -> Field:
    by_id = Field.ID in row.table.columns and not row.is_filled(Field.CONTAINER)
    return Field.ID if by_id else Field.CONTAINER


def read_label(row: Row) -> str | None:
    field = label_column(row)
    label = row.get(field, container_number, "the row names no container")
    if label and (digit := due_check_digit(label)):
        row.tell(Level.WARNING, field, f"its check digit should be {digit}; is it mistyped?")
    return label


def strictest(types: set[ContainerType] | frozenset[ContainerType]) -> ContainerType:
    """An empty reefer needs no plug, but an empty tank may still be hazardous."""
    order = (ContainerType.HAZARDOUS, ContainerType.EMPTY, ContainerType.REEFER)
    return next((one for one in order if one in types), ContainerType.DRY)


class Classes:
    """Reads the classes of a table's rows. Rows that say the same are read once."""

    def __init__(self, table: Table) -> None:
        self._table, of = table, table.columns_of
        self._columns = [column for field in (*READERS, Field.KIND) for column in of(field)]
        self._described = [(c, READERS[field]) for field in _DESCRIPTIONS for c in of(field)]
        main_first = sorted(of(Field.HAZARDOUS), key=lambda c: _is_under(c, hazards.SUBSIDIARY))
        self._hazards = {column: hazards.reader_of(column) for column in main_first}
        self._zeros = {c: reefers.Zeros(c, self._is_a_reefer) for c in of(Field.REEFER)}
        self._known: dict[tuple[str, ...], StatedClass] = {}

    def read(self, row: Row) -> StatedClass:
        said = tuple([row.cell(column) for column in self._columns])
        if said in self._known and not row.continued:
            return self._known[said]
        before, found = row.findings, self._read(row)
        if row.findings is before and not row.continued:
            self._known[said] = found
        return found

    def _read(self, row: Row) -> StatedClass:
        described: Said[words.Description] = {
            column: found for column, read in self._described if (found := _word(row, column, read))
        }
        types = {one for description in described.values() for one in description.types}
        traits = {one for description in described.values() for one in description.traits}
        is_empty = _is_empty(row, described)
        is_hazardous, imdg = self._hazard(row, described)
        is_cooled = self._is_cooled(row, described, is_empty=bool(is_empty))
        answers = {
            ContainerType.EMPTY: is_empty,
            ContainerType.HAZARDOUS: is_hazardous,
            ContainerType.REEFER: is_cooled,
        }
        is_stated = types or any(answer is not None for answer in answers.values())
        its_type = strictest({one for one, answer in answers.items() if answer})
        oversize = _answers(row, Field.OUT_OF_GAUGE, _SAYS_STACKABLE)
        return StatedClass(
            _length(row, described),
            its_type if is_stated else None,
            imdg,
            bool(is_cooled) and its_type is not ContainerType.REEFER,
            Trait.TOP_ONLY in traits or any(oversize.values()),
            next((one.iso_code for one in described.values() if one.iso_code), None),
            Trait.DANGEROUS_TANK in traits and is_hazardous is None,
        )

    def _hazard(
        self, row: Row, described: Said[words.Description]
    ) -> tuple[bool | None, tuple[str, ...]]:
        found = [
            (column, hazard)
            for one in (row, *row.continued)
            for column, read in self._hazards.items()
            if (hazard := one.word(column, read))
        ]
        for other in row.continued:
            row.adopt(other)
        classes = tuple(dict.fromkeys(name for _, hazard in found for name in hazard.classes))
        yes = [column for column, hazard in found if hazard.is_hazardous]
        yes += _with_type(described, ContainerType.HAZARDOUS)
        # A zero, or a no under `Sub risk`, only fills a cell.
        no = [
            column
            for column, hazard in found
            if not (hazard.is_hazardous or _is_under(column, hazards.SUBSIDIARY))
            and not (reefers.is_zero(row.cell(column)) and len(column.words) > 2)
        ]
        if yes and no and not row.continued:
            _tell_conflict(row, no[0], yes[0], "hazardous")
        return bool(yes) if yes or found else None, classes

    def _is_cooled(
        self, row: Row, described: Said[words.Description], *, is_empty: bool
    ) -> bool | None:
        """A column on power goes before one on reefers, and that before the container's code."""
        built = _with_type(described, ContainerType.REEFER)
        uncooled = _with_trait(described, Trait.UNCOOLED)
        reefer = _answers(row, Field.REEFER)
        temperatures = []
        for column in list(reefer):
            text, zeros = row.cell(column), self._zeros[column]
            if can_read(reefers.degrees, text) and zeros.are_temperatures:
                is_set = self._is_set(row, column) if reefers.is_zero(text) else reefer[column]
                temperatures += [column] * is_set
                del reefer[column]
        power = _answers(row, Field.POWER, reefers.SAYS_SWITCHED_OFF)
        # A dry container, too, has a no under `Non-operating`.
        power = {
            c: on for c, on in power.items() if not (on and _is_under(c, reefers.SAYS_SWITCHED_OFF))
        }
        power |= dict.fromkeys(_with_trait(described, Trait.SWITCHED_OFF), False)
        if is_empty and not any(power.values()):
            return False
        answers = power or reefer
        yes = [column for column, answer in answers.items() if answer] + temperatures
        no = [column for column, answer in answers.items() if not answer]
        if not power:
            yes += (column for column in built if column in self._table.columns_of(Field.TYPE))
        yes = yes if yes or no else built
        if yes and (against := no or [c for c in uncooled if c not in built]):
            _tell_conflict(row, against[0], yes[0], "needing power")
        elif no and (built or any(reefer.values())):
            level = Level.NOTE if power else Level.WARNING
            row.tell(level, no[0], "it is a reefer, but was taken to be switched off, and so dry")
        return bool(yes) if yes or no else None

    def _is_set(self, row: Row, column: TableColumn) -> bool:
        """Of a 0 among temperatures, which some systems also write for a dry container."""
        zeros, is_a_reefer = self._zeros[column], self._is_a_reefer(row.cells)
        if is_a_reefer is not None or not zeros.may_fill_gaps:
            return is_a_reefer is not False
        taken = "no temperature, as most rows have it" if zeros.are_most else "0 degrees"
        row.tell(Level.WARNING, column, f"no code says if it is a reefer; it was read as {taken}")
        return not zeros.are_most

    def _is_a_reefer(self, cells: list[str]) -> bool | None:
        texts = (column.of(cells) for column, _ in self._described)
        known = [words.describe(text) for text in texts if text and can_read(words.describe, text)]
        if any(ContainerType.REEFER in one.types for one in known):
            return True
        return False if any(one.types for one in known) else None


def _word(row: Row, column: TableColumn, read: Callable[[str], T]) -> T | None:
    """A column that only says again what another says costs no row its place."""
    with row.lenient() if column in row.table.mapping.seconds else nullcontext():
        return row.word(column, read)


def _answers(row: Row, field: Field, opposite: re.Pattern[str] | None = None) -> Said[bool]:
    """Under a header that matches `opposite`, as `Stackable` does, yes and no change places."""
    found = {}
    for column in row.table.columns_of(field):
        if (answer := _word(row, column, READERS[field])) is not None:
            is_turned = opposite and _is_under(column, opposite)
            found[column] = answer != bool(is_turned and can_read(words.is_yes, row.cell(column)))
    return found


def _is_under(column: TableColumn, header: re.Pattern[str]) -> bool:
    return bool(header.search(words_in(column.header)))


def _length(row: Row, described: Said[words.Description]) -> int | None:
    lengths = [(column, one.length_ft) for column, one in described.items() if one.length_ft]
    for column, length in lengths[1:]:
        if length != lengths[0][1]:
            cause = f"this is for {length} ft, but {lengths[0][0].header} gives {lengths[0][1]}"
            row.reject(column, cause)
    return lengths[0][1] if lengths else None


def _is_empty(row: Row, described: Said[words.Description]) -> bool | None:
    """Its own column goes before its type, and that before a move such as `Drop empty`."""
    answers = _answers(row, Field.EMPTY)
    answers |= dict.fromkeys(_with_trait(described, Trait.LADEN), False)
    answers |= dict.fromkeys(_with_type(described, ContainerType.EMPTY), True)
    for column in row.table.columns_of(Field.KIND):
        if (answer := words.moves_an_empty(row.cell(column))) is not None:
            answers[column] = answer
    if not answers:
        return None
    (first, is_empty), *others = answers.items()
    if other := next((column for column, answer in others if answer != is_empty), None):
        _tell_conflict(row, other, first, "empty" if is_empty else "full")
    return is_empty


def _with_type(described: Said[words.Description], wanted: ContainerType) -> list[TableColumn]:
    return [column for column, one in described.items() if wanted in one.types]


def _with_trait(described: Said[words.Description], wanted: Trait) -> list[TableColumn]:
    return [column for column, one in described.items() if wanted in one.traits]


def _tell_conflict(row: Row, loser: TableColumn, winner: TableColumn, taken: str) -> None:
    cause = f"it conflicts with {winner.header}, '{row.cell(winner)}', so it was taken as {taken}"
    row.tell(Level.WARNING, loser, cause)
