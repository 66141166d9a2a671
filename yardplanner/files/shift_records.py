"""A shift's records in JSON. Their fields are read and written as their classes declare them."""

from collections.abc import Callable
from dataclasses import MISSING, fields
from types import UnionType
from typing import Any, get_args, get_type_hints

from yardplanner.files.json_fields import (
    REQUIRED,
    Record,
    each,
    flag,
    number,
    one_of,
    plain,
    text,
    whole,
)
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.vessels import VesselCall
from yardplanner.model.yard import Slot


def _slot(value: Any) -> Slot:
    if not isinstance(value, list) or len(value) != 2:
        raise ValueError('a block and a bay, such as ["B01", 30]')
    return Slot(text(value[0]), whole(value[1]))


_READERS: dict[Any, Any] = {
    str: text,
    int: whole,
    float: number,
    bool: flag,
    ContainerType: one_of(ContainerType),
    Kind: one_of(Kind),
    Side: one_of(Side),
    Slot: _slot,
    tuple[str, ...]: each(text),
}


class Records:
    def __init__(self, kind: Any, write_number: Callable[[float], float] = float) -> None:
        self._kind = kind
        self._writers: dict[type, Any] = {float: write_number, tuple: list, Slot: list}
        self.names = {field.name: field.default for field in fields(kind)}  # with their defaults
        self._readers = {
            name: _READERS[get_args(hint)[0] if isinstance(hint, UnionType) else hint]
            for name, hint in get_type_hints(kind).items()
        }

    def read(self, record: Record, **known: Any) -> Any:
        """`known` has the fields that were read already."""
        record.allow_only(self.names)
        values = {
            name: record.get(name, self._readers[name], REQUIRED if default is MISSING else default)
            for name, default in self.names.items()
            if name not in known
        }
        return self._kind(**known, **values)

    def optional(self, record: Record) -> dict[str, Any]:
        """Of the fields that have a default, those that a record states."""
        stated = (name for name in record.fields if self.names.get(name, MISSING) is not MISSING)
        return {name: record.get(name, self._readers[name], self.names[name]) for name in stated}

    def to_json(self, item: object) -> dict[str, Any]:
        """Without the fields that are at their default."""
        record = {}
        for name, default in self.names.items():
            if (value := getattr(item, name)) != default:
                write = self._writers.get(type(value))
                record[name] = write(value) if write else value
        return record


JOBS, CONTAINERS = Records(Job), Records(Container, plain)
CLOSURES, OUTAGES, CALLS = Records(Closure), Records(Outage), Records(VesselCall, plain)
