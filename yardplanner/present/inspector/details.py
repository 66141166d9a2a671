"""What there is to say about a job, a bay, a crane or a block, for a tooltip or the inspector."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.containers import Container, Stack
from yardplanner.model.cover import covers
from yardplanner.model.geometry import Side
from yardplanner.model.notation import Notation
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback
from yardplanner.model.run import Run
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Job, Outage, Shift
from yardplanner.model.words import counted, duration, listed
from yardplanner.model.yard import Layout, Slot
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.planning.waits.explain import NOTICED_MIN
from yardplanner.present.arrays.lookup import ends_in_yard, outage_at, place_of
from yardplanner.present.inspector.closures import (
    ClosedSpell,
    bays_in_words,
    closed_spells,
    spell_in_words,
)
from yardplanner.present.inspector.container_details import (
    cargo_lines,
    end_in_words,
    purpose_in_words,
)
from yardplanner.present.summary.figures import OBJECTIVE


class Details(NamedTuple):
    title: str
    lines: dict[str, str]

    def __str__(self) -> str:
        return "\n".join([self.title, *(f"{name}: {text}" for name, text in self.lines.items())])


def job_details(playback: Playback, job: Job) -> Details:
    shift, plan = playback.shift, playback.plan_if_any
    notation = shift.layout.notation
    source, target = _ends_of(playback, job)
    lines = {
        "Job": job.kind + (f", {job.id}" if job.id != job.label else ""),
        **cargo_lines(shift, shift.cargo_of(job)),
        "Truck": job.truck or "",
        "From": "the transfer zone" if job.in_zone else source,
        "To": target,
        "Window": _window(shift, job),
        "Ready at" if job.expected_min is None else "Expected at": _time(shift, job.called_min),
        "After": job.after or "",
    }
    if job.worked_vessel and job.worked_vessel != lines["Vessel"]:
        lines["Works"] = job.worked_vessel
    if job.quay_crane:
        number = "" if job.sequence is None else f", number {job.sequence}"
        lines["Quay crane"] = f"{job.quay_crane}{number}"
    if plan:
        moves = plan.moves_by_job[job.id]
        lines["Pick at"] = _time(shift, moves[0].pick_min)
        lines["Done at"] = _time(shift, end := playback.end_of(moves[-1]))
    if job.due_min is not None:
        lines["Due at"] = _time(shift, job.due_min)
        if plan and end > job.due_min + 1e-4:
            lines["Late"] = f"by {duration(end - job.due_min)}"
    if job.listed:
        lines["Pin"] = f"instead of {notation.name(job.listed)}"
    elif is_pinned(shift, job):
        lines["Pin"] = f"to {pin_in_words(notation, job)}"
    return _details(job.label, lines | {"Note": job.note})


def container_details(shift: Shift, container: Container) -> Details:
    """Of one that has no job."""
    return _details(
        container.container, {"Job": "none in this shift"} | cargo_lines(shift, container)
    )


def pin_in_words(notation: Notation, job: Job) -> str:
    if (bay := job.target_bay) is None:
        return f"block {job.block}"
    if job.block is None:  # a relay, in whichever block its container is
        return f"bay {notation.bay(bay)}" + (
            f" row {notation.row('', job.to_row)}" if job.to_row else ""
        )
    return notation.name(Stack(job.block, bay, job.to_row) if job.to_row else Slot(job.block, bay))


def bay_details(playback: Playback, slot: Slot) -> Details:
    shift, layout = playback.shift, playback.shift.layout
    shape = layout.shape(slot.block)
    side = shape.side_of(slot.bay)
    spells = _spells(playback, slot.block) if side in shift.layout.planned_sides else []
    most = f"{layout.max_tier(*slot)} high" if layout.has_stacks else layout.capacity(*slot)
    lines = {
        "Side": side.value * (shape.cranes == 2),
        "Closed": listed([spell_in_words(shift, s) for s in spells if s.covers(*slot)]),
        "Takes": f"{layout.use(*slot)}, up to {most}",
        "Opens with": str(shift.opening_stock(slot)),
    }
    if playback.plan_if_any:
        lines["Ends with"] = str(stock_in(playback, slot, math.inf))
    if inbound := playback.inbound.get(slot, []):
        lines["Inbound"] = counted(len(inbound), "container")
    return _details(layout.notation.name(slot), lines | {"Pinned": _pinned(inbound)})


def bay_now(playback: Playback, slot: Slot, minute: float) -> str:
    stock = counted(stock_in(playback, slot, minute), "container")
    if (stacks := playback.stacks) is None:
        return stock
    bay = stacks.at(minute)[playback.shift.layout.block_index[slot.block], slot.bay - 1]
    blockers = int(stacks.blockers(bay).sum())
    return f"{stock}, {counted(blockers, 'blocker') if blockers else 'no blocker'}"


def stock_in(playback: Playback, slot: Slot, minute: float) -> int:
    return int(playback.stock(minute)[playback.shift.layout.block_index[slot.block], slot.bay - 1])


def crane_details(playback: Playback, block: str, crane: Side) -> Details:
    shift, moves = playback.shift, playback.plan.moves_by_crane.get((block, crane), [])
    outages = [outage for outage in shift.outages_of(block, crane) if not outage.is_carried_over]
    lines = {"Out": "\n".join(outage_in_words(shift, outage) for outage in outages)}
    if shift.layout.shape(block).cranes == 2:
        lines["Covers"] = "\n".join(
            f"{clock(shift.start, cover.from_min)} to {clock(shift.start, cover.to_min)}"
            for cover in covers(shift, block)
            if cover.crane is crane
        )
    if moves:
        lines["Moves"] = _moves_in_words(moves)
        lines["Carrying"] = duration(sum(playback.end_of(move) - move.pick_min for move in moves))
        lines["Done at"] = _time(shift, playback.end_of(moves[-1]))
    return _details(f"{block} {crane} crane", lines)


def crane_doing(playback: Playback, block: str, crane: Side, minute: float) -> str:
    shift, moves = playback.shift, playback.plan.moves_by_crane.get((block, crane), [])
    move = next((move for move in moves if minute < playback.end_of(move)), None)
    if move and move.pick_min <= minute:
        goal = end_in_words(shift, block, move.to_bay, move.to_stack)
        goal = goal if shift.layout.shape(block).is_storage(move.to_bay) else f"the {goal}"
        if move.job:
            return f"taking {shift.job_by_id[move.job].label} to {goal}"
        purpose = purpose_in_words(shift, playback.plan, move)
        return f"moving {move.container} to {goal}, {purpose}"
    if outage := outage_at(shift, block, crane, minute):
        state = "out of service" + ", and cleared away" * outage.cleared
        return outage.note if outage.is_carried_over else state
    return f"empty; its next pick is at {_time(shift, move.pick_min)}" if move else "idle"


def block_details(playback: Playback, block: str) -> Details:
    shift = playback.shift
    moves = [m for side in Side for m in playback.plan.moves_by_crane.get((block, side), [])]
    shape, closed = shift.layout.shape(block), defaultdict(list)
    for spell in _spells(playback, block):
        closed[spell_in_words(shift, spell)].append(spell.bay)
    notation = shift.layout.notation
    is_plain = notation.number(shape.bays) == shape.bays
    numbered = "" if is_plain else f" of 40 ft, numbered {notation.span(1, shape.bays)}"
    stacked = f", {shape.rows} rows, {shape.tiers} tiers" if shape.rows else ""
    lines = {
        "Size": f"{shape.bays} bays{numbered}{stacked}" + ", one crane" * (shape.cranes == 1),
        "Closed": "\n".join(
            f"{bays_in_words(notation, bays)}, {when}" for when, bays in closed.items()
        ),
        "Opens with": counted(sum(shift.inventory[block]), "container"),
    }
    if moves:
        lines["Moves"] = _moves_in_words(moves)
        for name, kinds in (("Trucks", TRUCK_KINDS), ("AGVs", AGV_KINDS)):
            served = [m for m in moves if m.job and shift.job_by_id[m.job].kind in kinds]
            waits = [m.pick_min - shift.job_by_id[m.job].called_min for m in served if m.job]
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
        "Searched for": f"{plan.seconds:.1f} s{', stopped' * run.stopped}"
        if run.convergence
        else "",
        "Replanned": listed([clock(run.shift.start, minute) for minute in plan.replanned_at]),
        "Objective Z": OBJECTIVE.amount(plan.figures.objective),
        "Lower bound": OBJECTIVE.amount(plan.bound.objective),
    }
    return _details("", lines).lines


def outage_in_words(shift: Shift, outage: Outage) -> str:
    is_brief = outage.to_min - outage.from_min < 2
    span = " to ".join(
        clock(shift.start, m, seconds=is_brief) for m in (outage.from_min, outage.to_min)
    )
    return ", ".join(filter(None, [span, "its twin covers" * outage.cleared, outage.note]))


def _ends_of(playback: Playback, job: Job) -> tuple[str, str]:
    """Where in the yard a job takes its container from, and where to."""
    shift, plan = playback.shift, playback.plan_if_any
    place = place_of(shift, job, plan)
    name = shift.layout.notation.name
    if not ends_in_yard(job):
        return name(place) if place else "", ""
    source = (plan.moves_by_job[job.id][0].from_stack if plan else None) or job.source
    block = job.block if job.brings_container else None
    return name(source) if source else "", name(place) if place else block or ""


def _spells(playback: Playback, block: str) -> list[ClosedSpell]:
    return [s for s in closed_spells(playback.shift, playback.plan_if_any) if s.block == block]


def _moves_in_words(moves: list[Move]) -> str:
    reshuffles = sum(move.job is None for move in moves)
    return f"{len(moves):,}" + f", with {counted(reshuffles, 'reshuffle')}" * bool(reshuffles)


def _pinned(jobs: list[Job]) -> str:
    return listed([job.label for job in jobs if job.is_overridden], most=4)


def _window(shift: Shift, job: Job) -> str:
    ends = (job.ready_min, job.ready_min + job.window_min) if job.window_min else ()
    return " to ".join(clock(shift.start, minute) for minute in ends)


def _time(shift: Shift, minute: float) -> str:
    return clock(shift.start, minute, seconds=True)


def _details(title: str, lines: dict[str, str]) -> Details:
    return Details(title, {name: text for name, text in lines.items() if text})
