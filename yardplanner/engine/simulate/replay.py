"""Playing a schedule again with the trucks early or late, and every slot as it was."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.construct.vehicles_first import put_vehicles_first
from yardplanner.engine.core.encode import duration
from yardplanner.engine.core.state import (
    OUTBOUND_DELAY,
    TRUCK_WAIT,
    Floats,
    State,
)


class Outcome(NamedTuple):
    truck_wait_by_block: Floats
    longest_wait: float
    outbound_delay: float
    makespan: float


class Replayer:
    def __init__(self, planned: State, settled_min: float) -> None:
        self.planned, self.state = planned, planned.copy()
        self._settled_min = settled_min
        self._moves = planned.moves.view(np.ndarray)
        self._trucks = np.flatnonzero(self._moves["part"] == TRUCK_WAIT)
        self._agvs = np.flatnonzero(self._moves["part"] == OUTBOUND_DELAY)
        self._to_come = self._trucks[self._trucks < planned.yard.open_moves]
        self._durations = duration(planned.yard, planned.moves)
        self._planned_trucks = self._moves[self._to_come]
        self.trucks = len(self._to_come)

    def as_planned(self) -> Outcome:
        return self._outcome(self.planned, self._moves["ideal"])

    def with_trucks_off(self, minutes: Floats) -> Outcome:
        """A truck that was at the gate when the plan was made stays as it is."""
        arrivals = self._moves["ideal"].copy()
        due = arrivals[self._to_come]
        drawn = np.maximum(due + minutes, self._settled_min)
        arrivals[self._to_come] = np.where(due < self._settled_min, due, drawn)
        plan, trucks = self._planned_trucks, arrivals[self._to_come]
        # More than the truck may hold a move back: the replan, or a job that it follows.
        held = np.where(plan["ready"] > due, plan["ready"], 0.0)
        moves = self.state.moves.view(np.ndarray)
        moves["ready"][self._to_come] = moves["release"][self._to_come] = np.maximum(trucks, held)
        # A truck that is on time keeps its place in the plan, even behind later ones.
        turns = self._moves["pick"].copy()
        turns[self._to_come] = trucks + np.maximum(0.0, plan["pick"] - due - np.abs(trucks - due))
        put_vehicles_first(self.planned, self.state, turns)
        return self._outcome(self.state, arrivals)

    def _outcome(self, state: State, arrivals: Floats) -> Outcome:
        picks = state.moves.view(np.ndarray)["pick"]
        waits = picks - arrivals
        blocks = self._moves["block"][self._trucks]
        return Outcome(
            np.bincount(blocks, waits[self._trucks], minlength=len(state.blocks)).astype(float),
            waits[self._trucks].max(initial=0.0),
            waits[self._agvs].sum(),
            (picks + self._durations).max(initial=0.0),
        )
