"""What the colours of the yard stand for: how each colouring sorts containers into groups."""

import re
from collections.abc import Callable, Mapping, Sequence
from enum import StrEnum
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.cargo import WEIGHT_CLASS_KG, Cargo
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.shift import Shift
from yardplanner.present.yard.special_cargo import SPECIALS, is_dangerous

MOST_NAMED = 6  # vessels or ports that get a colour of their own
NOT_KNOWN = -1
_WEIGHT_STEPS = 5


class Colouring(StrEnum):
    STOCK = "stock"
    LENGTH = "bay length"
    TYPE = "bay type"
    LEAVING = "leaving time"
    VESSEL = "vessel"
    PORT = "port"
    WEIGHT = "weight"
    BLOCKERS = "blockers"
    CARGO_TYPE = "type"
    DANGER = "dangerous goods"
    EXPOSURE = "exposure"


OF_BAY_RULES = (Colouring.LENGTH, Colouring.TYPE)
OF_CARGO = (Colouring.LEAVING, Colouring.VESSEL, Colouring.PORT, Colouring.WEIGHT)
# From above, these show the container of a stack that matters most, even if it is buried. Their
# groups run from that to the ordinary container, which is the last.
OF_SAFETY = (Colouring.CARGO_TYPE, Colouring.DANGER, Colouring.EXPOSURE)

# By the start of the main class. Those that most ports do not store come first.
_DANGERS = {
    "1, 6.2 or 7": ("1", "6.2", "7"),
    "2 gas": ("2",),
    "3 or 4 flammable": ("3", "4"),
    "5 oxidising": ("5",),
    "6.1, 8, 9 or no class": ("",),
}


class Groups(NamedTuple):
    labels: Sequence[str]
    of_cargo: NDArray[np.int64]  # indices into `labels`, or `NOT_KNOWN`
    is_scale: bool  # the groups run from the most pressing to the least


def colourings_for(shift: Shift) -> tuple[Colouring, ...]:
    """The first is the one to start with."""
    if shift.layout.has_stacks:
        return (*OF_CARGO, *OF_SAFETY, Colouring.BLOCKERS, Colouring.STOCK, *OF_BAY_RULES)
    return (Colouring.STOCK, *OF_BAY_RULES)


def groups_of(shift: Shift, cargoes: Sequence[Cargo], colouring: Colouring) -> Groups:
    if colouring is Colouring.LEAVING:
        return _by_leaving_time(shift, cargoes)
    if colouring is Colouring.WEIGHT:
        return _by_weight(cargoes)
    if colouring is Colouring.CARGO_TYPE:
        return _by_first_that_holds({one.label: one.holds for one in SPECIALS}, "dry", cargoes)
    if colouring is Colouring.DANGER:
        tests = {label: partial(_is_of_class, starts) for label, starts in _DANGERS.items()}
        return _by_first_that_holds(tests, "not dangerous", cargoes)
    names = [cargo.vessel if colouring is Colouring.VESSEL else cargo.port for cargo in cargoes]
    return _by_name(names, _leaving_times(cargoes))


def caption_of(cargo: Cargo, colouring: Colouring, minute: float) -> str:
    """A few letters that tell what the container's colour does."""
    if colouring is Colouring.VESSEL:
        return cargo.vessel or ""
    if colouring is Colouring.PORT:
        return cargo.port or ""
    if colouring is Colouring.WEIGHT:
        return "" if cargo.weight_kg is None else f"{cargo.weight_kg / 1000:.0f}t"
    if colouring is Colouring.LENGTH:
        return str(cargo.length_ft)
    if colouring is Colouring.TYPE or colouring in OF_SAFETY:
        return ""  # its marks tell
    return "" if cargo.leaves_min is None else _time_left(cargo.leaves_min - minute)


def letter_of(cargo: Cargo, colouring: Colouring) -> str:
    """The one character that stands for its colour, where there is room for no more."""
    if colouring is Colouring.EXPOSURE:
        return "!"
    if colouring is Colouring.DANGER and cargo.imdg:
        return cargo.imdg[0][0]
    return next((special.mark[0] for special in SPECIALS if special.holds(cargo)), "")


def caption_lines(caption: str, most_letters: int) -> list[str]:
    """Where it is too long, a name is cut short, but an amount goes whole above its unit."""
    if len(caption) > most_letters and (amount := re.fullmatch(r"(\d+)([mhdt]?)", caption)):
        return [part for part in amount.groups() if part]
    return [caption[:most_letters]]


def _time_left(minutes: float) -> str:
    if minutes < 60:
        return f"{max(minutes, 0):.0f}m"
    return f"{minutes / 60:.0f}h" if minutes < 2 * DAY_MIN else f"{minutes / DAY_MIN:.0f}d"


def _leaving_times(cargoes: Sequence[Cargo]) -> NDArray[np.float64]:
    """NaN where it is not known."""
    return np.fromiter(map(attrgetter("leaves_min"), cargoes), np.float64)


def _by_leaving_time(shift: Shift, cargoes: Sequence[Cargo]) -> Groups:
    days = {"within a day": 1, "3 days": 3, "a week": 7}
    later = {label: n * DAY_MIN for label, n in days.items() if n * DAY_MIN > shift.horizon_min}
    limits = {"this shift": shift.horizon_min} | later
    leaves = _leaving_times(cargoes)
    groups = np.searchsorted([*limits.values()], leaves)
    return Groups([*limits, "later"], np.where(np.isnan(leaves), NOT_KNOWN, groups), is_scale=True)


def _by_weight(cargoes: Sequence[Cargo]) -> Groups:
    """In the classes that decide the order of loading, the heaviest first."""
    step, last = WEIGHT_CLASS_KG // 1000, _WEIGHT_STEPS
    between = [f"{n * step}–{(n + 1) * step}" for n in range(last - 1, 0, -1)]
    labels = [f"{last * step} t or more", *between, f"under {step} t"]
    weights = np.fromiter(map(attrgetter("weight_kg"), cargoes), np.float64)
    groups = last - np.minimum(np.nan_to_num(weights) // WEIGHT_CLASS_KG, last).astype(np.int64)
    return Groups(labels, np.where(np.isnan(weights), NOT_KNOWN, groups), is_scale=True)


def _is_of_class(starts: tuple[str, ...], cargo: Cargo) -> bool:
    return is_dangerous(cargo) and (cargo.imdg[0] if cargo.imdg else "").startswith(starts)


def _by_first_that_holds(
    tests: Mapping[str, Callable[[Cargo], bool]], ordinary: str, cargoes: Sequence[Cargo]
) -> Groups:
    # Few containers differ in what the tests ask, and a yard has many.
    asked = attrgetter("type", "imdg", "needs_power", "top_only")
    group_of = {
        key: next((n for n, holds in enumerate(tests.values()) if holds(cargo)), len(tests))
        for key, cargo in {asked(cargo): cargo for cargo in cargoes}.items()
    }
    groups = np.fromiter((group_of[asked(cargo)] for cargo in cargoes), np.int64)
    return Groups([*tests, ordinary], groups, is_scale=False)


def _by_name(names: list[str | None], leaves: NDArray[np.float64]) -> Groups:
    """Those whose containers leave first get a colour each, and the rest share one."""
    in_order = [*filter(None, dict.fromkeys(names[n] for n in np.argsort(leaves).tolist()))]
    numbers: dict[str | None, int] = {name: min(n, MOST_NAMED) for n, name in enumerate(in_order)}
    labels = in_order[:MOST_NAMED] + ["others"] * (len(in_order) > MOST_NAMED)
    groups = np.array([numbers.get(name, NOT_KNOWN) for name in names], dtype=np.int64)
    return Groups(labels, groups, is_scale=False)
