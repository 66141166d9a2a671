"""Which column holds each field: by the planner's mapping, the headers, and the values."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from yardplanner.files.importing.cells import key
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import STACK_FIELDS, Field, field_of, is_core
from yardplanner.files.importing.parse import doubts
from yardplanner.files.importing.parse.cargo_columns import READERS
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.lookalikes import Lookalike

# Fields that several columns may share. Notes do so only under equal headers.
_HEARD_ALIKE = (Field.HAZARDOUS, Field.OUT_OF_GAUGE, Field.STATUS, Field.CANCELLED, Field.AM_PM)
SHARED = frozenset(
    {*_HEARD_ALIKE, *READERS, Field.WEIGHT, Field.NOTE, Field.IN_YARD, Field.HAS_LEFT}
)


class ColumnMapping:
    def __init__(
        self,
        columns: Sequence[TableColumn],
        mapped: Mapping[str, Field],
        kinds: Collection[str],
        source: str,
    ) -> None:
        self.by_field: dict[Field, list[TableColumn]] = {}
        self.seconds: set[TableColumn] = set()  # which say again what other columns say
        self._columns, self._mapped, self._source = columns, mapped, source
        self._findings: list[tuple[Field, Finding]] = []
        self._claim_by_header(kinds)

    def findings(self, *, keeps_stacks: bool) -> list[Finding]:
        return [one for field, one in self._findings if keeps_stacks or field not in STACK_FIELDS]

    def first(self, field: Field) -> TableColumn | None:
        return self.by_field[field][0] if field in self.by_field else None

    def is_stated(self, column: TableColumn) -> bool:
        return key(column.header) in self._mapped

    def rename(self, field: Field, meant: Field) -> None:
        """A column that `meant` has already goes before this one."""
        self.by_field.setdefault(meant, self.by_field.pop(field))

    def set_aside(self, field: Field, cause: str) -> None:
        (column, *_) = self.by_field.pop(field)
        self.say(Level.WARNING, field, f"{column.header} was not used: {cause}")

    def take_lookalikes(self, lookalikes: Iterable[Lookalike]) -> None:
        for one in lookalikes:
            for column in self._open_columns():
                if (one.field in SHARED or one.field not in self.by_field) and one.takes(column):
                    if self._is_said(one) and one.field not in _HEARD_ALIKE:
                        self.seconds.add(column)
                    self.by_field.setdefault(one.field, []).append(column)
                    self.say(Level.NOTE, one.field, f"{column.header} was read as {one.what}")

    def question_unused(self, lookalikes: Sequence[Lookalike]) -> Iterator[Finding]:
        unsaid = [one for one in lookalikes if not self._is_said(one, in_full=True)]
        for column in self._open_columns():
            if one := next((one for one in unsaid if one.tells and one.tells(column)), None):
                cause = (
                    f"{column.header} was not used, but looks like {one.what}; "
                    f"map it to {one.field}, or to ignore"
                )
                yield Finding(Level.WARNING, cause, self._source, setting="columns")

    def _is_said(self, lookalike: Lookalike, *, in_full: bool = False) -> bool:
        """A blank column says nothing, and one with gaps may not say all."""
        said = [c for field in lookalike.said_by for c in self.by_field.get(field, ()) if c.sample]
        if not (said and in_full):
            return bool(said)
        fullest = max(column.distinct.total() for column in (*said, *self._open_columns()))
        return max(column.distinct.total() for column in said) >= 0.9 * fullest

    def _open_columns(self) -> list[TableColumn]:
        used = [column for some in self.by_field.values() for column in some]
        return [c for c in self._columns if c not in used and c.sample and not self.is_stated(c)]

    def say(self, level: Level, field: Field, cause: str) -> None:
        setting = "" if level is Level.NOTE else "columns"
        self._findings.append((field, Finding(level, cause, self._source, setting=setting)))

    def _claim_by_header(self, kinds: Collection[str]) -> None:
        named = {c: found for c in self._columns if (found := field_of(c.header, self._mapped))}
        fields = [field for field, _ in named.values()]
        claims = []
        for column, (field, rank) in named.items():
            meant, looks = field, ""
            if rank >= 0:
                meant, looks = doubts.what_it_holds(column, field, fields, kinds)
            if (
                meant is Field.READY
                and fields.count(meant) > 1
                and column.mostly(doubts.is_midnight)
            ):
                meant = Field.DATE
            if looks:
                level = Level.WARNING if meant is Field.IGNORED else Level.NOTE
                self.say(level, field, f"{column.header} is no {field}: it holds {looks}")
            if meant is not Field.IGNORED:
                strength = (rank >= 0, not column.sample, meant is not field, rank)
                claims.append((strength, column, meant))
        strengths = {}
        for strength, column, field in sorted(claims, key=lambda claim: claim[0]):
            if field not in self.by_field:
                self.by_field[field], strengths[field] = [column], strength
            elif column.sample and [*column.values()] != [*self.by_field[field][0].values()]:
                self._settle_rivalry(field, column, strength == strengths[field])

    def _settle_rivalry(self, field: Field, rival: TableColumn, is_a_tie: bool) -> None:
        first = self.by_field[field][0]
        both = f"{first.header} and {rival.header}"
        read = READERS.get(field)
        is_chosen = self.is_stated(first) and not self.is_stated(rival)
        if field in _HEARD_ALIKE or (field in SHARED and is_a_tie):
            self.by_field[field].append(rival)
        elif read and not is_chosen and rival.is_mostly(read):
            self.by_field[field].append(rival)
            self.seconds.add(rival if first.is_mostly(read) else first)
        elif field in SHARED and not (read or is_chosen or field is Field.NOTE):
            self.by_field[field].append(rival)
        elif field is Field.DUE and all(
            first.mostly(test) or rival.mostly(test)
            for test in (doubts.is_date, doubts.is_clock_time)
        ):
            cause = f"{both} split the deadline; join them, or say which to ignore"
            self.say(Level.PROBLEM, field, cause)
        elif is_a_tie and is_core(field):
            self.say(Level.PROBLEM, field, f"both {both} could be {field}; say which to ignore")
        else:
            self.say(Level.WARNING, field, f"both {both} could be {field}; {first.header} was used")
