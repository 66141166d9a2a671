"""A plan's figures, from its moves, held against those that it states."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, fields, replace
from itertools import pairwise

from yardplanner.model.checker.case import (
    BOUND_TOLERANCE,
    FIGURE_TOLERANCE,
    TIME_TOLERANCE,
    Block,
    Breach,
    Case,
)
from yardplanner.model.plan import Figures, Plan
from yardplanner.model.rules import Weights


def objective(parts: Figures, weights: Weights, horizon_min: float, landside_bays: int) -> float:
    """Z, equation 1 of Li et al. `landside_bays` counts those of all blocks."""
    minutes = (
        weights.makespan * parts.makespan_min
        + weights.truck_wait * parts.truck_wait_min
        + weights.outbound_delay * parts.outbound_delay_min
        + weights.relay_delay * parts.relay_delay_min
        + weights.lateness * parts.lateness_min
        + weights.reshuffles * parts.reshuffles
        + weights.blockers * parts.blockers
    )
    return minutes / horizon_min + weights.imbalance * parts.imbalance / landside_bays


def measure(case: Case, block: Block, blockers: int) -> Figures:
    """One block's parts of the objective."""
    truck_wait = outbound_delay = relay_delay = lateness = 0.0
    for job, moves in block.routed.values():
        end = moves[-1].drop_min + case.h
        if job.kind == "relay":
            first = moves[0]
            handover = 2 * case.h + case.travel(first.from_bay, first.to_bay) + block.g
            alone = job.ready_min + (0.0 if job.in_zone else handover)
            relay_delay += max(0.0, moves[-1].pick_min - alone)
        elif job.kind in ("inbound", "delivery"):
            truck_wait += max(0.0, moves[0].pick_min - job.ready_min)
        else:
            outbound_delay += max(0.0, moves[0].pick_min - job.ready_min)
        if job.due_min is not None:
            lateness += max(0.0, end - job.due_min)
    return Figures(
        makespan_min=max((move.drop_min + case.h for move in block.moves), default=0.0),
        truck_wait_min=truck_wait,
        outbound_delay_min=outbound_delay,
        imbalance=_imbalance(case, block),
        relay_delay_min=relay_delay,
        lateness_min=lateness,
        empty_travel_min=_empty_travel(case, block),
        reshuffles=float(len(block.moves) - sum(map(len, block.by_job.values()))),
        blockers=float(blockers),
    )


def added_up(case: Case, of_blocks: list[Figures]) -> Figures:
    names = (field.name for field in fields(Figures))
    parts = Figures(*(math.fsum(getattr(block, name) for block in of_blocks) for name in names))
    parts = replace(parts, makespan_min=max(block.makespan_min for block in of_blocks))
    shift, layout = case.shift, case.shift.layout
    bays = sum(layout.shapes.get(name, layout).landside_bays for name in layout.blocks)
    return replace(parts, objective=objective(parts, case.plan.weights, shift.horizon_min, bays))


def check_figures(plan: Plan, measured: Figures) -> Iterator[Breach]:
    for name, stated in asdict(plan.figures).items():
        actual = getattr(measured, name)
        slack = TIME_TOLERANCE if name.endswith("_min") else 1e-6
        if not math.isnan(stated) and abs(stated - actual) > max(slack, FIGURE_TOLERANCE * actual):
            cause = f"the plan states {name} as {stated:g}, but its moves give {actual:g}"
            yield Breach("figure", cause)
    if plan.bound.objective > measured.objective * (1 + 1e-7) + BOUND_TOLERANCE:
        cause = f"lower_bound is {plan.bound.objective:g}, above the plan's own objective"
        yield Breach("figure", f"{cause} of {measured.objective:g}")


def _imbalance(case: Case, block: Block) -> float:
    closing, landside = [0, *case.shift.inventory[block.name]], block.bays["landside"]
    for move in block.by_crane.get("landside", ()):
        if move.to_bay in landside and (case.safe or move.from_bay == 0):
            closing[int(move.to_bay)] += 1
        if move.from_bay in landside and case.safe:
            closing[int(move.from_bay)] -= 1
    groups: dict[object, list[float]] = defaultdict(list)
    for bay in landside:
        if not block.is_closed(bay):
            groups[block.use(bay)].append(closing[bay] / block.per_place(bay))
    return float(sum(max(levels) - min(levels) for levels in groups.values()))


def _empty_travel(case: Case, block: Block) -> float:
    bays = 0.0
    for crane, moves in block.by_crane.items():
        bays += abs(moves[0].from_bay - block.lane[crane]) if case.safe else 0.0
        bays += sum(abs(move.from_bay - last.to_bay) for last, move in pairwise(moves))
    return case.c * bays
