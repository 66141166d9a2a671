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
    called_min,
)
from yardplanner.model.objective import PARTS, Figures, Weights
from yardplanner.model.plan import Plan


class Tally:
    """The figures so far. Each is a sum, of plain amounts or of the largest in each group."""

    def __init__(self) -> None:
        self._amounts: dict[str, list[float]] = defaultdict(list)
        self._largest: dict[str, dict[object, float]] = defaultdict(dict)

    def add(self, figure: str, amount: float) -> None:
        """An amount below 0 counts as 0."""
        self._amounts[figure].append(max(0.0, amount))

    def add_to_group(self, figure: str, group: object, amount: float) -> None:
        largest = self._largest[figure]
        largest[group] = max(largest.get(group, 0.0), amount)

    def figures(self, case: Case) -> Figures:
        names = (field.name for field in fields(Figures))
        parts = Figures(
            *(math.fsum([*self._amounts[n], *self._largest[n].values()]) for n in names)
        )
        shift, layout = case.shift, case.shift.layout
        bays = sum(layout.shapes.get(name, layout).landside_bays for name in layout.blocks)
        return replace(
            parts, objective=objective(parts, case.plan.weights, shift.horizon_min, bays)
        )


def objective(parts: Figures, weights: Weights, horizon_min: float, landside_bays: int) -> float:
    """Z, equation 1 of Li et al. `landside_bays` counts those of all blocks."""
    weighed = {p.weight: getattr(weights, p.weight) * getattr(parts, p.figure) for p in PARTS}
    imbalance = weighed.pop("imbalance")
    return sum(weighed.values()) / horizon_min + imbalance / landside_bays


def measure(case: Case, block: Block, tally: Tally) -> None:
    """Add one block's share of the figures that its moves alone give."""
    for job, moves in block.routed.values():
        first, last = moves[0], moves[-1]
        if job.kind == "relay":
            handover = 2 * case.h + case.travel(first.from_bay, first.to_bay) + block.g
            alone = called_min(job) + (handover if len(moves) > 1 else 0.0)
            tally.add("relay_delay_min", last.pick_min - alone)
        elif job.kind in ("inbound", "delivery"):
            tally.add("truck_wait_min", first.pick_min - called_min(job))
        else:
            tally.add("outbound_delay_min", first.pick_min - called_min(job))
            if case.has_stacks and job.quay_crane is not None:
                stop = first.pick_min - called_min(job) - case.shift.layout.quay_buffer_min
                tally.add_to_group("quay_delay_min", (job.worked_vessel, job.quay_crane), stop)
        if job.due_min is not None:
            tally.add("lateness_min", last.drop_min + case.h - job.due_min)
    end = max((move.drop_min + case.h for move in block.moves), default=0.0)
    tally.add_to_group("makespan_min", "the whole yard", end)
    tally.add("imbalance", _imbalance(case, block))
    tally.add("empty_travel_min", _empty_travel(case, block))
    tally.add("reshuffles", len(block.moves) - sum(map(len, block.by_job.values())))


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
    for move in block.moves:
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
