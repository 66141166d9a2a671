"""The words that terminals use for kinds of job and of container."""

import re
from collections.abc import Mapping
from typing import TypeVar

from yardplanner.files.importing.cells import is_number, key, number
from yardplanner.model.containers import LENGTHS_FT, ContainerType
from yardplanner.model.shift import Kind

T = TypeVar("T")


def _by_word(words: Mapping[T, str]) -> dict[str, T]:
    return {key(word): meaning for meaning, some in words.items() for word in some.split(",")}


# "Import" and "export" are missing on purpose: each could be any of three kinds.
KINDS = _by_word(
    {
        Kind.INBOUND: "inbound, in, gate in, truck in, receive, receival, receipt, recv, drop off",
        Kind.RELAY: "relay, transfer, yard move, yard, housekeeping, marshal, premarshal",
        Kind.OUTBOUND: "outbound, out, load, loading, vessel load, ship load",
        Kind.DISCHARGE: "discharge, dsch, disch, unload, unloading, vessel discharge",
        Kind.DELIVERY: "delivery, deliver, dlvr, gate out, truck out, pick up",
    }
)
_TOO_LOOSE_FOR_A_NAME = ("in", "out", "yard", "transfer")
_STOCK_WORDS = ("stock", "inventory", "bestand")
_TYPES = _by_word(
    {
        ContainerType.DRY: "dry, standard, general, general purpose, gp, dv, dc, hc, hq, dry van, "
        "high cube, full, laden, fcl",
        ContainerType.EMPTY: "empty, mt, mty, leer",
        ContainerType.REEFER: "reefer, rf, rh, refrigerated",
        ContainerType.HAZARDOUS: "hazardous, haz, hazmat, dg, imo, imdg, dangerous, "
        "dangerous goods",
    }
)
_FLAGS = _by_word({True: "y, yes, true, x, 1, j, ja", False: "n, no, false, 0, nein"})
EMPTY_OR_FULL = _by_word({True: "e, empty, mt, mty", False: "f, full, fcl, lcl, laden"})
_IMDG_CLASS = re.compile(r"(class |imo |imdg )?[1-9]([.,]\d[A-S]?)?([,;/ ].*)?", re.IGNORECASE)
_FEET = re.compile(r"\s*(?:'|’|′|ft\.?|feet|foot)$", re.IGNORECASE)


def kind_named_in(name: str) -> Kind | None:
    """The kind that a file's or a sheet's name speaks of, as in `Gate in Monday` or `loads`."""
    words = re.findall(r"[a-z]+", name.casefold())
    phrases = {*words, *map("".join, zip(words, words[1:], strict=False))}  # noqa: RUF007
    phrases |= {re.sub("s$", "", re.sub("ies$", "y", phrase)) for phrase in phrases}
    phrases |= {phrase.removesuffix("list") for phrase in phrases}
    kinds = {KINDS[phrase] for phrase in phrases.difference(_TOO_LOOSE_FOR_A_NAME) & KINDS.keys()}
    return kinds.pop() if len(kinds) == 1 else None


def names_stock(name: str) -> bool:
    return any(word in key(name) for word in _STOCK_WORDS)


def container_type(text: str) -> ContainerType:
    if key(text) not in _TYPES:
        raise ValueError(f"it is not a type of container; use {', '.join(ContainerType)}")
    return _TYPES[key(text)]


def length_ft(text: str) -> int:
    feet = _FEET.sub("", text[:40])
    if not is_number(feet) or number(feet) not in LENGTHS_FT:
        raise ValueError("the length must be 20, 40 or 45 ft")
    return int(number(feet))


def is_reefer(text: str) -> bool:
    return _TYPES.get(key(text)) is ContainerType.REEFER or _flag(text)


def is_hazardous(text: str) -> bool:
    if _TYPES.get(key(text)) is ContainerType.HAZARDOUS or _IMDG_CLASS.fullmatch(text):
        return True
    return _flag(text)


def is_empty(text: str) -> bool:
    return EMPTY_OR_FULL[key(text)] if key(text) in EMPTY_OR_FULL else _flag(text)


def _flag(text: str) -> bool:
    word = f"{number(text):g}" if is_number(text) else key(text)
    if word not in _FLAGS:
        raise ValueError("it is neither yes nor no")
    return _FLAGS[word]
