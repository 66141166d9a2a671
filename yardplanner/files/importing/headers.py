"""What a column can hold, and the headers by which terminals know it."""

import re
from collections.abc import Mapping, Sequence
from enum import StrEnum

from yardplanner.files.importing.cells import key

HEADER_WITHIN = 60  # rows from the top


class Field(StrEnum):
    CONTAINER = "container"
    ID = "id"
    KIND = "kind"
    READY = "ready"
    DATE = "date"
    READY_MIN = "ready_min"
    DUE = "due"
    DUE_MIN = "due_min"
    POSITION = "position"
    TO_POSITION = "to_position"
    BLOCK = "block"
    BAY = "bay"
    TO_BLOCK = "to_block"
    TO_BAY = "to_bay"
    SIZE_TYPE = "size_type"
    LENGTH = "length_ft"
    TYPE = "type"
    REEFER = "reefer"
    HAZARDOUS = "hazardous"
    EMPTY = "empty"
    TRUCK = "truck"
    AFTER = "after"
    NOTE = "note"
    COUNT = "containers"
    IGNORED = "ignore"


def _numbered(*nouns: str) -> str:
    endings = ("no", "nr", "nbr", "num", "number", "id", "")
    return ", ".join(f"{noun} {ending}" for noun in nouns for ending in endings)


# Where two columns claim a field, the header that comes first here wins.
_HEADERS = {
    Field.CONTAINER: _numbered("container", "cntr", "ctr", "cont", "unit", "equipment", "box")
    + ", containernummer, contenedor, conteneur, 箱号",
    Field.ID: "id, job id, job no, job number, job nbr, move id, work instruction, wi",
    Field.KIND: "kind, job kind, move kind, job type, move type, movement type, work type, move, "
    "movement, operation, activity, action, task, job, direction, auftragsart",
    Field.READY: "ready, ready time, ready at, eta, eta time, arrival, arrival time, "
    "truck arrival, planned time, move time, est move time, estimated move time, appointment, "
    "appointment time, date time, time, timestamp, start time, start, planned, scheduled, "
    "ankunft, zeit, uhrzeit",
    Field.DATE: "date, eta date, ready date, arrival date, planned date, move date, day, datum",
    Field.READY_MIN: "ready min, ready minute, ready minutes, minute, minutes, time min, eta min",
    Field.DUE: "due, due time, due at, due by, due date, deadline, cut off, cut off time, latest",
    Field.DUE_MIN: "due min, due minute, due minutes, deadline min",
    Field.POSITION: "from position, position, yard position, current position, pos, from pos, "
    "yard location, from location, location, yard slot, slot, from, stellplatz",
    Field.TO_POSITION: "to position, target position, planned position, plan position, to pos, "
    "to location, to slot, to, target",
    Field.BLOCK: "block, from block, yard block, block id, block no, block name, blk",
    Field.BAY: "bay, from bay, yard bay, bay no, bay nbr, bay number, source bay",
    Field.TO_BLOCK: "to block, target block, destination block",
    Field.TO_BAY: "to bay, target bay, destination bay, dest bay, new bay",
    Field.SIZE_TYPE: "size type, type iso, iso, iso code, iso type, iso size type, sz tp, "
    "size type code, equipment type, eq type",
    Field.LENGTH: "length ft, length, size, size ft, len, feet, ft, container size, "
    "container length, länge",
    Field.TYPE: "type, container type, cargo type, cntr type, storage requirement, typ",
    Field.REEFER: "reefer, is reefer, live reefer, reqs power, requires power",
    Field.HAZARDOUS: "hazardous, is hazardous, hazard, haz, dg, dangerous goods, imdg, "
    "imdg class, imo class, imo",
    Field.EMPTY: "empty, is empty, full empty, f e, frght kind, freight kind, status",
    Field.TRUCK: _numbered("truck") + ", truck plate, truck license, plate, licence plate, "
    "license plate, lkw, kennzeichen",
    Field.AFTER: "after, after job, predecessor",
    Field.NOTE: "note, notes, remark, remarks, comment, comments, bemerkung",
    Field.COUNT: "containers, count, stock, opening stock, quantity, qty, units, boxes, "
    "container count, no of containers, number of containers, inventory, anzahl, bestand",
}
_KNOWN = {
    key(header): (field, rank)
    for field, headers in _HEADERS.items()
    for rank, header in enumerate(headers.split(","))
}
ZONE = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z])(?: ?[+-] ?\d\d?(?::?\d\d)?)?", re.IGNORECASE)
_ASIDE = re.compile(rf"\([^()]*\)|\[[^\[\]]*\]|\blocal\b|{ZONE.pattern}", re.IGNORECASE)
_MINUTES = re.compile(r"[(\[](?:in )?min(?:ute)?s?\b", re.IGNORECASE)
_IN_MINUTES = {Field.READY: Field.READY_MIN, Field.DUE: Field.DUE_MIN}


def field_of(header: str, mapped: Mapping[str, Field]) -> tuple[Field, int] | None:
    """The field that a header names, and its rank: the lower, the stronger its claim.

    `mapped` is the planner's own mapping, by `key`.
    """
    if key(header) in mapped:
        return mapped[key(header)], -1
    return _KNOWN.get(key(header)) or _with_an_aside(header)


def _with_an_aside(header: str) -> tuple[Field, int] | None:
    """Most asides say nothing, but not those of `Bay (to)`, `Arrival (min)` and `Stock (TEU)`."""
    aside, rest = key("".join(_ASIDE.findall(header))), key(_ASIDE.sub("", header))
    if "teu" in aside or not (found := _KNOWN.get(aside + rest) or _KNOWN.get(rest)):
        return None
    field, rank = found
    return _IN_MINUTES.get(field, field) if _MINUTES.search(header) else field, rank


def recognised(cells: Sequence[str], mapped: Mapping[str, Field]) -> int:
    """How many different fields a row would name, were it the header."""
    return len({found[0] for cell in cells if cell and (found := field_of(cell, mapped))})
