"""Reefers, empties, dangerous goods and top-only cargo: their marks and words, and finding them."""

import re
from collections.abc import Callable
from typing import NamedTuple

from yardplanner.model.cargo import Cargo, ContainerType
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.stacks import EMPTY
from yardplanner.model.stacks.segregation import divisions_of
from yardplanner.model.words import listed


def is_dangerous(cargo: Cargo) -> bool:
    return bool(cargo.imdg) or cargo.type is ContainerType.HAZARDOUS


class Special(NamedTuple):
    label: str
    mark: str
    holds: Callable[[Cargo], bool]
    typed: str  # what finds it, as a pattern


# From the one that matters most.
SPECIALS = (
    Special("hazardous", "Hz", is_dangerous, r"dangerous( goods)?|hazardous|imdg|imo|dg"),
    Special("reefer", "Rf", lambda cargo: cargo.is_powered, r"reefers?"),
    Special("top-only", "Top", lambda cargo: cargo.top_only, r"top[ -]?only|oog"),
    Special("empty", "Em", lambda cargo: cargo.type is ContainerType.EMPTY, r"empty|empties"),
)
_CLASS = re.compile(r"(?:(class|imdg|imo) ?)?([1-9](?:\.\d[a-s]?)?)")


class Found(NamedTuple):
    what: str  # "reefer" or "class 5.1"
    names: list[str]
    is_dangerous: bool


def marks_of(cargo: Cargo) -> list[str]:
    """A few letters for each way in which it is special. Dangerous goods show their class."""
    marks = [special.mark for special in SPECIALS if special.holds(cargo)]
    return [cargo.imdg[0], *marks[1:]] if cargo.imdg else marks


def classes_in_words(cargo: Cargo) -> str:
    if not cargo.imdg:
        return "dangerous, with no class given" if is_dangerous(cargo) else ""
    main, *subsidiary = cargo.imdg
    return f"class {main}" + (f", with {listed(subsidiary)}" if subsidiary else "")


def specials_in_words(cargo: Cargo) -> list[str]:
    others = (special.label for special in SPECIALS[1:] if special.holds(cargo))
    return [*filter(None, [classes_in_words(cargo), *others])]


def find_special(playback: Playback, text: str, minute: float) -> Found | None:
    """All of a kind or a class, if the text names one: first those in the stacks at a minute,
    in the order of the yard, and then those that the shift has at other times."""
    text = " ".join(text.casefold().split())
    if special := next((one for one in SPECIALS if re.fullmatch(one.typed, text)), None):
        names = _names(playback, special.holds, minute)
        return Found(special.label, names, special is SPECIALS[0])
    if not ((typed := _CLASS.fullmatch(text)) and divisions_of(name := typed[2].upper())):
        return None
    names = _names(playback, lambda cargo: any(c.startswith(name) for c in cargo.imdg), minute)
    # A bare digit may just as well be part of a container's number.
    return Found(f"class {name}", names, True) if names or typed[1] or "." in name else None


def _names(playback: Playback, holds: Callable[[Cargo], bool], minute: float) -> list[str]:
    if (stacks := playback.stacks) is None:
        return [*dict.fromkeys(job.label for job in playback.shift.jobs if holds(job))]
    grid = stacks.at(minute)
    numbers = (*grid[grid != EMPTY].tolist(), *range(len(stacks.cargoes)))
    return [*dict.fromkeys(stacks.names[n] for n in numbers if holds(stacks.cargoes[n]))]
