"""Arguments and flags that several commands share."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any, TypeVar

import click

from yardplanner.files.atomic import written_whole
from yardplanner.model.errors import InputError
from yardplanner.model.objective import Weights
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method, Settings

F = TypeVar("F", bound=Callable[..., Any])

MAX_THREADS = 256
FILE = click.Path(path_type=Path, readable=False)  # our readers say what is wrong with a file
_PARTS = {field.name.replace("_", "-"): field.name for field in fields(Weights)}


def _read_weights(
    _: click.Context, __: click.Parameter, given: tuple[str, ...]
) -> dict[str, float]:
    weights = {}
    for text in given:
        part, _equals, value = text.partition("=")
        try:
            weights[_PARTS[part.strip().replace("_", "-")]] = float(value)
        except (KeyError, ValueError):
            cause = f"{text!r} is not PART=NUMBER, with PART one of {', '.join(_PARTS)}"
            raise click.BadParameter(cause) from None
    return weights


def file_option(
    flag: str, metavar: str, text: str, name: str = "", **more: Any
) -> Callable[[F], F]:
    """`name` is the parameter's, if that is not the flag's."""
    return click.option(*filter(None, (flag, name)), type=FILE, metavar=metavar, help=text, **more)


def number_option(
    flag: str, metavar: str, text: str, name: str = "", **more: Any
) -> Callable[[F], F]:
    return click.option(*filter(None, (flag, name)), type=float, metavar=metavar, help=text, **more)


def whole_option(flag: str, text: str) -> Callable[[F], F]:
    return click.option(flag, type=int, metavar="N", help=text)


shift_argument = click.argument("shift_file", metavar="SHIFT", type=FILE)
plan_argument = click.argument("plan_file", metavar="PLAN", type=FILE)
db_option = file_option("--db", "FILE", "Another workspace than your own.")
rules_option = click.option(
    "--rules",
    type=click.Choice([rules.value for rules in Rules]),
    help="What real cranes can drive (the default), or the published model.",
)
weight_option = click.option(
    "--weight",
    "weights",
    multiple=True,
    metavar="PART=NUMBER",
    callback=_read_weights,
    help=f"The weight of one of {', '.join(_PARTS)}. May be repeated.",
)
notice_option = number_option(
    "--notice",
    "MINUTES",
    "How long before it comes a vehicle's real time is known.  [default: 3]",
    "notice_min",
)
_EFFORT_OPTIONS = (
    click.option(
        "--method",
        type=click.Choice([method.value for method in Method]),
        default=Settings.method.value,
        show_default=True,
    ),
    click.option("--seed", metavar="N", default=Settings.seed, show_default=True),
    number_option("--seconds", "S", "A limit on the search's time."),
    whole_option(
        "--iterations", "A limit on its iterations. With no limit on time, a seed repeats its plan."
    ),
    click.option(
        "--threads", metavar="N", type=click.IntRange(1, MAX_THREADS), help="Default: every core."
    ),
)
_SEARCH_OPTIONS = (
    *_EFFORT_OPTIONS,
    click.option(
        "--population",
        metavar="N",
        default=Settings.population,
        show_default=True,
        help="Of iooa, ooa and ga.",
    ),
    weight_option,
    click.option(
        "--buffer",
        "buffer_min",
        metavar="MINUTES",
        default=Settings.buffer_min,
        help="Slack that iooa-plus tries to leave after each truck.",
    ),
    click.option(
        "--tidy",
        "tidy_hours",
        metavar="HOURS",
        default=Settings.tidy_hours,
        help="Among stacks, use idle time to unbury what leaves so soon after the shift.",
    ),
    db_option,
)


def search_options(command: F) -> F:
    """All but `weights`, `threads` and `db` are named as the fields of Settings."""
    for option in reversed(_SEARCH_OPTIONS):
        command = option(command)
    return command


def effort_options(command: F) -> F:
    """The method, its seed and its limits, for the commands that plan many shifts."""
    for option in reversed(_EFFORT_OPTIONS):
        command = option(command)
    return command


def given(**values: Any) -> dict[str, Any]:
    """The flags that were used. The others keep the defaults of the function that gets them."""
    return {name: value for name, value in values.items() if value is not None}


class _OnlyTryingError(Exception):
    pass


def require_writable(path: Path, *inputs: Path | None) -> None:
    """Find out before long work, not after it, that `path` is no place for the result."""
    for other in filter(None, inputs):
        with suppress(OSError, ValueError):  # a name that is not allowed is told below
            if os.path.realpath(path) == os.path.realpath(other):
                raise InputError("this command needs that file; give --out another name", str(path))
    try:
        with written_whole(path):
            raise _OnlyTryingError
    except _OnlyTryingError:
        pass
