"""What there is to say about a job, a bay, a crane or a block, for a tooltip or the inspector."""

from collections.abc import Sequence
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.playback import Playback, Stage
from yardplanner.model.run import Run
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Closure, Job, Outage, Shift
from yardplanner.model.words import counted, duration, listed
from yardplanner.model.yard import Layout, Slot
from yardplanner.planning.explain import NOTICED_MIN
from yardplanner.present.figures import OBJECTIVE
from yardplanner.present.lookup import slot_of


class Details(NamedTuple):
    title: str
    lines: dict[str, str]

    def __str__(self) -> str:
        return "\n".join([self.title, *(f"{name}: {text}" for name, text in self.lines.items())])


def job_details(playback: Playback, job: Job) -> Details:
    shift, plan = playback.shift, playback.plan_if_any
    lines = {
        "Job": job.kind + (f", {job.id}" if job.id != job.label else ""),
        "Size": str(job.container_class),
        "Truck": job.truck or "",
        "From": str(job.source or ("the transfer zone" if job.in_zone else "")),
        "To": "" if job.source and not job.target else str(slot_of(job, plan) or job.block or ""),
        "Ready at": _time(shift, job.ready_min),
        "After": job.after or "",
    }
    if plan:
        moves = plan.moves_by_job[job.id]
        lines["Pick at"] = _time(shift, moves[0].pick_min)
        lines["Done at"] = _time(shift, end := playback.end_of(moves[-1]))
    if job.due_min is not None:
        lines["Due at"] = _time(shift, job.due_min)
        if plan and end > job.due_min + 1e-4:
            lines["Late"] = f"by {duration(end - job.due_min)}"
    if job.listed:
        lines["Pin"] = f"instead of {job.listed}"
    elif job.is_overridden:
        lines["Pin"] = f"to {job.target or f'block {job.block}'}"
    return _details(job.label, lines | {"Note": job.note})


def whereabouts_in_words(playback: Playback, job: Job, minute: float) -> str:
    stage, block, position = playback.whereabouts(job, minute)
    vehicle = "truck" if job.kind in TRUCK_KINDS else "AGV"
    return {
        Stage.EXPECTED: f"its {vehicle} has not come yet",
        Stage.AT_LANE: f"on its {vehicle} at {block}",
        Stage.IN_BAY: f"in {Slot(block, round(position))}",
        Stage.CARRIED: f"on a crane in {block}",
        Stage.IN_ZONE: f"in the transfer zone of {block}",
        Stage.GONE: f"gone with its {vehicle}",
    }[stage]


def bay_details(playback: Playback, slot: Slot) -> Details:
    shift, layout = playback.shift, playback.shift.layout
    side, capacity = layout.shape(slot.block).side_of(slot.bay), layout.capacity(*slot)
    lines = {
        "Zone": side + (", closed" if shift.is_closed(*slot) else ""),
        "Takes": f"{layout.use(*slot)}, up to {capacity}",
        "Opens with": str(shift.opening_stock(slot)),
    }
    if playback.plan_if_any:
        lines["Ends with"] = str(stock_in(playback, slot, float("inf")))
    if inbound := playback.inbound.get(slot, []):
        lines["Inbound"] = counted(len(inbound), "container")
    return _details(str(slot), lines | {"Pinned": _pinned(inbound)})


def stock_in(playback: Playback, slot: Slot, minute: float) -> int:
    return int(playback.stock(minute)[playback.shift.layout.block_index[slot.block], slot.bay - 1])


def crane_details(playback: Playback, block: str, crane: Side) -> Details:
    shift, moves = playback.shift, playback.plan.moves_by_crane.get((block, crane), [])
    lines = {"Out": "\n".join(outage_in_words(shift, o) for o in shift.outages_of(block, crane))}
    if moves:
        lines["Moves"] = f"{len(moves):,}"
        lines["Loaded"] = duration(sum(playback.end_of(move) - move.pick_min for move in moves))
        lines["Done at"] = _time(shift, playback.end_of(moves[-1]))
    return _details(f"{block} {crane} crane", lines)


def crane_doing(playback: Playback, block: str, crane: Side, minute: float) -> str:
    shift, moves = playback.shift, playback.plan.moves_by_crane.get((block, crane), [])
    move = next((move for move in moves if minute < playback.end_of(move)), None)
    if move and move.pick_min <= minute:
        goal = _place(shift.layout.shape(block), move.to_bay)
        return f"taking {shift.job_by_id[move.job].label} to {goal}"
    if any(o.from_min <= minute < o.to_min for o in shift.outages_of(block, crane)):
        return "out of service"
    return f"empty; its next pick is at {_time(shift, move.pick_min)}" if move else "idle"


def block_details(playback: Playback, block: str) -> Details:
    shift = playback.shift
    moves = [m for side in Side for m in playback.plan.moves_by_crane.get((block, side), [])]
    closed = [str(c.bay) for c in shift.closed if c.block == block and c.bay]
    lines = {
        "Closed": "all bays" if Closure(block) in shift.closed else listed(closed),
        "Opens with": counted(sum(shift.inventory[block]), "container"),
    }
    if moves:
        lines["Moves"] = f"{len(moves):,}"
        for name, kinds in (("Trucks", TRUCK_KINDS), ("AGVs", AGV_KINDS)):
            served = [m for m in moves if m.job and shift.job_by_id[m.job].kind in kinds]
            waits = [m.pick_min - shift.job_by_id[m.job].ready_min for m in served if m.job]
            lines[name] = f"{len(waits):,}; {waits_in_words(waits)}" if waits else ""
        lines["Done at"] = _time(shift, max(map(playback.end_of, moves)))
    return _details(f"Block {block}", lines)


def waits_in_words(waits: Sequence[float]) -> str:
    if max(waits, default=0.0) < NOTICED_MIN:
        return "none waits"
    mean, worst, total = map(duration, (sum(waits) / len(waits), max(waits), sum(waits)))
    return f"mean wait {mean}, worst {worst} ({total} in all)"


def blocks_in_words(layout: Layout) -> str:
    bays = sorted({layout.shape(block).bays for block in layout.blocks})
    each = f"each of {bays[0]}" if len(bays) == 1 else f"of {bays[0]} to {bays[-1]}"
    return f"{len(layout.blocks):,}, {each} bays"


def run_lines(run: Run) -> dict[str, str]:
    plan = run.plan
    lines = {
        "Method": f"{plan.method or 'not stated'}, seed {plan.seed}",
        "Rules": plan.rules.value,
        "Time": f"{plan.seconds:.1f} s{', stopped' * run.stopped}" if run.convergence else "",
        "Replanned": listed([clock(run.shift.start, minute) for minute in plan.replanned_at]),
        "Z": OBJECTIVE.amount(plan.figures.objective),
        "Bound": OBJECTIVE.amount(plan.bound.objective),
    }
    return _details("", lines).lines


def outage_in_words(shift: Shift, outage: Outage) -> str:
    is_brief = outage.to_min - outage.from_min < 2
    span = " to ".join(
        clock(shift.start, m, seconds=is_brief) for m in (outage.from_min, outage.to_min)
    )
    return f"{span}, {outage.note}" if outage.note else span


def _place(shape: BlockShape, position: float) -> str:
    name = shape.name_of(position)
    return name if shape.is_storage(position) else f"the {name}"


def _pinned(jobs: list[Job]) -> str:
    return listed([job.label for job in jobs if job.is_overridden], most=4)


def _time(shift: Shift, minute: float) -> str:
    return clock(shift.start, minute, seconds=True)


def _details(title: str, lines: dict[str, str]) -> Details:
    return Details(title, {name: text for name, text in lines.items() if text})
