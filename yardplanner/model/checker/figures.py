"""A plan's figures, from its moves, held against those that it states."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import pairwise

from yardplanner.model.checker.case import (
    BOUND_TOLERANCE,
    FIGURE_TOLERANCE,
    TIME_TOLERANCE,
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


def measure(case: Case, blockers: int) -> Figures:
    truck_wait = outbound_delay = relay_delay = lateness = 0.0
    for job_id, moves in case.routed.items():
        job = case.jobs[job_id]
        end = moves[-1].drop_min + case.h
        if job.kind == "relay":
            first = moves[0]
            handover = 2 * case.h + case.travel(first.from_bay, first.to_bay)
            handover += case.block(first.block).g
            alone = job.ready_min + (0.0 if job.in_zone else handover)
            relay_delay += max(0.0, moves[-1].pick_min - alone)
        elif job.kind in ("inbound", "delivery"):
            truck_wait += max(0.0, moves[0].pick_min - job.ready_min)
        else:
            outbound_delay += max(0.0, moves[0].pick_min - job.ready_min)
        if job.due_min is not None:
            lateness += max(0.0, end - job.due_min)
    parts = Figures(
        makespan_min=max((move.drop_min + case.h for move in case.moves), default=0.0),
        truck_wait_min=truck_wait,
        outbound_delay_min=outbound_delay,
        imbalance=_imbalance(case),
        relay_delay_min=relay_delay,
        lateness_min=lateness,
        empty_travel_min=_empty_travel(case),
        reshuffles=float(len(case.reshuffles)),
        blockers=float(blockers),
    )
    shift = case.shift
    bays = sum(case.block(name).L for name in shift.layout.blocks)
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


def _imbalance(case: Case) -> float:
    closing = {block: [0, *counts] for block, counts in case.shift.inventory.items()}
    for move in case.moves:
        landside = case.block(move.block).L
        if 1 <= move.to_bay <= landside and (case.safe or move.from_bay == 0):
            closing[move.block][int(move.to_bay)] += 1
        if 1 <= move.from_bay <= landside and case.safe:
            closing[move.block][int(move.from_bay)] -= 1
    groups: dict[object, list[float]] = defaultdict(list)
    for block, counts in closing.items():
        for bay in range(1, case.block(block).L + 1):
            if not case.is_closed(block, bay):
                level = counts[bay] / case.per_place(block, bay)
                groups[block, case.takes(block, bay)].append(level)
    return float(sum(max(levels) - min(levels) for levels in groups.values()))


def _empty_travel(case: Case) -> float:
    bays = 0.0
    for (block, crane), moves in case.by_crane.items():
        bays += abs(moves[0].from_bay - case.block(block).lane[crane]) if case.safe else 0.0
        bays += sum(abs(move.from_bay - last.to_bay) for last, move in pairwise(moves))
    return case.c * bays
