"""The plan file. Reading one does not check it: pass it to the checker before any use."""

import math
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

from yardplanner.files.json_fields import (
    REQUIRED,
    Record,
    each,
    number,
    one_of,
    plain,
    require_format,
    text,
    whole,
)
from yardplanner.files.json_text import read_json, write_json
from yardplanner.model.errors import InputError
from yardplanner.model.plan import Bound, Figures, Move, Plan, Resume, Waypoint
from yardplanner.model.rules import Rules, Weights
from yardplanner.model.yard import Side

FORMAT = "yardplanner-plan/1"

_side = one_of(Side)


def read_plan(path: Path | str) -> Plan:
    return plan_from_json(read_json(path), str(path))


def write_plan(plan: Plan, path: Path | str) -> None:
    write_json(plan_to_json(plan), path)


def plan_from_json(document: Any, source: str | None = None) -> Plan:
    require_format(document, FORMAT, source)
    problems: list[str] = []
    record = Record(document, "", problems)
    rules = record.get("rules", one_of(Rules))
    parts = record.child("bound_parts")
    bound = Bound(**{field.name: parts.get(field.name, number, 0.0) for field in fields(Bound)})
    plan = Plan(
        moves=tuple(map(_move, record.children("moves", "move", REQUIRED))),
        rules=rules,
        weights=_weights(record.child("weights"), rules),
        figures=Figures(**{f.name: record.get(f.name, number, math.nan) for f in fields(Figures)}),
        bound=replace(bound, objective=record.get("lower_bound", number, 0.0)),
        method=record.get("method", text, ""),
        seed=record.get("seed", whole, 0),
        seconds=record.get("seconds", number, 0.0),
        replanned_at=record.get("replanned_at", each(number), ()),
        resumes=tuple(map(_resume, record.children("resumes", "resume"))),
        warnings=record.get("warnings", each(text), ()),
    )
    if problems:
        raise InputError(problems, source)
    return plan


def plan_to_json(plan: Plan) -> dict[str, Any]:
    parts = asdict(plan.bound)
    return {
        "format": FORMAT,
        "rules": plan.rules.value,
        "method": str(plan.method),
        "seed": plan.seed,
        "seconds": plan.seconds,
        "weights": asdict(plan.weights),
        **{name: plain(v) for name, v in asdict(plan.figures).items() if not math.isnan(v)},
        "lower_bound": parts.pop("objective"),
        "bound_parts": parts,
        "warnings": list(plan.warnings),
        "replanned_at": list(plan.replanned_at),
        "resumes": [
            asdict(resume) | {"path": [list(point) for point in resume.path]}
            for resume in plan.resumes
        ],
        "moves": [
            move._asdict() | {"from_bay": plain(move.from_bay), "to_bay": plain(move.to_bay)}
            for move in plan.moves
        ],
    }


def _weights(record: Record, rules: Rules) -> Weights:
    defaults = asdict(Weights.default(rules))
    record.allow_only(defaults)
    try:
        return Weights(**{name: record.get(name, number, v) for name, v in defaults.items()})
    except InputError as error:
        record.problems += error.problems
        return Weights()


def _move(record: Record) -> Move:
    job = record.get("job", text)
    if job is not None:
        record.where += f" (job {job})"
    return Move(
        job,
        record.get("block", text),
        record.get("crane", _side),
        record.get("from_bay", number),
        record.get("to_bay", number),
        record.get("pick_min", number),
        record.get("drop_min", number),
    )


def _path(value: Any) -> tuple[Waypoint, ...]:
    points = each(each(number))(value)
    if not points or any(len(point) != 2 for point in points):
        raise ValueError("a list of [minute, bay] pairs")
    return tuple(Waypoint(*point) for point in points)


def _resume(record: Record) -> Resume:
    return Resume(
        record.get("at_min", number),
        record.get("block", text),
        record.get("crane", _side),
        record.get("path", _path),
    )
