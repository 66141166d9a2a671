"""A shift in a yard of stacks, made ready for the searches; and from their moves to a plan."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.encode import duration, encode, set_follows
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.legs import LEG, SIDES
from yardplanner.engine.core.state import NEVER, NONE, Records, State
from yardplanner.engine.core.timing import retime
from yardplanner.engine.problem import Problem
from yardplanner.engine.stacks.encode import Encoded, encode_stacks
from yardplanner.engine.stacks.state import HALF_FT, STACK_MOVE, Stacks, is_blocker, pop, push
from yardplanner.model.plan import Figures, Plan

CLOSURES_HINT = (
    ". A closed bay takes no container, not even a reshuffled one: "
    "open a bay, or give the closure an end"
)


class StackProblem(Problem):
    """Its `blank` has the legs with stand-in bays. `schedule` gives a state that can be driven."""

    @cached_property
    def encoded(self) -> Encoded:
        return encode_stacks(self.shift, self.past)

    @cached_property
    def blank(self) -> State:
        return encode(self.shift, self.encoded.legs, self.rules, self.weights, self.past)

    @cached_property
    def stack_legs(self) -> Records:
        """One for each open move of `blank`."""
        rows = self.blank.moves.leg[: self.blank.yard.open_moves]
        move_of = np.append(np.argsort(rows), NONE)
        legs = self.encoded.stack_legs[rows]
        legs.previous, legs.next = move_of[legs.previous], move_of[legs.next]
        return legs

    @cached_property
    def past_reshuffles(self) -> int:
        return sum(move.job is None for move in self.past.moves)

    def opening(self) -> Stacks:
        """A copy to work on."""
        opening = self.encoded.opening
        return opening._replace(
            stacks=st.clone(opening.stacks), containers=st.clone(opening.containers)
        )

    def schedule(self, made: Records) -> State:
        """A state with these moves, at their times. Its lists are empty."""
        stacks, blocks = self.encoded.opening.stacks, self.blank.blocks
        is_job = made.leg != NONE
        extra = st.records(int(np.count_nonzero(~is_job)), LEG)
        extra.job, extra.pick, extra.due, extra.minds_closures = NONE, NEVER, NEVER, True
        legs = np.concatenate([self.encoded.legs, extra]).view(np.recarray)
        rows = self._rows_of(made)

        block, side = np.divmod(made.crane, 2)
        other_end = np.where(
            legs.zone[rows], blocks.transfer_point[block], blocks.lane[block, side]
        )
        legs.block[rows], legs.crane[rows] = block, side
        legs.from_bay[rows] = np.where(
            made.from_stack == NONE, other_end, stacks.bay[made.from_stack]
        )
        legs.to_bay[rows] = np.where(made.to_stack == NONE, other_end, stacks.bay[made.to_stack])
        state = encode(self.shift, legs, self.rules, self.weights, self.past, self.change_min)

        move_of = np.argsort(state.moves.leg)
        moves = move_of[rows]
        state.moves.pick[moves] = made.pick
        for name in ("container", "from_stack", "from_tier", "to_stack", "to_tier"):
            state.stacking[name][moves] = made[name]
        state.stacking.neighbours = NONE
        state.stacking.neighbours[moves] = np.append(moves, NONE)[self.neighbours(made)]
        self._link_returns(state, np.append(move_of[self.blank.moves.leg], NONE))

        reshuffles, blockers = len(extra) + self.past_reshuffles, self.blockers(made)
        cost = self.weights.reshuffles * reshuffles + self.weights.blockers * blockers
        return state._replace(yard=state.yard._replace(stacking_cost=float(cost)))

    def move_of(self, state: State, made: Records) -> Any:
        """Where each of these moves is in their `schedule`."""
        return np.argsort(state.moves.leg)[self._rows_of(made)]

    def _rows_of(self, made: Records) -> Any:
        is_job = made.leg != NONE
        rows = len(self.encoded.legs) + np.cumsum(~is_job) - 1
        rows[is_job] = self.blank.moves.leg[made.leg[is_job]]
        return rows

    def keeps_turns(self, state: State) -> bool:
        """Whether each container's legs are in order. A move has one `follows`, so a container
        that comes back, and is also after another job, has a link that timing does not see."""
        return not len(self._ahead_of_turn(state)[0])

    def timed_in_turn(self, state: State) -> bool:
        """As `retime`, but such a container also waits until it has left."""
        for _ in range(len(self.stack_legs) + 1):
            if not retime(state):
                return False
            early, turns = self._ahead_of_turn(state)
            if not len(early):
                return True
            state.moves.ready[early] = state.moves.release[early] = turns
        return False

    def _ahead_of_turn(self, state: State) -> tuple[Any, Any]:
        """The moves that start before their container's last one has ended, and when that does."""
        legs, moves = self.stack_legs, state.moves
        move_of = np.argsort(moves.leg)[self.blank.moves.leg[: len(legs)]]
        turns = (moves.pick + duration(state.yard, moves))[move_of[legs.previous]]
        is_early = (legs.previous != NONE) & (moves.pick[move_of] < turns - 1e-6)
        return move_of[is_early], turns[is_early]

    def no_room_for(self, leg: int) -> str:
        """Why there is no plan, for a planner."""
        its, move, opening = self.stack_legs[leg], self.blank.moves[leg], self.encoded.opening
        name, job = self.encoded.names[its.container], self.shift.jobs[move.job]
        block = "any block" if its.block == NONE else self.shift.layout.blocks[its.block]
        side = f"the {SIDES[move.crane]} of {block}"
        has_closures = any(its.block == NONE or c.block == block for c in self.shift.closed)
        hint = CLOSURES_HINT if has_closures else ""
        if its.drops:
            return f"job {job.id}: no room was found for container {name} on {side}{hint}"
        stack = opening.stacks[opening.containers.stack[its.container]]
        is_there = opening.containers.stack[its.container] != NONE and its.previous == NONE
        place = f" in {block} bay {stack.bay:g} row {stack.row}" if is_there else ""
        return f"job {job.id}: {side} has no room to dig out container {name}{place}{hint}"

    def neighbours(self, made: Records) -> Any:
        """For each move, the two just before it in its rows, and the two just after it."""
        stacks = self.encoded.opening.stacks
        row_of = np.append(np.minimum(np.arange(len(stacks)), stacks.mate), NONE)
        rows = np.stack([row_of[made.from_stack], row_of[made.to_stack]], axis=1)
        rows[rows[:, 0] == rows[:, 1], 1] = NONE
        ends = np.flatnonzero(rows.ravel() != NONE)
        ends = ends[np.argsort(rows.ravel()[ends], kind="stable")]
        in_one_row = np.diff(rows.ravel()[ends]) == 0
        earlier, later = ends[:-1][in_one_row], ends[1:][in_one_row]
        neighbours = np.full((len(made), 4), NONE)
        neighbours[later // 2, later % 2] = earlier // 2
        neighbours[earlier // 2, 2 + earlier % 2] = later // 2
        return neighbours

    def _link_returns(self, state: State, move_of: Any) -> None:
        """A container that leaves and comes back shares no row with its earlier self."""
        legs = self.stack_legs
        returns = np.flatnonzero(
            (legs.previous != NONE) & (legs.container[legs.previous] != legs.container)
        )
        if len(returns):
            follows = state.moves.follows.copy()
            free = returns[follows[move_of[returns]] == NONE]
            follows[move_of[free]] = move_of[legs.previous[free]]
            set_follows(state.moves, follows)

    def blockers(self, made: Records, up_to_order: float = 1.0) -> int:
        """After these moves, those above a container that leaves sooner, and by that order."""
        return _blockers_after(self.opening(), made, float(up_to_order))

    def moves_made(self, state: State) -> Records:
        """The inverse of `schedule`, in order of time."""
        moves = state.moves[: state.yard.open_moves]
        made = st.records(len(moves), STACK_MOVE)
        for name in ("container", "from_stack", "from_tier", "to_stack", "to_tier"):
            made[name] = state.stacking[name][: len(moves)]
        leg_of = np.append(np.argsort(self.blank.moves.leg), NONE)
        made.leg = leg_of[np.where(moves.job == NONE, NONE, moves.leg)]
        made.crane, made.pick = 2 * moves.block + moves.crane, moves.pick
        return made[np.argsort(made.pick, kind="stable")[: np.count_nonzero(made.pick < NEVER)]]

    def plan(self, state: State) -> Plan:
        return replace(super().plan(state), has_stacks=True)

    def more_columns(self, state: State) -> list[Any]:
        stacks, places = self.encoded.opening.stacks, state.stacking[: state.yard.open_moves]
        is_half = self.encoded.opening.containers.length_ft[places.container] == HALF_FT
        columns = [np.array(self.encoded.names, dtype=object)[places.container]]
        for stack, tier in (
            (places.from_stack, places.from_tier),
            (places.to_stack, places.to_tier),
        ):
            for values, is_stated in (
                (stacks.row[stack], True),
                (tier, True),
                (stacks.half[stack], is_half),
            ):
                columns.append(np.where((stack != NONE) & is_stated, values.astype(object), None))
        return columns

    def figures(self, state: State) -> Figures:
        return replace(
            super().figures(state),
            reshuffles=float(np.count_nonzero(state.moves.job == NONE)),
            blockers=float(self.blockers(self.moves_made(state))),
        )


@kernel
def _blockers_after(stacks: Stacks, made: Records, up_to_order: float) -> int:
    for move in made:
        if move.from_stack != NONE:
            pop(stacks, move.from_stack)
        if move.to_stack != NONE:
            push(stacks, move.to_stack, move.container)
    count = 0
    for container in stacks.containers:
        is_counted = container.stack != NONE and container.least_order <= up_to_order
        count += is_counted and is_blocker(container)
    return count
