"""A week of a ConFlowGen flow, each shift opening with the yard that the one before left.

YARDPLANNER_FLOW names the folder of a CSV export that covers the week from START.
"""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path

from benchmarks.measuring import Line, print_table
from yardplanner import Kind, Plan, Settings, Shift, next_shift, solve
from yardplanner.engine.methods import problem_for
from yardplanner.engine.simulate.policies import DISPATCHER, without_plan
from yardplanner.engine.simulate.simulator import StuckError
from yardplanner.engine.simulate.state import Policy
from yardplanner.files.importing.conflowgen.flow import read_flow
from yardplanner.model.checker import checked
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS
from yardplanner.planning.changes.relays import with_relays

START = datetime(2021, 7, 8, 6)
SHIFTS, LAST_SHIFTS = 21, 6
SECONDS = 4.0
HEADER = (
    *("Method", "Shifts", "Reshuffles for each departure", "Wait of a truck, s", "Of an AGV, s"),
    *("Blockers at the end", "Empty rows", "Most of a vessel in one block"),
)

# One knows no leaving times. The other is `dispatch` with the taste for low stacks that serves it
# best here, short of using up all empty rows.
BLIND = DISPATCHER._replace(reshuffle_price=0, blocker_price=0, fit_price=0, height_price=1)
SPREADING = DISPATCHER._replace(height_price=0.12)


def dispatched(shift: Shift, policy: Policy, *, digs_ahead: bool) -> Plan:
    problem = problem_for(shift, Rules.SAFE, Settings().weights_for(shift))
    try:
        state, _ = without_plan(problem, policy=policy, digs_ahead=digs_ahead).schedule()
    except StuckError:  # it has left no room for some container, so `dispatch` takes the shift
        return solve(shift, Settings(Method.DISPATCH)).plan
    return checked(shift, problem.plan(state))


WAYS: dict[str, Callable[[Shift], Plan]] = {
    "The nearest low stack": lambda shift: dispatched(shift, BLIND, digs_ahead=False),
    "`dispatch`": lambda shift: solve(shift, Settings(Method.DISPATCH)).plan,
    "`dispatch`, keeping stacks low": lambda shift: dispatched(shift, SPREADING, digs_ahead=True),
    "`iooa-plus`": lambda shift: solve(shift, Settings(seconds=SECONDS)).plan,
}


def lines(folder: Path) -> Iterator[Line]:
    flow = read_flow(folder, START)
    for title, plan_for in WAYS.items():
        opening, tallies = flow.opening(None), []
        for _ in range(SHIFTS):
            shift = with_relays(flow.with_jobs(opening))
            plan = plan_for(shift)
            opening = next_shift(shift, plan)
            tallies.append(_tally(shift, plan))
        ending = (
            f"{plan.figures.blockers:,.0f}",
            f"{_empty_rows(opening):,}",
            f"{_crowding(opening):.0%}",
        )
        yield title, "all", *_rates(tallies), "", "", ""
        yield "", f"the last {LAST_SHIFTS}", *_rates(tallies[-LAST_SHIFTS:]), *ending


def _tally(shift: Shift, plan: Plan) -> Counter[str]:
    """Of the moves begun in the shift: the others are planned again in the next."""
    tally: Counter[str] = Counter()
    for move in (move for move in plan.moves if move.pick_min < shift.horizon_min):
        if move.job is None:
            tally["reshuffles"] += 1
            continue
        job = shift.job_by_id[move.job]
        tally["departures"] += job.kind in (Kind.DELIVERY, Kind.OUTBOUND)
        for name, kinds in (("truck", TRUCK_KINDS), ("AGV", AGV_KINDS)):
            if job.kind in kinds:
                tally[name] += 1
                tally[f"{name} seconds"] += round(60 * (move.pick_min - job.ready_min))
    return tally


def _rates(tallies: list[Counter[str]]) -> Iterator[str]:
    total = sum(tallies, Counter[str]())
    yield f"{total['reshuffles'] / max(1, total['departures']):.3f}"
    yield from (
        f"{total[f'{name} seconds'] / max(1, total[name]):.1f}" for name in ("truck", "AGV")
    )


def _empty_rows(shift: Shift) -> int:
    shapes = map(shift.layout.shape, shift.layout.blocks)
    rows = sum((shape.bays - shape.transfer_bays) * (shape.rows or 0) for shape in shapes)
    return rows - len({stack[:3] for stack in shift.stacks})


def _crowding(shift: Shift) -> float:
    """Among the vessels with at least 50 containers in the yard."""
    of_vessel = Counter(c.vessel for c in shift.containers if c.vessel)
    in_block = Counter((c.vessel, c.block) for c in shift.containers if of_vessel[c.vessel] >= 50)
    return max((count / of_vessel[vessel] for (vessel, _), count in in_block.items()), default=0.0)


if __name__ == "__main__":
    if "YARDPLANNER_FLOW" not in os.environ:
        sys.exit("Set YARDPLANNER_FLOW to the folder of a ConFlowGen export.")
    print_table(lines(Path(os.environ["YARDPLANNER_FLOW"])), HEADER)
