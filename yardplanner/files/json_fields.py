"""Typed values out of a JSON record, with every complaint kept for one message."""

import difflib
from collections.abc import Callable, Collection, Iterator
from enum import StrEnum
from typing import Any, TypeVar

from yardplanner.model.errors import InputError

T = TypeVar("T")
E = TypeVar("E", bound=StrEnum)

REQUIRED: Any = object()


class Record:
    """One JSON object. A field that cannot be read is noted in `problems`, and reads as None."""

    def __init__(self, fields: Any, where: str, problems: list[str]) -> None:
        self.where, self.problems = where, problems
        self.fields: dict[str, Any] = fields if isinstance(fields, dict) else {}
        self.sound = self._is_record = isinstance(fields, dict)
        if not self.sound:
            self.complain(f"is {shown(fields)}, but must be a record in braces")

    def complain(self, cause: str) -> None:
        self.sound = False
        self.problems.append(f"{self.where}: {cause}" if self.where else cause)

    def get(self, name: str, convert: Callable[[Any], T], default: Any = REQUIRED) -> T:
        value = self.fields.get(name)
        if value is not None:
            try:
                return convert(value)
            except ValueError as error:
                self.complain(f"{name} is {shown(value)}, but must be {error}")
        elif default is REQUIRED and self._is_record:
            self.complain(f"{name} is missing")
        fallback: Any = None if default is REQUIRED else default
        return fallback

    def child(self, name: str) -> "Record":
        value = self.fields.get(name)
        return Record({} if value is None else value, name, self.problems)

    def children(self, name: str, noun: str, default: Any = ()) -> Iterator["Record"]:
        for number, item in enumerate(self.get(name, array, default) or (), 1):
            yield Record(item, f"{noun} {number}", self.problems)

    def allow_only(self, names: Collection[str]) -> None:
        """A misspelt field would otherwise be dropped without a word."""
        for name in self.fields:
            if name not in names:
                near = difflib.get_close_matches(name[:40], names, n=1)
                hint = f"; did you mean {near[0]}?" if near else ""
                self.complain(f"there is no field {shown(name)}{hint}")


def require_format(document: Any, expected: str, source: str | None) -> None:
    """Refuse another kind of file, or a version of this kind that is newer than `expected`."""
    kind, _, newest = expected.partition("/")
    stated = document.get("format") if isinstance(document, dict) else None
    if stated in [f"{kind}/{version}" for version in range(1, int(newest) + 1)]:
        return
    if isinstance(stated, str) and stated.startswith(f"{kind}/"):
        cause = (
            f"has format {shown(stated)}, from a newer Yardplanner; this one reads up to {expected}"
        )
    else:
        found = "it states no format" if stated is None else f"its format is {shown(stated)}"
        cause = f"is not a {kind.removeprefix('yardplanner-')} file: {found}, not {expected!r}"
    raise InputError(cause, source)


def shown(value: Any) -> str:
    written = repr(value)
    return written if len(written) <= 60 else f"{written[:57]}..."


def number(value: Any) -> float:
    if type(value) not in (int, float):
        raise ValueError("a number")
    if not abs(value) < 1e300:
        raise ValueError("a number of ordinary size")
    return float(value)


def whole(value: Any) -> int:
    if type(value) is not int and not (type(value) is float and value.is_integer()):
        raise ValueError("a whole number")
    if abs(value) >= (2**63 if type(value) is int else 2**53):
        raise ValueError("a whole number of ordinary size")
    return int(value)


def text(value: Any) -> str:
    if type(value) is int:
        return str(value)
    if not isinstance(value, str):
        raise ValueError("text")
    if "\0" in value or not (value.isascii() or value == value.encode(errors="replace").decode()):
        raise ValueError("text without broken characters")
    return value


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ValueError("true or false")
    return value


def array(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise ValueError("a list")
    return value


def one_of(choices: type[E]) -> Callable[[Any], E]:
    members = {member.value: member for member in choices}

    def convert(value: Any) -> E:
        if isinstance(value, str) and (word := value.strip().lower()) in members:
            return members[word]
        raise ValueError(f"one of {', '.join(members)}")

    return convert


def each(convert: Callable[[Any], T]) -> Callable[[Any], tuple[T, ...]]:
    def convert_all(value: Any) -> tuple[T, ...]:
        items = []
        for position, item in enumerate(array(value), 1):
            try:
                items.append(convert(item))
            except ValueError as error:
                cause = f"a list with each item {error}, and item {position} is {shown(item)}"
                raise ValueError(cause) from None
        return tuple(items)

    return convert_all


def plain(value: float) -> float:
    """12 for 12.0, as a person would write it."""
    return int(value) if float(value).is_integer() else value
