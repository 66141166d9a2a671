"""Fields for a text, a number, a time and a choice."""

from collections.abc import Iterable
from typing import TypeVar

from yardplanner.editing import user_input
from yardplanner.editing.draft.tables import FormField
from yardplanner.model.errors import InputError
from yardplanner.model.words import listed

T = TypeVar("T")


def matching(text: str, choices: Iterable[T]) -> T:
    names = {str(choice): choice for choice in choices}
    for name in (text, *(name for name in names if name.casefold() == text.casefold())):
        if name in names:
            return names[name]
    raise InputError(f"{text!r} is not one of {listed(list(names))}")


def words_in(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def text_field(name: str, heading: str, meaning: str, *, optional: bool = False) -> FormField:
    return FormField(name, heading, meaning, lambda text, _: text, is_optional=optional)


def whole_field(name: str, heading: str, meaning: str, *, optional: bool = False) -> FormField:
    read = user_input.read_whole
    return FormField(name, heading, meaning, lambda text, _: read(text), is_optional=optional)


def number_field(name: str, heading: str, meaning: str, *, optional: bool = False) -> FormField:
    read = user_input.read_number
    field = FormField(name, heading, meaning, lambda text, _: read(text), lambda n, _: f"{n:.10g}")
    return field._replace(is_optional=optional)


def time_field(name: str, heading: str, meaning: str, *, optional: bool = False) -> FormField:
    meaning += ": a clock time, or from the start like 90 min"
    return FormField(
        name, heading, meaning, user_input.read_minute, user_input.minute_text, is_optional=optional
    )


def choice_field(name: str, heading: str, meaning: str, choices: Iterable[object]) -> FormField:
    return FormField(
        name, heading, meaning, lambda text, _: matching(text, choices), choices=lambda _: choices
    )


def of_stacks(*fields: FormField) -> tuple[FormField, ...]:
    return tuple(field._replace(needs_stacks=True, is_optional=True) for field in fields)


def yes_or_no_field(name: str, heading: str, meaning: str, *, no: str = "") -> FormField:
    """`no` is what is shown for it. An empty cell is read as no."""
    return FormField(
        name,
        heading,
        meaning,
        lambda text, _: matching(text or "no", ("no", "yes")) == "yes",
        lambda is_so, _: "yes" if is_so else no,
        lambda _: ("no", "yes"),
    )
