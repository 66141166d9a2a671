"""Work orders: each crane's moves in order, and a list for the gate."""

from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

from yardplanner.files.spreadsheet import Cell, Page, write_pages
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import TRUCK_KINDS, Kind, Shift

_CONTAINER = ("job", "container", "kind", "length_ft", "type")
_CRANES = ("block", "crane", "order", "pick", "drop", "from", "to", *_CONTAINER, "truck", "note")
_GATE = ("truck", "arrives", "served", "block", "bay", "wait_min", *_CONTAINER, "note")
_DO_NOT_DRIVE = "Planned under paper rules: do not drive."


def write_work_orders(shift: Shift, plan: Plan, path: Path | str) -> list[Path]:
    """Check the plan, write its work orders, and return the files written.

    An `.xlsx` file has the sheets Cranes and Gate. With `.csv`, the gate list goes beside the
    cranes' moves, as `NAME-gate.csv`.
    """
    plan = checked(shift, plan)
    pages = {
        "Cranes": Page(_CRANES, [*_crane_rows(shift, plan)]),
        "Gate": Page(_GATE, [*_gate_rows(shift, plan)]),
    }
    return write_pages(pages, path)


def _crane_rows(shift: Shift, plan: Plan) -> Iterator[list[Cell]]:
    for block in shift.layout.blocks:
        for crane in Side:
            for order, move in enumerate(plan.moves_by_crane.get((block, crane), ()), 1):
                yield [
                    block,
                    crane.value,
                    order,
                    _time(shift, move.pick_min),
                    _time(shift, move.drop_min),
                    shift.layout.shape(block).name_of(move.from_bay),
                    shift.layout.shape(block).name_of(move.to_bay),
                    *_container(shift, move.job),
                    shift.job_by_id[move.job].truck,
                    _note(shift, plan, move.job),
                ]


def _gate_rows(shift: Shift, plan: Plan) -> Iterator[list[Cell]]:
    trucks = (job for job in shift.jobs if job.kind in TRUCK_KINDS)
    for job in sorted(trucks, key=lambda job: (job.ready_min, job.id)):
        (move,) = plan.moves_by_job[job.id]
        yield [
            job.truck,
            _time(shift, job.ready_min),
            _time(shift, move.pick_min),
            move.block,
            round(move.to_bay if job.kind is Kind.INBOUND else move.from_bay),
            round(max(0.0, move.pick_min - job.ready_min), 1),
            *_container(shift, job.id),
            _note(shift, plan, job.id),
        ]


def _container(shift: Shift, job_id: str) -> list[Cell]:
    job = shift.job_by_id[job_id]
    return [job.id, job.label, job.kind.value, job.length_ft, job.type.value]


def _note(shift: Shift, plan: Plan, job_id: str) -> str:
    """The warning is on every row, since rows are filtered and handed out crane by crane."""
    note = shift.job_by_id[job_id].note
    return f"{_DO_NOT_DRIVE} {note}".strip() if plan.rules is Rules.PAPER else note


def _time(shift: Shift, minute: float) -> Cell:
    if shift.start is None:
        return clock(None, minute, seconds=True)
    return shift.start + timedelta(seconds=round(minute * 60))
