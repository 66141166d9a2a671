"""What a row of the orders says of a move, a truck or a container, by the name of its column."""

from yardplanner.files.spreadsheet import Cell
from yardplanner.model.clock import clock, moment, repeat_mark
from yardplanner.model.containers import ACROSS, Stack
from yardplanner.model.cover import is_covering
from yardplanner.model.notation import Notation
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.state import Stacked
from yardplanner.model.yard import Layout, Slot

Row = dict[str, Cell]

_COVERS = "Covers for the other crane."
_DO_NOT_DRIVE = "Planned under paper rules: do not drive."


def move_cells(shift: Shift, plan: Plan, move: Move) -> Row:
    layout, notation, job = shift.layout, shift.layout.notation, shift.job_by_id.get(move.job or "")
    source = _end(layout, move.block, move.from_bay, move.from_stack, move.from_tier)
    target = _end(layout, move.block, move.to_bay, move.to_stack, move.to_tier)
    covers = _COVERS * is_covering(layout.shape(move.block), move)
    return {
        "block": move.block,
        "crane": move.crane.value,
        "pick": time_cell(shift, move.pick_min),
        "drop": time_cell(shift, move.drop_min),
        "from": source,
        "to": target,
        **container_cells(shift, job, cargo_of(shift, plan, move)),
        "note": f"{covers} {note_of(plan, job)}".strip(),
        **_in_bay(notation, move.from_stack, move.from_tier, "from_"),
        **_in_bay(notation, move.to_stack, move.to_tier, "to_"),
        "serves": plan.job_served.get(move),
        "take_from": (
            notation.in_block(move.from_stack, move.from_tier) if move.from_stack else source
        ),
        "put_on": notation.in_block(move.to_stack) if move.to_stack else target,
    }


def truck_cells(shift: Shift, plan: Plan, job: Job) -> Row:
    (move,), notation = plan.moves_by_job[job.id], shift.layout.notation
    bay, stack, tier = (
        (move.to_bay, move.to_stack, move.to_tier)
        if job.kind is Kind.INBOUND
        else (move.from_bay, move.from_stack, move.from_tier)
    )
    place = stack or Slot(move.block, round(bay))
    return {
        "arrives": time_cell(shift, job.called_min),
        "served": time_cell(shift, move.pick_min),
        "block": move.block,
        "crane": move.crane.value,
        "bay": notation.number(place.bay, stack.half if stack else None),
        "wait_min": round(max(0.0, move.pick_min - job.called_min), 1),
        **container_cells(shift, job, shift.cargo_of(job)),
        "note": note_of(plan, job),
        **_in_bay(notation, stack, tier),
        "position": notation.position(place, tier),
        "stack": notation.name(stack) if stack else None,
    }


def container_cells(shift: Shift, job: Job | None, cargo: Stacked) -> Row:
    cells: Row = {
        "container": cargo.label,
        "kind": "reshuffle",
        "length_ft": cargo.length_ft,
        "type": cargo.type.value,
        "weight_kg": None if cargo.weight_kg is None else round(cargo.weight_kg),
        "imdg": ", ".join(cargo.imdg),
        "power": "yes" * cargo.is_powered,
        "top_only": "yes" * cargo.top_only,
        "vessel": cargo.vessel,
    }
    if job is None:
        return cells
    return cells | {
        "job": job.id,
        "kind": job.kind.value,
        "truck": job.truck,
        "window": _window(shift, job),
        "vessel": job.worked_vessel or cargo.vessel,
        "quay_crane": job.quay_crane,
        "sequence": job.sequence,
    }


def cargo_of(shift: Shift, plan: Plan, move: Move) -> Stacked:
    """What states the length and type of a move's container, in a reshuffle too."""
    if move.job is not None:
        return shift.cargo_of(shift.job_by_id[move.job])
    moves = plan.moves_by_container[move.container or ""]
    if jobs := [other.job for other in moves if other.job and other.pick_min < move.pick_min]:
        return shift.cargo_of(shift.job_by_id[jobs[-1]])
    return shift.container_by_name[move.container or ""]


def note_of(plan: Plan, job: Job | None) -> str:
    """The warning is on every row, since rows are filtered and handed out crane by crane."""
    note = job.note if job else ""
    return f"{_DO_NOT_DRIVE} {note}".strip() if plan.rules is Rules.PAPER else note


def time_cell(shift: Shift, minute: float) -> Cell:
    if shift.start is None:
        return clock(None, minute, seconds=True)
    when = moment(shift.start, minute)
    mark = repeat_mark(when)  # a spreadsheet's date cannot tell the repeated hour's two apart
    return f"{when:%Y-%m-%d %H:%M:%S} {mark}" if mark else when


def _window(shift: Shift, job: Job) -> str:
    if not job.window_min:
        return ""
    opens, closes = job.ready_min, job.ready_min + job.window_min
    return f"{clock(shift.start, opens)}-{clock(shift.start, closes)}"


def _end(layout: Layout, block: str, position: float, stack: Stack | None, tier: int | None) -> str:
    """A position as the stock list spells it. A yard with no pattern has only the bay here."""
    if stack and layout.notation.pattern:
        return layout.notation.position(stack, tier)
    return layout.notation.along(block, layout.shape(block), position)


def _in_bay(notation: Notation, stack: Stack | None, tier: int | None, prefix: str = "") -> Row:
    if stack is None or tier is None:
        return {}
    row, its_tier = notation.row(stack.block, stack.row), notation.tier(tier)
    return {
        f"{prefix}row": int(row) if row.isdigit() else row,
        f"{prefix}tier": int(its_tier) if its_tier.isdigit() else its_tier,
        f"{prefix}half": None if stack.half == ACROSS else stack.half,
    }
