"""Work orders: each crane's moves in order, and for the gate its trucks and the allocation."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from yardplanner.files.spreadsheet import Cell, Page, csv_beside, write_pages
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock, moment, repeat_mark
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Rules, Slots
from yardplanner.model.shift import TRUCK_KINDS, Job, Kind, Shift

_CONTAINER = ("job", "container", "kind", "length_ft", "type")
_CRANES = ("block", "crane", "order", "pick", "drop", "from", "to", *_CONTAINER, "truck", "note")
_GATE = ("truck", "arrives", "served", "block", "bay", "wait_min", *_CONTAINER, "note", "slot")
_ALLOCATION = ("block", "length_ft", "type", "bay", "containers", "note")
# A yard of stacks has these columns too.
_CRANES_IN_STACKS = ("from_row", "from_tier", "from_half", "to_row", "to_tier", "to_half", "serves")
_GATE_IN_STACKS = ("row", "tier", "half")
_DO_NOT_DRIVE = "Planned under paper rules: do not drive."


def write_work_orders(
    shift: Shift, plan: Plan, path: Path | str, slots: Slots | str = Slots.OPEN
) -> list[Path]:
    """Check the plan, write its work orders, and return the files written.

    An `.xlsx` file has the sheets Cranes, Gate and, for open slots, Allocation. With `.csv`, the
    later ones go beside the cranes' moves, as `NAME-gate.csv` and `NAME-allocation.csv`.
    """
    slots, plan, has_stacks = Slots.named(slots), checked(shift, plan), shift.layout.has_stacks
    pages = {
        "Cranes": Page(_CRANES + _CRANES_IN_STACKS * has_stacks, [*_crane_rows(shift, plan)]),
        "Gate": Page(_GATE + _GATE_IN_STACKS * has_stacks, [*_gate_rows(shift, plan, slots)]),
    }
    # An allocation left from earlier orders would contradict these, so it is emptied.
    if slots is Slots.OPEN or csv_beside(Path(path), "Allocation").exists():
        pages["Allocation"] = Page(_ALLOCATION, [*_allocation_rows(shift, plan, slots)])
    return write_pages(pages, path)


def _crane_rows(shift: Shift, plan: Plan) -> Iterator[list[Cell]]:
    for block in shift.layout.blocks:
        shape = shift.layout.shape(block)
        for crane in Side:
            for order, move in enumerate(plan.moves_by_crane.get((block, crane), ()), 1):
                job = shift.job_by_id.get(move.job or "")
                yield [
                    block,
                    crane.value,
                    order,
                    _time(shift, move.pick_min),
                    _time(shift, move.drop_min),
                    shape.name_of(move.from_bay),
                    shape.name_of(move.to_bay),
                    *_container(job, _cargo(shift, plan, move)),
                    job.truck if job else None,
                    _note(plan, job),
                    *(_stack_cells(plan, move) if shift.layout.has_stacks else ()),
                ]


def _cargo(shift: Shift, plan: Plan, move: Move) -> Container | Job:
    """What states the length and type of a move's container, in a reshuffle too."""
    if move.job is not None:
        return shift.cargo_of(shift.job_by_id[move.job])
    moves = plan.moves_by_container[move.container or ""]
    if jobs := [other.job for other in moves if other.job and other.pick_min < move.pick_min]:
        return shift.cargo_of(shift.job_by_id[jobs[-1]])
    return shift.container_by_name[move.container or ""]


def _stack_cells(plan: Plan, move: Move) -> list[Cell]:
    source = move.from_row, move.from_tier, move.from_half
    return [*source, move.to_row, move.to_tier, move.to_half, plan.job_served.get(move)]


def _gate_rows(shift: Shift, plan: Plan, slots: Slots) -> Iterator[list[Cell]]:
    trucks = (job for job in shift.jobs if job.kind in TRUCK_KINDS)
    for job in sorted(trucks, key=lambda job: (job.ready_min, job.id)):
        (move,) = plan.moves_by_job[job.id]
        if job.kind is Kind.INBOUND:
            bay, *in_bay = round(move.to_bay), move.to_row, move.to_tier, move.to_half
        else:
            bay, *in_bay = round(move.from_bay), move.from_row, move.from_tier, move.from_half
        yield [
            job.truck,
            _time(shift, job.ready_min),
            _time(shift, move.pick_min),
            move.block,
            bay,
            round(max(0.0, move.pick_min - job.ready_min), 1),
            *_container(job, shift.cargo_of(job)),
            _note(plan, job),
            (Slots.OPEN if _is_in_pool(job, slots) else Slots.FIXED).value,
            *(in_bay if shift.layout.has_stacks else ()),
        ]


def _is_in_pool(job: Job, slots: Slots) -> bool:
    """Whether a truck is given its slot at the gate. A pinned one keeps its own."""
    return slots is Slots.OPEN and job.kind is Kind.INBOUND and job.block is None


def _allocation_rows(shift: Shift, plan: Plan, slots: Slots) -> Iterator[list[Cell]]:
    pool = Counter(
        (shift.layout.block_index[slot.block], job.container_class, slot.bay)
        for job in shift.jobs
        if _is_in_pool(job, slots) and (slot := plan.inbound_slots[job.id])
    )
    for (block, container, bay), count in sorted(pool.items()):
        name = shift.layout.blocks[block]
        yield [name, container.length_ft, container.type.value, bay, count, _note(plan, None)]


def _container(job: Job | None, cargo: Container | Job) -> list[Cell]:
    name = cargo.label if isinstance(cargo, Job) else cargo.container
    job_id, kind = (job.id, job.kind.value) if job else (None, "reshuffle")
    return [job_id, name, kind, cargo.length_ft, cargo.type.value]


def _note(plan: Plan, job: Job | None) -> str:
    """The warning is on every row, since rows are filtered and handed out crane by crane."""
    note = job.note if job else ""
    return f"{_DO_NOT_DRIVE} {note}".strip() if plan.rules is Rules.PAPER else note


def _time(shift: Shift, minute: float) -> Cell:
    if shift.start is None:
        return clock(None, minute, seconds=True)
    when = moment(shift.start, minute)
    mark = repeat_mark(when)  # a spreadsheet's date cannot tell the repeated hour's two apart
    return f"{when:%Y-%m-%d %H:%M:%S} {mark}" if mark else when
