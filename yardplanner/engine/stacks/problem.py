"""A shift in a yard of stacks, made ready for the searches; and from their moves to a plan."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import block_of, crane_of, side_of
from yardplanner.engine.core.durations import end_of
from yardplanner.engine.core.encode import encode, links_of, set_follows
from yardplanner.engine.core.legs import LEG
from yardplanner.engine.core.queues import quay_delay
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, Records, State
from yardplanner.engine.core.timing import retime
from yardplanner.engine.problem import Problem
from yardplanner.engine.stacks.encode import Encoded, encode_stacks
from yardplanner.engine.stacks.exposure import all_exposed
from yardplanner.engine.stacks.precedence import across_the_zone, in_turn, neighbours
from yardplanner.engine.stacks.state import (
    HALF_FT,
    STACK_MOVE,
    Stacks,
    blockers_in,
    make_moves,
)
from yardplanner.model.containers import ACROSS
from yardplanner.model.objective import Figures
from yardplanner.model.plan import Plan

_PLACES = ("container", "from_stack", "from_tier", "to_stack", "to_tier")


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
    def links(self) -> tuple[Ints, Ints]:
        """Pairs of legs of which the first must end before the second begins."""
        follows, previous = (
            self.blank.moves.follows[: len(self.stack_legs)],
            self.stack_legs.previous,
        )
        return links_of(follows, np.where(previous == follows, NONE, previous))

    @cached_property
    def expected_picks(self) -> Floats:
        """About when each leg could begin. Jobs of a long chain may all be ready at once."""
        ready = self.blank.moves.ready[: len(self.stack_legs)]
        return in_turn(ready, *self.links, self.move_min)

    @cached_property
    def past_reshuffles(self) -> int:
        return sum(move.job is None for move in self.past.moves)

    def opening(self) -> Stacks:
        """A copy to work on."""
        return self.encoded.opening.copy()

    def schedule(self, made: Records) -> State:
        """A state with these moves, at their times. Its lists are empty."""
        legs = self._legs_of(made)
        state = encode(self.shift, legs, self.rules, self.weights, self.past, self.change_min)
        moves, stacking = self.move_of(state, made), state.stacking
        state.moves.pick[moves] = made.pick
        seconds = _with_no_ends(made)
        state.moves.ideal[moves[seconds]] = state.moves.ideal[moves[seconds - 1]]
        for name in _PLACES:
            stacking[name][moves] = made[name]
        stacking.turn[moves] = np.arange(len(made))
        stacking.before = stacking.after = NONE
        before, after = neighbours(self.encoded.opening, made)
        stacking.before[moves], stacking.after[moves] = np.append(moves, NONE)[[before, after]]
        self._link_returns(state)

        reshuffles = float(np.count_nonzero(legs.job == NONE))
        cost = self.cost_of(Figures(reshuffles=reshuffles, **closing_figures(self.closing(made))))
        return state._replace(yard=state.yard._replace(stacking_cost=float(cost)))

    def _legs_of(self, made: Records) -> Records:
        """The table of legs with the bays of these moves, and a row more for each reshuffle."""
        extra = st.records(int(np.count_nonzero(made.leg == NONE)), LEG)
        extra.job = extra.queue = NONE
        extra.pick, extra.due, extra.minds_closures = NEVER, NEVER, True
        legs = np.concatenate([self.encoded.legs, extra]).view(np.recarray)
        rows, block, side = self._rows_of(made), block_of(made.crane), side_of(made.crane)
        blocks, bay_of = self.blank.blocks, self.encoded.opening.stacks.bay
        lane = blocks.lane[block, legs.side[rows]]
        handover = np.where(legs.zone[rows], blocks.transfer_point[block], lane)
        legs.block[rows], legs.side[rows] = block, side
        legs.from_bay[rows] = np.where(made.from_stack == NONE, handover, bay_of[made.from_stack])
        legs.to_bay[rows] = np.where(made.to_stack == NONE, handover, bay_of[made.to_stack])
        seconds = _with_no_ends(made)
        for name in ("from_bay", "to_bay"):
            legs[name][rows[seconds]] = legs[name][rows[seconds - 1]]
        return legs

    def needs_simulator(self, made: Records) -> bool:
        """Whether a crane covers for its twin or relays in one move, which timing cannot do."""
        owners = np.append(self.encoded.opening.stacks.crane, NONE)
        at_stack = np.maximum(owners[made.from_stack], owners[made.to_stack])
        is_relay = np.append(self.blank.moves.zone, 0)[made.leg] != 0
        is_alone = self.blank.blocks.cranes[block_of(made.crane)] == 1
        return bool(((at_stack != made.crane) | (is_relay & is_alone)).any())

    def move_of(self, state: State, made: Records) -> Any:
        """Where each of these moves is in their `schedule`."""
        return np.argsort(state.moves.leg)[self._rows_of(made)]

    def _rows_of(self, made: Records) -> Any:
        is_job = made.leg != NONE
        rows = len(self.encoded.legs) + np.cumsum(~is_job) - 1
        rows[is_job] = self.blank.moves.leg[made.leg[is_job]]
        return rows

    def keeps_turns(self, state: State) -> bool:
        """Whether it keeps the links that timing does not see, since a move has one `follows`:
        of a container that comes back, and between dangerous goods across a narrow zone."""
        return not len(self._ahead_of_turn(state)[0])

    def timed_in_turn(self, state: State) -> bool:
        """As `retime`, but with those links too."""
        for _ in range(state.yard.open_moves + 1):
            if not retime(state):
                return False
            early, turns = self._ahead_of_turn(state)
            if not len(early):
                return True
            for column in (state.moves.ready, state.moves.release):
                np.maximum.at(column, early, turns)
        return False

    @cached_property
    def _reaches_across_the_zone(self) -> bool:
        layout, reach = self.shift.layout, self.encoded.opening.segregation.reach
        narrowest = min(layout.shape(block).transfer_bays for block in layout.blocks)
        return bool((reach[..., 0] > narrowest).any())

    def _ahead_of_turn(self, state: State) -> tuple[Any, Any]:
        """The moves that start before one has ended that they must follow, and when that does."""
        moves, previous, move_of = state.moves, self.stack_legs.previous, self._move_of_leg(state)
        earlier, later = move_of[previous[previous != NONE]], move_of[previous != NONE]
        if self._reaches_across_the_zone:
            stacking = state.stacking[: state.yard.open_moves]
            one, other = across_the_zone(self.encoded.opening, stacking)
            is_pair = stacking.turn[one] < stacking.turn[other]
            earlier, later = np.append(earlier, one[is_pair]), np.append(later, other[is_pair])
        turns = end_of(state.yard, moves)[earlier]
        is_early = moves.pick[later] < turns - 1e-6
        return later[is_early], turns[is_early]

    def _link_returns(self, state: State) -> None:
        """A container that leaves and comes back shares no row with its earlier self."""
        legs = self.stack_legs
        is_return = (legs.previous != NONE) & (legs.container[legs.previous] != legs.container)
        if is_return.any():
            move_of, follows = self._move_of_leg(state), state.moves.follows.copy()
            free = is_return & (follows[move_of] == NONE)
            follows[move_of[free]] = move_of[legs.previous[free]]
            set_follows(state.moves, follows)

    def _move_of_leg(self, state: State) -> Any:
        return np.argsort(state.moves.leg)[self.blank.moves.leg[: len(self.stack_legs)]]

    def closing(self, made: Records) -> Stacks:
        stacks = self.opening()
        make_moves(stacks, made)
        return stacks

    def moves_made(self, state: State) -> Records:
        """The inverse of `schedule`, in order of time."""
        moves = state.moves[: state.yard.open_moves]
        made = st.records(len(moves), STACK_MOVE)
        for name in _PLACES:
            made[name] = state.stacking[name][: len(moves)]
        leg_of = np.append(np.argsort(self.blank.moves.leg), NONE)
        made.leg = leg_of[np.where(moves.job == NONE, NONE, moves.leg)]
        made.crane, made.pick = crane_of(moves.block, moves.side), moves.pick
        return made[np.argsort(made.pick, kind="stable")[: np.count_nonzero(made.pick < NEVER)]]

    def plan(self, state: State) -> Plan:
        plan = super().plan(state)
        moves = tuple(move for move in plan.moves if move.from_row or move.to_row)
        return replace(plan, moves=moves, has_stacks=True)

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
                (stacks.half[stack], is_half | (stacks.half[stack] == ACROSS)),
            ):
                columns.append(np.where((stack != NONE) & is_stated, values.astype(object), None))
        return columns

    def figures(self, state: State) -> Figures:
        return replace(
            super().figures(state),
            reshuffles=float(np.count_nonzero(state.moves.job == NONE)),
            quay_delay_min=quay_delay(state),
            **closing_figures(self.closing(self.moves_made(state))),
        )


def _with_no_ends(made: Records) -> Any:
    """The second legs of the relays that are one move. Each comes right after its first, which has
    both stacks, and counts the relay's delay. A plan leaves them out."""
    return np.flatnonzero((made.from_stack == NONE) & (made.to_stack == NONE))


def closing_figures(stacks: Stacks) -> dict[str, float]:
    """The parts of the objective that follow from how the stacks end the shift."""
    return {"blockers": float(blockers_in(stacks)), "exposed": float(all_exposed(stacks))}
