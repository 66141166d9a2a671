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
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_JOBS
from yardplanner.model.shift import Closure, Job, Kind, Outage, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.yard import (
    ORDINARY_TYPES,
    BayRule,
    ContainerType,
    CraneTimes,
    Layout,
    Side,
    Slot,
)

FORMAT = "yardplanner-shift/1"


def _names(record_type: Any) -> frozenset[str]:
    return frozenset(field.name for field in fields(record_type))


_JOB_FIELDS = _names(Job)
_JOB_DEFAULTS = {field.name: field.default for field in fields(Job)}
_kind, _type, _side = one_of(Kind), one_of(ContainerType), one_of(Side)


def read_shift(path: Path | str) -> Shift:
    """Read a shift file, or raise InputError with everything that is wrong with it."""
    return shift_from_json(read_json(path), str(path))


def write_shift(shift: Shift, path: Path | str) -> None:
    write_json(shift_to_json(shift), path)


def shift_from_json(document: Any, source: str | None = None) -> Shift:
    require_format(document, FORMAT, source)
    if isinstance(jobs := document.get("jobs"), list) and len(jobs) > MAX_JOBS:
        raise InputError(f"has {len(jobs):,} jobs; the limit is {MAX_JOBS:,}", source)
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
        "closed": tuple(map(_closure, record.children("closed", "closure"))),
        "outages": tuple(map(_outage, record.children("outages", "outage"))),
    }
    yard_is_sound = not problems
    shift = Shift(
        jobs=tuple(filter(None, map(_job, record.children("jobs", "job", REQUIRED)))), **yard
    )
    if yard_is_sound:
        try:
            require_well_formed(shift)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems, source)
    return shift


def shift_to_json(shift: Shift) -> dict[str, Any]:
    return _stated(
        format=FORMAT,
        name=shift.name,
        start=shift.start and shift.start.isoformat(),
        horizon_min=plain(shift.horizon_min),
        layout=layout_to_json(shift.layout),
        crane=asdict(shift.crane),
        inventory={block: list(shift.inventory[block]) for block in shift.layout.blocks},
        closed=[_stated(**asdict(closure)) for closure in shift.closed] or None,
        outages=[_stated(**asdict(o) | {"note": o.note or None}) for o in shift.outages] or None,
        jobs=[_job_to_json(job) for job in shift.jobs],
    )


def layout_from_json(record: Record) -> Layout:
    record.allow_only(_names(Layout))
    return Layout(
        blocks=record.get("blocks", each(text)),
        landside_bays=record.get("landside_bays", whole),
        transfer_bays=record.get("transfer_bays", whole),
        seaside_bays=record.get("seaside_bays", whole),
        bay_capacity=record.get("bay_capacity", whole),
        transfer_capacity=record.get("transfer_capacity", whole, None),
        bay_rules=tuple(map(_bay_rule, record.children("bay_rules", "bay rule"))),
    )


def layout_to_json(layout: Layout) -> dict[str, Any]:
    rules = [
        _stated(
            from_bay=rule.from_bay,
            to_bay=rule.to_bay,
            length_ft=rule.length_ft,
            types=[kind.value for kind in ContainerType if kind in rule.types],
            blocks=None if rule.blocks is None else list(rule.blocks),
        )
        for rule in layout.bay_rules
    ]
    return _stated(**asdict(layout) | {"blocks": list(layout.blocks), "bay_rules": rules or None})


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
        record.get("length_ft", whole, 40),
        frozenset(record.get("types", each(_type), ORDINARY_TYPES)),
        record.get("blocks", each(text), None),
    )


def _closure(record: Record) -> Closure:
    record.allow_only(_names(Closure))
    return Closure(record.get("block", text), record.get("bay", whole, None))


def _outage(record: Record) -> Outage:
    record.allow_only(_names(Outage))
    return Outage(
        record.get("block", text),
        record.get("crane", _side),
        record.get("from_min", number),
        record.get("to_min", number),
        record.get("note", text, ""),
    )


def _slot(value: Any) -> Slot:
    if not isinstance(value, list) or len(value) != 2:
        raise ValueError('a block and a bay, such as ["B01", 30]')
    return Slot(text(value[0]), whole(value[1]))


_OPTIONAL_JOB_FIELDS: dict[str, Any] = {
    "block": text,
    "bay": whole,
    "to_bay": whole,
    "container": text,
    "truck": text,
    "length_ft": whole,
    "type": _type,
    "due_min": number,
    "after": text,
    "in_zone": flag,
    "listed": _slot,
    "note": text,
}


def _job(record: Record) -> Job | None:
    """A job with an unreadable time is kept, so that its other faults are found as well."""
    job_id = record.get("id", text)
    if job_id is not None:
        record.where = f"job {job_id}"
    kind = record.get("kind", _kind)
    optional = {
        name: record.get(name, _OPTIONAL_JOB_FIELDS[name], _JOB_DEFAULTS[name])
        for name in record.fields
        if name in _OPTIONAL_JOB_FIELDS
    }
    can_be_judged = record.sound
    record.allow_only(_JOB_FIELDS)
    ready_min = record.get("ready_min", number) or 0.0
    return Job(job_id, kind, ready_min, **optional) if can_be_judged else None


def _job_to_json(job: Job) -> dict[str, Any]:
    record: dict[str, Any] = {"id": job.id, "kind": job.kind.value, "ready_min": job.ready_min}
    for name in _OPTIONAL_JOB_FIELDS:
        if (value := getattr(job, name)) != _JOB_DEFAULTS[name]:
            record[name] = list(value) if name == "listed" else value
    return record
