"""A shift made ready for the searches, and the way back from their arrays to a plan."""

import math
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from yardplanner.engine.construct.first_come import serve_in_order
from yardplanner.engine.construct.job_order import job_order
from yardplanner.engine.core.cranes import SIDES
from yardplanner.engine.core.durations import carry_time, end_of, travel
from yardplanner.engine.core.encode import encode
from yardplanner.engine.core.legs import legs_of
from yardplanner.engine.core.score import Score, imbalance, score, time_figures
from yardplanner.engine.core.state import NEVER, NONE, SAME_TIME_MIN, Floats, Ints, State
from yardplanner.engine.slots.assign import assign
from yardplanner.engine.slots.levelling import level_slots
from yardplanner.model.errors import NoPlanError
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.objective import PARTS, Figures, Weights
from yardplanner.model.past import Past
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.playback import column_of
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Slot

DECIMALS = 9  # of a plan's minutes


class AsPlanned(NamedTuple):
    """Columns for the open moves, with NONE for one that a plan does not have."""

    block: Floats
    from_bay: Floats
    to_bay: Floats
    pick: Floats
    slots: Ints  # of the free moves


@dataclass(frozen=True)
class Problem:
    """A shift whose containers are known to fit."""

    shift: Shift
    rules: Rules
    weights: Weights
    past: Past = field(default_factory=Past)
    announced: Plan | None = None  # the slots and times that drivers and cranes have been told
    change_min: float = 0.0  # what changing one of them must gain
    fixed_cost_min: float = 0.0  # that every schedule has besides

    @cached_property
    def blank(self) -> State:
        """The state with nothing decided. Searches work on copies."""
        legs = legs_of(self.shift, self.past)
        state = encode(self.shift, legs, self.rules, self.weights, self.past, self.change_min)
        state = state._replace(yard=state.yard._replace(stacking_cost=float(self.fixed_cost_min)))
        if self.announced:
            moves = state.moves[: state.yard.open_moves]
            was = self.as_planned(self.announced, state)
            moves.announced_slot[: state.yard.free_moves] = was.slots
            moves.announced_pick = np.where(was.pick < moves.ready - SAME_TIME_MIN, NEVER, was.pick)
        return state

    @cached_property
    def move_min(self) -> float:
        """About how long a move takes, with the travel to it: half a side each way."""
        yard, blocks = self.blank.yard, self.blank.blocks
        half_a_side = float((blocks.lane[:, 1] / blocks.cranes).mean()) / 2
        return float(2 * (yard.handle_min + travel(yard, 0, half_a_side)))

    def as_planned(self, plan: Plan, state: State) -> AsPlanned:
        """What an earlier plan, perhaps of another shift, did with each open move."""
        layout, moves = self.shift.layout, state.moves[: state.yard.open_moves]
        number_of: dict[str | None, int] = {j.id: n for n, j in enumerate(self.shift.jobs)}
        table = np.full((len(number_of) + 1, 2, 4), float(NONE))  # the last row: cancelled jobs
        if plan.moves:
            jobs = [number_of.get(move.job, NONE) for move in plan.moves]
            rows = jobs, [SIDES.index(move.crane) for move in plan.moves]
            blocks = np.array([layout.block_index.get(move.block, NONE) for move in plan.moves])
            numbers = (column_of(plan.moves, name) for name in ("from_bay", "to_bay", "pick_min"))
            table[rows] = np.array([blocks, *numbers]).T
        block_of, from_bay, to_bay, pick = table[moves.job, moves.side].T
        its_block = state.blocks[block_of.astype(int)]
        was_inbound = (block_of != NONE) & (from_bay < 1) & (to_bay <= its_block.landside_bays)
        slots = np.where(was_inbound, its_block.first_slot + to_bay - 1, NONE).astype(np.int32)
        return AsPlanned(block_of, from_bay, to_bay, pick, slots[: state.yard.free_moves])

    @cached_property
    def sequence(self) -> Ints:
        """The open moves, in the order that first come, first served takes them."""
        return job_order(self.blank, self.shift.jobs, self.blank.moves.ready)

    @cached_property
    def level_slots(self) -> Ints:
        """Slots that all fit, and leave the stock as level as can be."""
        return level_slots(self.blank)

    def served(self, slots: Ints, sequence: Ints | None = None) -> State:
        """The schedule that serves these slots, repaired if need be, first come, first served."""
        state = self.blank.copy()
        assign(state, slots.copy(), self.level_slots)
        queue = np.empty(len(state.moves), dtype=np.int32)
        serve_in_order(state, self.sequence if sequence is None else sequence, queue)
        return state

    def keeps_turns(self, state: State) -> bool:
        """Whether it keeps any order of moves that timing does not see to."""
        return True

    def cost_of(self, figures: Figures) -> float:
        """In minutes, of those parts of the objective that are stated."""
        prices = asdict(self.weights) | {"imbalance": self.blank.yard.imbalance_price}
        costs = (prices[part.weight] * getattr(figures, part.figure) for part in PARTS)
        return sum(cost for cost in costs if not math.isnan(cost))

    def objective(self, scored: Score) -> float:
        return (scored.cost - scored.changes) / self.shift.horizon_min

    def plan(self, state: State) -> Plan:
        """A timed state as a plan, with the figures that the engine claims for it.

        A move whose pick is NEVER is left out.
        """
        self._require_open_bays(state)
        moves = state.moves[: state.yard.open_moves]
        pick = np.maximum(moves.pick.round(DECIMALS), self.past.until_min)
        drop = (moves.pick + carry_time(state.yard, moves.from_bay, moves.to_bay)).round(DECIMALS)
        by_time = np.lexsort((moves.side, moves.block, pick))[
            : np.count_nonzero(moves.pick < NEVER)
        ]
        columns = (
            np.array([*(job.id for job in self.shift.jobs), None], dtype=object)[moves.job],
            np.array(self.shift.layout.blocks, dtype=object)[moves.block],
            np.array(SIDES, dtype=object)[moves.side],
            *(moves.from_bay, moves.to_bay, pick, drop),
            *self.more_columns(state),
        )
        planned = map(Move, *(column[by_time].tolist() for column in columns))
        return Plan(
            moves=(*self.past.moves, *planned),
            rules=self.rules,
            weights=self.weights,
            figures=self.figures(state),
            replanned_at=self.past.replanned_at,
            resumes=self.past.resumes,
        )

    def _require_open_bays(self, state: State) -> None:
        """To the timing, a closure with no end is only a very long one."""
        moves = state.moves[: state.yard.open_moves]
        ends = end_of(state.yard, moves)
        for move in moves[(ends >= MAX_MINUTES) & (moves.pick < NEVER) & moves.minds_closures]:
            slot = Slot(self.shift.layout.blocks[move.block], round(move.to_bay))
            for start, end in self.shift.closed_periods(*slot):
                if end >= MAX_MINUTES:
                    who = (
                        "a reshuffle" if move.job == NONE else f"job {self.shift.jobs[move.job].id}"
                    )
                    name = self.shift.layout.notation.name(slot)
                    raise NoPlanError(
                        f"{who} needs {name}, which is closed for good from minute {start:g}, and "
                        "no other place was found; open a bay, or give the closure an end"
                    )

    def more_columns(self, state: State) -> list[Any]:
        """The rest of a `Move`'s fields, for each open move."""
        return []

    def figures(self, state: State) -> Figures:
        timed = time_figures(state.yard, state.moves)
        return replace(timed, objective=self.objective(score(state)), imbalance=imbalance(state))


def slots_of(state: State) -> Ints:
    free = state.moves[: state.yard.free_moves]
    return (state.blocks.first_slot[free.block] + free.to_bay - 1).astype(np.int32)
