"""A layout's `notation` in the shift file."""

from dataclasses import fields
from typing import Any

from yardplanner.files.json_fields import Record, one_of, text, whole
from yardplanner.model.notation import BayNumbers, BlockSpelling, Notation


def notation_from_json(record: Record) -> Notation:
    record.allow_only({field.name for field in fields(Notation)})
    return Notation(
        record.get("pattern", text, None),
        record.get("bay_numbers", one_of(BayNumbers), BayNumbers.PLAIN),
        record.get("row_letters", text, ""),
        record.get("tier_letters", text, ""),
        record.get("long_number", whole, None),
        {
            block: _spelling(Record(stated, f"the notation of block {block}", record.problems))
            for block, stated in record.child("blocks").fields.items()
        },
    )


def notation_to_json(notation: Notation) -> dict[str, Any] | None:
    """Only what differs from the default, and None if nothing does."""
    usual = vars(Notation())
    stated = {name: value for name, value in vars(notation).items() if value != usual[name]}
    if notation.blocks:
        stated["blocks"] = {
            block: {name: value for name, value in spelling._asdict().items() if value is not None}
            for block, spelling in notation.blocks.items()
        }
    return stated or None


def _spelling(record: Record) -> BlockSpelling:
    record.allow_only(BlockSpelling._fields)
    return BlockSpelling(*(record.get(name, text, None) for name in BlockSpelling._fields))
