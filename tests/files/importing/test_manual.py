"""docs/importing.md says what the import does."""

import json
import re

from yardplanner.files.importing.cells import key
from yardplanner.files.importing.headers import Field, field_of
from yardplanner.files.importing.parse.positions import PositionReader
from yardplanner.files.importing.parse.profile import profile_from_json
from yardplanner.files.importing.parse.vocabulary import KINDS
from yardplanner.model.shift import Kind
from yardplanner.paths import shipped

MANUAL = shipped("docs", "importing.md").read_text(encoding="utf-8")


def table_under(heading):
    """For each row, the code spans of its first two cells."""
    section = MANUAL.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (`[^|]*\|[^|]*)\|", section, re.MULTILINE)
    return [re.findall(r"`(.*?)`", row) for row in rows]


def test_every_field_is_listed_with_headers_that_name_it():
    meanings = {row[0]: {field_of(name, {})[0] for name in row} for row in table_under("Columns")}
    assert meanings == {field: {field} for field in Field if field is not Field.IGNORED}


def test_every_kind_is_listed_with_words_that_name_it():
    meanings = {row[0]: {KINDS[key(word)] for word in row} for row in table_under("Kinds of job")}
    assert meanings == {kind: {kind} for kind in Kind}


def test_the_patterns_and_the_profile():
    for text, *pattern in table_under("Positions")[:3]:
        assert PositionReader("".join(pattern)).read(text) == ("A2", 22)
    document = json.loads(re.search(r"```json(.*?)```", MANUAL, re.DOTALL)[1])
    assert all(vars(profile_from_json(document)).values())
