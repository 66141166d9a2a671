"""The shift file."""

from dataclasses import asdict, fields
from datetime import datetime
from pathlib import Path
from typing import Any

from yardplanner.files.json_fields import (
    REQUIRED,
    Record,
    each,
    flag,
    number,
    one_of,
    plain,
    require_format,
    text,
    whole,
)
from yardplanner.files.json_text import read_json, write_json
from yardplanner.files.notation_json import notation_from_json, notation_to_json
from yardplanner.files.shift_records import CALLS, CLOSURES, CONTAINERS, JOBS, OUTAGES
from yardplanner.files.shift_versions import NEWEST, version_of
from yardplanner.model.cargo import ORDINARY_TYPES, ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import BlockShape, CraneTimes
from yardplanner.model.limits import MAX_CONTAINERS, MAX_JOBS
from yardplanner.model.shift import DWELL_MIN, Job, Kind, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.vessels import VesselCall
from yardplanner.model.yard import DISTANCES, BayRule, Layout

FORMAT = f"yardplanner-shift/{NEWEST}"
# The fields that give a block its shape.
_BAYS = "landside_bays", "transfer_bays", "seaside_bays"
_OF_COUNTS, _OF_STACKS = (*_BAYS, "bay_capacity"), (*_BAYS, "rows", "tiers")


def _names(record_type: Any) -> frozenset[str]:
    return frozenset(field.name for field in fields(record_type))


_kind, _type = one_of(Kind), one_of(ContainerType)


def read_shift(path: Path | str) -> Shift:
    """Read a shift file, or raise InputError with everything that is wrong with it."""
    return shift_from_json(read_json(path), str(path))


def write_shift(shift: Shift, path: Path | str) -> None:
    write_json(shift_to_json(shift), path)


def shift_from_json(document: Any, source: str | None = None) -> Shift:
    require_format(document, FORMAT, source)
    for name, limit in (("jobs", MAX_JOBS), ("later", MAX_JOBS), ("containers", MAX_CONTAINERS)):
        if isinstance(items := document.get(name), list) and len(items) > limit:
            raise InputError(f"has {len(items):,} {name}; the limit is {limit:,}", source)
    problems: list[str] = []
    record = Record(document, "", problems)
    record.allow_only({"format", *_names(Shift)})
    inventory = record.child("inventory")
    yard: dict[str, Any] = {
        "name": record.get("name", text, Path(source).stem if source else "shift"),
        "start": record.get("start", _moment, None),
        "horizon_min": record.get("horizon_min", number),
        "layout": layout_from_json(record.child("layout")),
        "crane": crane_from_json(record.child("crane")),
        "inventory": {block: inventory.get(block, each(whole)) for block in inventory.fields},
        "closed": tuple(map(CLOSURES.read, record.children("closed", "closure"))),
        "outages": tuple(map(OUTAGES.read, record.children("outages", "outage"))),
        "containers": tuple(map(_container, record.children("containers", "container"))),
        "dwell_min": record.get("dwell_min", number, DWELL_MIN),
        "time_zone": record.get("time_zone", text, None),
        "opened_min": record.get("opened_min", number, 0.0),
        "done": tuple(filter(None, map(_job, record.children("done", "done job")))),
        "later": tuple(filter(None, map(_job, record.children("later", "later job")))),
        "elapsed_min": record.get("elapsed_min", number, 0.0),
        "vessels": tuple(map(_vessel_call, record.children("vessels", "vessel"))),
    }
    if yard["layout"].has_stacks and inventory.fields:
        record.complain("a yard with rows and tiers lists its containers, and has no inventory")
    yard_is_sound = not problems
    jobs = tuple(filter(None, map(_job, record.children("jobs", "job", REQUIRED))))
    if not yard_is_sound:
        raise InputError(problems, source)
    shift = Shift(jobs=jobs, **yard)
    try:
        require_well_formed(shift)
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(problems, source)
    return shift


def shift_to_json(shift: Shift) -> dict[str, Any]:
    document = _stated(
        name=shift.name,
        start=shift.start and shift.start.isoformat(),
        time_zone=shift.time_zone,
        horizon_min=plain(shift.horizon_min),
        dwell_min=None if shift.dwell_min == DWELL_MIN else plain(shift.dwell_min),
        layout=layout_to_json(shift.layout),
        crane=asdict(shift.crane),
        **_stock_to_json(shift),
        closed=[*map(CLOSURES.to_json, shift.closed)] or None,
        outages=[*map(OUTAGES.to_json, shift.outages)] or None,
        vessels=[*map(CALLS.to_json, shift.vessels)] or None,
        jobs=[*map(JOBS.to_json, shift.jobs)],
        opened_min=plain(shift.opened_min) or None,
        done=[*map(JOBS.to_json, shift.done)] or None,
        later=[*map(JOBS.to_json, shift.later)] or None,
        elapsed_min=plain(shift.elapsed_min) or None,
    )
    return {"format": f"yardplanner-shift/{version_of(document)}", **document}


def _stock_to_json(shift: Shift) -> dict[str, Any]:
    if shift.layout.has_stacks:
        return {"containers": [*map(CONTAINERS.to_json, shift.containers)]}
    return {"inventory": {block: list(shift.inventory[block]) for block in shift.layout.blocks}}


def layout_from_json(record: Record) -> Layout:
    record.allow_only(_names(Layout))
    names = _OF_STACKS if record.fields.keys() & {"rows", "tiers"} else _OF_COUNTS
    sizes = {name: record.get(name, whole) for name in names}
    if "rows" in sizes and record.sound:
        places = sizes["rows"] * sizes["tiers"]
        if (stated := record.get("bay_capacity", whole, places)) not in (places, None):
            record.complain(f"bay_capacity is {stated}, but its rows and tiers hold {places}")
    sizes["cranes"] = record.get("cranes", whole, Layout.cranes)
    is_sound = record.sound
    shapes = {
        block: _shape(Record(fields, f"the shape of block {block}", record.problems), sizes)
        for block, fields in record.child("shapes").fields.items()
        if is_sound
    }
    return Layout(
        blocks=record.get("blocks", each(text)),
        transfer_capacity=record.get("transfer_capacity", whole, None),
        bay_rules=tuple(map(_bay_rule, record.children("bay_rules", "bay rule"))),
        shapes=shapes,
        step_tiers=record.get("step_tiers", whole, Layout.step_tiers),
        laden_on_empty=record.get("laden_on_empty", flag, Layout.laden_on_empty),
        segregation=record.get("segregation", _distances, {}),
        notation=notation_from_json(record.child("notation")),
        quay_buffer_min=record.get("quay_buffer_min", number, Layout.quay_buffer_min),
        **sizes,
    )


def layout_to_json(layout: Layout) -> dict[str, Any]:
    def sizes(shape: BlockShape) -> dict[str, int]:
        names = _OF_STACKS if layout.has_stacks else _OF_COUNTS
        return {name: getattr(shape, name) for name in (*names, "cranes")}

    usual = sizes(layout.usual_shape)
    shapes = {
        block: {name: size for name, size in sizes(shape).items() if size != usual[name]}
        for block, shape in layout.shapes.items()
    }
    rules = [
        _stated(
            from_bay=rule.from_bay,
            to_bay=rule.to_bay,
            length_ft="any" if rule.length_ft is None else rule.length_ft,
            types=[kind.value for kind in ContainerType if kind in rule.types],
            blocks=None if rule.blocks is None else list(rule.blocks),
            max_tier=rule.max_tier,
        )
        for rule in layout.bay_rules
    ]
    distances = {str(code): list(within) for code, within in layout.segregation.items()}
    buffer_min = layout.quay_buffer_min
    return _stated(
        blocks=list(layout.blocks),
        **usual | {"cranes": None if usual["cranes"] == Layout.cranes else usual["cranes"]},
        transfer_capacity=layout.transfer_capacity,
        bay_rules=rules or None,
        shapes=shapes or None,
        step_tiers=None if layout.step_tiers == Layout.step_tiers else layout.step_tiers,
        laden_on_empty=None if layout.laden_on_empty else False,
        segregation=None if layout.segregation == DISTANCES else distances,
        notation=notation_to_json(layout.notation),
        quay_buffer_min=None if buffer_min == Layout.quay_buffer_min else plain(buffer_min),
    )


def _distances(value: Any) -> dict[int, tuple[int, int]]:
    try:
        return {int(code): (whole(bays), whole(rows)) for code, (bays, rows) in value.items()}
    except (AttributeError, TypeError, ValueError):
        raise ValueError('bays and rows for each code, such as {"2": [1, 1]}') from None


def _shape(record: Record, usual: dict[str, int]) -> BlockShape:
    record.allow_only(usual)
    return BlockShape(**{name: record.get(name, whole, size) for name, size in usual.items()})


def crane_from_json(record: Record) -> CraneTimes:
    record.allow_only(_names(CraneTimes))
    return CraneTimes(*(record.get(field.name, number) for field in fields(CraneTimes)))


def _stated(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _moment(value: Any) -> datetime:
    try:
        return datetime.fromisoformat(value.strip())
    except (AttributeError, ValueError):
        raise ValueError("a date and time such as 2026-03-02T06:00:00") from None


def _bay_rule(record: Record) -> BayRule:
    record.allow_only(_names(BayRule))
    return BayRule(
        record.get("from_bay", whole),
        record.get("to_bay", whole),
        record.get("length_ft", _length_or_any, 40),
        frozenset(record.get("types", each(_type), ORDINARY_TYPES)),
        record.get("blocks", each(text), None),
        record.get("max_tier", whole, None),
    )


def _length_or_any(value: Any) -> int | None:
    try:
        return None if value == "any" else whole(value)
    except ValueError:
        raise ValueError('20, 40, 45 or "any"') from None


def _vessel_call(record: Record) -> VesselCall:
    name = record.get("name", text)
    if name is not None:
        record.where = f"vessel {name}"
    call: VesselCall = CALLS.read(record, name=name)
    return call


def _container(record: Record) -> Container:
    name = record.get("container", text)
    if name is not None:
        record.where = f"container {name}"
    record.allow_only(CONTAINERS.names)
    block = record.get("block", text)
    bay, row, tier = (record.get(field, whole) for field in ("bay", "row", "tier"))
    return Container(name, block, bay, row, tier, **CONTAINERS.optional(record))


def _job(record: Record) -> Job | None:
    """A job with an unreadable time is kept, so that its other faults are found as well."""
    job_id = record.get("id", text)
    if job_id is not None:
        record.where = f"{'later ' * record.where.startswith('later')}job {job_id}"
    kind = record.get("kind", _kind)
    optional = JOBS.optional(record)
    can_be_judged = record.sound
    record.allow_only(JOBS.names)
    ready_min = record.get("ready_min", number) or 0.0
    if not can_be_judged:
        return None
    job = Job(job_id, kind, ready_min, **optional)
    if (expected_min := optional.get("expected_min")) != job.expected_min:
        window = f"its window, {ready_min:g} to {ready_min + (job.window_min or 0):g}"
        cause = f"outside {window}" if job.window_min else "but it has no window_min"
        record.complain(f"expected_min is {expected_min:g}, {cause}; move it too, or leave it out")
    return job
