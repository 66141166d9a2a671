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
from yardplanner.model.containers import Stack
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.objective import PARTS, Bound, Figures, Weights
from yardplanner.model.plan import Move, Plan, ReshuffleRequest, Resume, Waypoint
from yardplanner.model.rules import Rules

# A plan is written as the first of these that knows all its moves.
FIRST_FORMAT, STACKS_FORMAT, FORMAT = (f"yardplanner-plan/{version}" for version in (1, 2, 3))
_STACK_FIGURES = {"reshuffles_and_blockers"}.union(
    *((part.weight, part.figure) for part in PARTS if part.needs_stacks)
)
_STACK_PLACES = ("from_row", "from_tier", "from_half", "to_row", "to_tier", "to_half")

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
    moves = tuple(map(_move, record.children("moves", "move", REQUIRED)))
    has_stacks = document["format"] != FIRST_FORMAT and (
        "blockers" in document or any(move.container for move in moves)
    )
    unused = () if has_stacks else _STACK_FIGURES
    figures = {
        name: 0.0 if name in unused else record.get(name, number, math.nan)
        for name in asdict(Figures())
    }
    # A plan that speaks of neither a recent part's weight nor its figure is from before that part.
    absent = [p.weight for p in PARTS if p.is_recent and math.isnan(figures[p.figure])]
    weights = replace(Weights.default(rules, has_stacks=has_stacks), **dict.fromkeys(absent, 0.0))
    plan = Plan(
        moves=moves,
        rules=rules,
        weights=_weights(record.child("weights"), weights),
        figures=Figures(**figures),
        bound=replace(bound, objective=record.get("lower_bound", number, 0.0)),
        method=record.get("method", text, ""),
        seed=record.get("seed", whole, 0),
        seconds=record.get("seconds", number, 0.0),
        replanned_at=record.get("replanned_at", each(number), ()),
        resumes=tuple(map(_resume, record.children("resumes", "resume"))),
        warnings=record.get("warnings", each(text), ()),
        has_stacks=has_stacks,
        has_cover=document["format"] == FORMAT,
        requests=tuple(map(_request, record.children("requests", "request"))),
    )
    if problems:
        raise InputError(problems, source)
    return plan


def plan_to_json(plan: Plan) -> dict[str, Any]:
    def in_use(values: Any) -> dict[str, float]:
        unused = () if plan.has_stacks else _STACK_FIGURES
        return {name: value for name, value in asdict(values).items() if name not in unused}

    parts = in_use(plan.bound)
    return {
        "format": FORMAT if plan.has_cover else STACKS_FORMAT if plan.has_stacks else FIRST_FORMAT,
        "rules": plan.rules.value,
        "method": str(plan.method),
        "seed": plan.seed,
        "seconds": plan.seconds,
        "weights": in_use(plan.weights),
        **{name: plain(v) for name, v in in_use(plan.figures).items() if not math.isnan(v)},
        "lower_bound": parts.pop("objective"),
        "bound_parts": parts,
        "warnings": list(plan.warnings),
        "replanned_at": list(plan.replanned_at),
        "resumes": [
            asdict(resume) | {"path": [list(point) for point in resume.path]}
            for resume in plan.resumes
        ],
        **({"requests": [*map(_request_to_json, plan.requests)]} if plan.requests else {}),
        "moves": [_move_to_json(move) for move in plan.moves],
    }


def _move_to_json(move: Move) -> dict[str, Any]:
    stated = {name: value for name, value in move._asdict().items() if value is not None}
    return (
        {"job": move.job}
        | stated
        | {"from_bay": plain(move.from_bay), "to_bay": plain(move.to_bay)}
    )


def _request_to_json(request: ReshuffleRequest) -> dict[str, Any]:
    stack = {name: value for name, value in request.stack._asdict().items() if value is not None}
    return {"container": request.container, **stack, "not_before_min": request.not_before_min}


def _request(record: Record) -> ReshuffleRequest:
    stack = Stack(
        record.get("block", text),
        record.get("bay", whole),
        record.get("row", whole),
        record.get("half", whole, None),
    )
    return ReshuffleRequest(
        record.get("container", text), stack, record.get("not_before_min", number, 0.0)
    )


def _weights(record: Record, default: Weights) -> Weights:
    defaults = asdict(default)
    record.allow_only(defaults)
    try:
        return Weights(**{name: record.get(name, number, v) for name, v in defaults.items()})
    except InputError as error:
        record.problems += error.problems
        return Weights()


def _move(record: Record) -> Move:
    container = record.get("container", text, None)
    job = record.get("job", text, REQUIRED if container is None else None)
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
        container,
        *(record.get(name, whole, None) for name in _STACK_PLACES if container),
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
