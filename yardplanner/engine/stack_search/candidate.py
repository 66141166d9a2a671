"""One way to stack a shift's containers, as the search holds it."""

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.rng import RngState, rng_states
from yardplanner.engine.core.state import NEVER, NONE, Ints, Records
from yardplanner.engine.stack_search.anneal import Trials, anneal_blocks, decode_all
from yardplanner.engine.stack_search.decode import change_in_cost, decode
from yardplanner.engine.stack_search.encode import Keep, encode_search
from yardplanner.engine.stack_search.events import move_leg
from yardplanner.engine.stack_search.state import (
    ALWAYS,
    BROKEN,
    IF_CLEAN,
    MOST_CHOICES,
    STEP,
    TOTALS,
    Prices,
    Stacking,
    Trial,
)
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import STACK_MOVE


class Candidate:
    def __init__(self, problem: StackProblem, start: Records, prices: Prices, keep: Keep) -> None:
        """`start` are moves with every leg among them, which need not be possible."""
        self.problem = problem
        self.search, self._container_of = encode_search(problem, start, prices, keep)
        self._trials = self.new_trials(rng_states(np.random.default_rng(0), 1)[0])
        decode_all(self.search, self._trials)

    @property
    def stuck_leg(self) -> int | None:
        """A leg that finds no room, if this is no way to do the shift."""
        broken = self.search.sides[self.search.sides.cost >= BROKEN]
        return int(broken.stuck_leg.max()) if len(broken) else None

    def new_trials(self, rng: RngState) -> Trials:
        length = self.search.steps.shape[1]
        # Padded, so that two threads' totals share no cache line.
        one, other = (Trial(st.records(length, STEP), st.records(4, TOTALS), rng) for _ in range(2))
        return one, other

    def anneal(self, blocks: Ints, tries: int, temperature: float, rng: RngState) -> None:
        anneal_blocks(self.search, blocks, tries, temperature, self.new_trials(rng))

    def costs_in(self, leg: int, stacks: list[int]) -> list[float]:
        """For each stack, about what it would cost to pin a leg to its row; NEVER if no plan."""
        costs = (_cost_with_leg_in(self.search, leg, stack, self._trials[0]) for stack in stacks)
        return [cost if cost < BROKEN / 2 else NEVER for cost in costs]

    def costs_with_reshuffle_to(
        self, container: str, minute: float, stacks: list[int]
    ) -> list[float]:
        """For each stack, about what the side would cost in all if the reshuffle that a container
        starts with at this minute went there; NEVER if it cannot. This spends the candidate."""
        search, names, steps = self.search, self.problem.encoded.names, self._steps()
        steps = steps[(steps.leg == NONE) & (steps.pick == minute) & (steps.nth < MOST_CHOICES)]
        step = next((s for s in steps if names[self._container_of[s.container]] == container), None)
        if step is None:
            return [NEVER] * len(stacks)
        # Each trial starts from the stacks that were given, as a repair will.
        search.choices.stack = search.choices.announced
        search.choices.mode = np.where(search.choices.stack == NONE, IF_CLEAN, ALWAYS)
        drop = int(step.crane), int(step.container), int(step.nth)
        costs = (_cost_with_choice(search, *drop, stack, self._trials[0]) for stack in stacks)
        return [cost if cost < BROKEN / 2 else NEVER for cost in costs]

    def moves(self) -> Records:
        """In order. A `pick` is only the minute of the move's event."""
        steps = self._steps()
        made = st.records(len(steps), STACK_MOVE)
        for name in STACK_MOVE.names or ():
            made[name] = steps[name]
        made.container = self._container_of[steps.container]
        return made[np.argsort(made.pick, kind="stable")]

    def _steps(self) -> Records:
        search = self.search
        return search.steps[np.arange(search.steps.shape[1]) < search.sides.steps[:, None]]


@kernel
def _cost_with_leg_in(search: Stacking, index: int, target: int, trial: Trial) -> float:
    """How much more the yard would cost with a leg pinned to a stack's row. Nothing is changed."""
    leg, stack = search.legs[index], search.stacks.stacks[target]
    own, pin_bay, pin_row = leg.crane, leg.pin_bay, leg.pin_row
    leg.pin_bay, leg.pin_row = int(stack.bay), stack.row
    was = move_leg(search, index, stack.crane, leg.minute, NONE)
    change = change_in_cost(search, own, trial)
    if stack.crane != own:
        change += change_in_cost(search, stack.crane, trial)
    move_leg(search, index, *was)
    leg.pin_bay, leg.pin_row = pin_bay, pin_row
    return change


@kernel
def _cost_with_choice(
    search: Stacking, crane: int, item: int, nth: int, target: int, trial: Trial
) -> float:
    choice = search.choices[item, nth]
    choice.stack, choice.mode = target, ALWAYS
    decode(search, crane, trial)
    for step in trial.steps[: trial.totals[0].steps]:
        if step.container == item and step.nth == nth and step.to_stack == target:
            return trial.totals[0].cost
    return NEVER
