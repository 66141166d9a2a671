"""The words in the tables that a planner may want to map, for a preview to offer."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from yardplanner.files.importing.cells import SPREADSHEET_ERROR, key
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import words
from yardplanner.files.importing.parse.cargo_columns import READERS
from yardplanner.files.importing.parse.profile import Holds, Meaning, Profile, by_key
from yardplanner.files.importing.parse.statuses import is_cancelled
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import KINDS

_MOST_WORDS = 60
_READERS: dict[Field, Callable[[str], object]] = {
    **READERS,
    Field.IN_YARD: words.is_present,
    Field.HAS_LEFT: words.has_left,
    Field.STATUS: words.status,
    Field.CANCELLED: is_cancelled,
    Field.AM_PM: words.is_afternoon,
    Field.WEIGHT_UNIT: words.weight_unit,
}


class ListedWord(NamedTuple):
    name: str  # as a profile has it: a word for a kind of job, or else `Header:word`
    field: Field
    meaning: str | None
    rows: int


def kind_meanings(profile: Profile) -> dict[str, Meaning]:
    """Of each word for a kind of job, by `key`."""
    return {word: Meaning(kind.value) for word, kind in KINDS.items()} | by_key(profile.kinds)


def words_to_map(tables: Sequence[Table], profile: Profile) -> list[ListedWord]:
    """Every word for a kind of job, and any other word that is unknown or has been mapped."""
    rows: Counter[str] = Counter()
    found: dict[str, ListedWord] = {}
    for table in (table for table in tables if table.holds is not Holds.IGNORED):
        for word in _words_of(table, kind_meanings(profile)):
            identity = key(word.name) if word.field is Field.KIND else word.name.casefold()
            found.setdefault(identity, word)
            rows[identity] += word.rows
    return [found[one]._replace(rows=count) for one, count in rows.most_common(_MOST_WORDS)]


def _words_of(table: Table, kinds: dict[str, Meaning]) -> Iterator[ListedWord]:
    for column in table.columns_of(Field.KIND) if table.lists_jobs else ():
        for text, count in column.distinct.items():
            yield ListedWord(text, Field.KIND, kinds.get(key(text)), count)
    for field, read in _READERS.items():
        for column in table.columns_of(field):
            for text in (text for text in column.words if not SPREADSHEET_ERROR.fullmatch(text)):
                meaning = column.glossary.meaning(column.header, text)
                if meaning or not column.knows(text, read):
                    name = f"{column.header.replace(':', '')}:{text}"
                    yield ListedWord(name, field, meaning, column.distinct[text])
