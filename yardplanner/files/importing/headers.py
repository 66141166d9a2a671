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
    READY_UNTIL = "ready_until"
    DATE = "date"
    AM_PM = "am_pm"
    ARRIVED = "arrived"
    READY_MIN = "ready_min"
    DUE = "due"
    DUE_MIN = "due_min"
    POSITION = "position"
    TO_POSITION = "to_position"
    BLOCK = "block"
    BAY = "bay"
    TO_BLOCK = "to_block"
    TO_BAY = "to_bay"
    ROW = "row"
    TIER = "tier"
    HALF = "half"
    TO_ROW = "to_row"
    SIZE_TYPE = "size_type"
    LENGTH = "length_ft"
    TYPE = "type"
    REEFER = "reefer"
    POWER = "needs_power"
    HAZARDOUS = "hazardous"
    OUT_OF_GAUGE = "top_only"
    EMPTY = "empty"
    WEIGHT = "weight"
    WEIGHT_UNIT = "weight_unit"
    VESSEL = "vessel"
    OUTBOUND_VESSEL = "outbound_vessel"
    VOYAGE = "voyage"
    OUTBOUND_VOYAGE = "outbound_voyage"
    LEAVES_BY = "leaves_by"
    PORT = "port"
    LEAVES = "leaves"
    LEFT = "left"
    IN_YARD = "in_yard"
    HAS_LEFT = "has_left"
    QUAY_CRANE = "quay_crane"
    SEQUENCE = "sequence"
    RATE = "moves_per_hour"
    STATUS = "status"
    CANCELLED = "cancelled"
    TRUCK = "truck"
    AFTER = "after"
    NOTE = "note"
    COUNT = "containers"
    IGNORED = "ignore"


VESSEL_FIELDS = frozenset(
    {
        Field.VESSEL,
        Field.VOYAGE,
        Field.OUTBOUND_VOYAGE,
        Field.QUAY_CRANE,
        Field.SEQUENCE,
        Field.RATE,
    }
)
# What a yard of counts has no use for, but for those that time a vessel's jobs.
STACK_FIELDS = VESSEL_FIELDS | {
    *(Field.ROW, Field.TIER, Field.HALF, Field.TO_ROW),
    *(Field.WEIGHT, Field.WEIGHT_UNIT, Field.OUTBOUND_VESSEL, Field.LEAVES_BY, Field.PORT),
    Field.OUT_OF_GAUGE,
}
_DETAILS = STACK_FIELDS | {
    *(Field.READY_UNTIL, Field.AM_PM, Field.ARRIVED, Field.LEAVES, Field.LEFT),
    *(Field.STATUS, Field.CANCELLED, Field.IN_YARD, Field.HAS_LEFT),
}


def counts_minutes(header: str) -> bool:
    """A shift with no start exports its leaving times under this header."""
    return key(header) == "leavesmin"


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
    Field.READY: "ready, ready time, ready at, work starts, work start, start of work, "
    "start work, ops start, commence, etb, eta, eta time, arrival, arrival time, "
    "truck arrival, planned time, move time, est move time, estimated move time, appointment, "
    "appointment time, date time, time, timestamp, start time, start, planned, scheduled, "
    "ankunft, zeit, uhrzeit, window, time window, appointment window, time slot, slot time, "
    "window start, slot start, appointment start, appointment from, time from, zeitfenster, "
    "hour, hora, heure, tijd",
    Field.READY_UNTIL: "ready until, window end, slot end, appointment end, appointment to, "
    "time to, until",
    Field.AM_PM: "am pm, meridiem",
    Field.ARRIVED: "arrived, arrived at, actual arrival, actual time, real time, actual, ata, "
    "gate time, gate in time, gate in, time in, event time",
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
    Field.ROW: "row, yard row, from row, row no, reihe",
    Field.TIER: "tier, yard tier, tier no, level, lage",
    Field.HALF: "half",
    Field.TO_ROW: "to row, target row",
    Field.SIZE_TYPE: "size type, type iso, iso, iso code, iso type, iso size type, sz tp, "
    "size type code, equipment type, eq type",
    Field.LENGTH: "length ft, length, size, size ft, len, feet, ft, container size, "
    "container length, länge",
    Field.TYPE: "type, container type, cargo type, cntr type, storage requirement, typ",
    Field.REEFER: "reefer, is reefer, reefer temp, temperature, set point",
    Field.POWER: "needs power, reqs power, requires power, live reefer, reef live",
    Field.HAZARDOUS: "hazardous, is hazardous, hazard, haz, dg, dangerous goods, imdg, imdg class, "
    "imo class, imo, hazmat, hazard class, dg class, un no, un number, gefahrgut, sub risk",
    Field.OUT_OF_GAUGE: "top only, oog, is oog, out of gauge, over height",
    Field.EMPTY: "empty, is empty, full empty, f e, frght kind, freight kind",
    Field.WEIGHT: "vgm, vgm weight, gross weight, gross wt, gross, weight, wt, wgt, gewicht",
    Field.WEIGHT_UNIT: "weight unit, weight uom, uom",
    Field.VESSEL: "vessel, vessel name, vessel id, vessel visit, vessel call, ship, vsl, schiff, "
    "vsl name, ship name, schiffsname, schip, navire, buque, nave, navio, 船名, 선박, 선명",
    Field.VOYAGE: _numbered("voyage", "voy")
    + ", in voyage, inbound voyage, import voyage, voyage in, voy in, in voy, i b voyage, i b vyg, "
    "vyg, call, call no, call id, visit, visit id, visit ref, rotation, "
    "reise, reisenummer, reis, viaje, viagem, viaggio, 航次, 항차",
    Field.OUTBOUND_VOYAGE: "outbound voyage, out voyage, export voyage, next voyage, voyage out, "
    "voy out, out voy, o b voyage, o b vyg, 出口航次",
    Field.OUTBOUND_VESSEL: "outbound vessel, out vessel, ob vessel, next vessel, export vessel, "
    "load vessel, departure vessel, leaves on, outbound carrier, ob carrier, o b actual visit, "
    "o b declared visit, o b visit, outbound visit, o b carrier name",
    Field.LEAVES_BY: "leaves by, outbound mode, out mode, ob mode, ob carrier mode, "
    "outbound carrier mode, departure mode, exit mode",
    Field.PORT: "pod, port of discharge, discharge port, disch port, destination port, port",
    Field.LEAVES: "leaves, leaves min, leaves at, leaving, leaving time, expected departure, "
    "planned departure, departure, departure time, departure date, etd, pick up date, pick up time",
    Field.LEFT: "left, left at, time out, out time, date out, out date, gate out, gate out time, "
    "gate out date, departed, actual departure, atd",
    Field.IN_YARD: "in yard, is in yard, on terminal, present, location type, loc type",
    Field.HAS_LEFT: "has left, gone, gated out",
    Field.QUAY_CRANE: _numbered("quay crane", "qc", "sts", "sts crane", "crane")
    + ", ship crane, gantry, gantry crane, gc, pow, point of work, gang, containerbrücke, brücke, "
    "kran, kraan, portique, grue, grúa, gru, guindaste, 岸桥, 桥吊, 岸橋, クレーン, 크레인",
    Field.SEQUENCE: "sequence, seq, seq no, sequence no, load sequence, discharge sequence, "
    "load order, seq nr, seq nbr, sequence number, load seq, disch seq, move seq, crane seq, "
    "qc seq, work seq, reihenfolge, folge, volgorde, secuencia, sequenza, 顺序, 順番, 순번",
    Field.RATE: "moves per hour, moves hour, moves h, moves hr, mph, gmph, rate, productivity, "
    "vessel rate, berth rate, bmph, handling rate, moves an hour, leistung, crane rate, gcr, "
    "rate per crane, moves per crane hour, moves per hour per crane",
    Field.STATUS: "status, state, appointment status, booking status, transit state, t state",
    Field.CANCELLED: "cancelled, canceled, is cancelled, cancelled at, no show, storniert",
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
_WEIGHT_UNIT = re.compile(r"(in)?(kgs?|t|mt|tons?|tonnes?|lbs?|pounds)$")
_MINUTES = re.compile(r"[(\[](?:in )?min(?:ute)?s?\b", re.IGNORECASE)
_IN_MINUTES = {Field.READY: Field.READY_MIN, Field.DUE: Field.DUE_MIN}


def field_of(header: str, mapped: Mapping[str, Field]) -> tuple[Field, int] | None:
    """The field that a header names, and its rank: the lower, the stronger its claim.

    `mapped` is the planner's own mapping, by `key`.
    """
    if key(header) in mapped:
        return mapped[key(header)], -1
    return _KNOWN.get(key(header)) or _with_an_aside(header) or _with_a_unit(header)


def is_core(field: Field) -> bool:
    """Details such as a vessel or a status also turn up in titles and on cover sheets."""
    return field not in _DETAILS


def words_in(header: str) -> str:
    """`BoxSize_ft` as `box size ft`."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header))).lower()


def _with_a_unit(header: str) -> tuple[Field, int] | None:
    for end in range(len(key(header)) - 1, max(0, len(key(header)) - 9), -1):
        found = _KNOWN.get(key(header)[:end])
        if found and found[0] is Field.WEIGHT and _WEIGHT_UNIT.match(key(header), end):
            return found
    return None


def _with_an_aside(header: str) -> tuple[Field, int] | None:
    """Most asides say nothing, but not those of `Bay (to)`, `Arrival (min)` and `Stock (TEU)`."""
    aside, rest = key("".join(_ASIDE.findall(header))), key(_ASIDE.sub("", header))
    if "teu" in aside or not (found := _KNOWN.get(aside + rest) or _KNOWN.get(rest)):
        return None
    field, rank = found
    return _IN_MINUTES.get(field, field) if _MINUTES.search(header) else field, rank


def recognised(cells: Sequence[str], mapped: Mapping[str, Field]) -> float:
    """How many different fields a row would name, were it the header. A detail counts for less."""
    fields = {found[0] for cell in cells if cell and (found := field_of(cell, mapped))}
    return sum(1 if is_core(field) else 0.5 for field in fields)
