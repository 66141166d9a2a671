"""One way to stack a shift's containers, as the search holds it."""

from enum import Enum, auto
from typing import Any

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.rng import RngState, rng_states
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, Records
from yardplanner.engine.stack_search.anneal import anneal_blocks, cost_with_leg_in, decode_all
from yardplanner.engine.stack_search.decode import UNTOUCHED, decode
from yardplanner.engine.stack_search.events import APART_MIN
from yardplanner.engine.stack_search.state import (
    ALWAYS,
    BROKEN,
    CHOICE,
    EVENT,
    IF_CLEAN,
    LEG,
    MOST_CHOICES,
    SIDE,
    STEP,
    Prices,
    Stacking,
)
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import HALF_FT, STACK_MOVE, Stacks, job_key, set_key

TIE_MIN = 0.04  # legs that are ready at one minute have their events spread over this long
SPARE_EVENTS = 24  # in a side's list, beyond half as many again as the longest has


class Keep(Enum):
    """How much of some moves a candidate starts with."""

    BLOCKS = auto()  # each leg's event is when it is ready
    STACKS = auto()  # and the reshuffles, and the order but for legs that are now later
    ORDER = auto()  # all of it, whoever has to wait


class Candidate:
    def __init__(self, problem: StackProblem, start: Records, prices: Prices, keep: Keep) -> None:
        """`start` are moves with every leg among them, which need not be possible."""
        self.problem = problem
        blank, is_tidying = problem.blank, prices.tidiness > 0
        stacks, self._container_of, item_of_leg = _items(problem)
        legs, links = _legs(problem, start, item_of_leg, keep)
        _set_keys(stacks, legs["item"][legs.picks], legs.minute[legs.picks])
        choices = st.records((len(stacks.containers), MOST_CHOICES), CHOICE)
        choices.stack = choices.announced = NONE
        events = np.zeros(len(legs), EVENT).view(np.recarray)
        events.minute, events.leg, events["item"] = legs.minute, np.arange(len(legs)), legs["item"]
        cranes = legs.crane
        if keep is not Keep.BLOCKS:
            reshuffles, its_cranes = _take_choices(start, legs, stacks, choices)
            events = np.concatenate([events, reshuffles]).view(np.recarray)
            cranes = np.concatenate([cranes, its_cranes])

        sides = st.records(2 * len(blank.blocks), SIDE)
        sides.events = np.bincount(cranes, minlength=len(sides))
        load = np.bincount(start.crane[start.crane >= 0], minlength=len(sides))
        load = np.minimum(1.0, load * problem.move_min / problem.shift.horizon_min)
        sides.work_price = prices.work * (0.1 + load**3)
        legs.places = np.where(stacks.containers.length_ft[legs["item"]] == HALF_FT, 0.5, 1.0)
        sides.spare = _spare_places(stacks, legs)
        longest = int(sides.events.max()) * 3 // 2 + SPARE_EVENTS
        by_side = st.records((len(sides), longest), EVENT)
        order = np.lexsort((events.minute, cranes))
        firsts = np.cumsum(sides.events) - sides.events
        by_side[cranes[order], np.arange(len(order)) - firsts[cranes[order]]] = events[order]
        steps = st.records((len(sides), longest * (1 + int(stacks.stacks.limit.max()) // 2)), STEP)

        self.search = Stacking(
            blank.yard,
            Prices(*map(float, prices)),
            float(problem.past.until_min),
            float(
                max(
                    legs.ready.max(initial=0.0) + problem.move_min,
                    is_tidying * problem.shift.horizon_min,
                )
            ),
            problem.move_min,
            stacks,
            blank.blocks,
            blank.stoppages,
            np.concatenate([legs, np.zeros(1, LEG)]).view(np.recarray),  # one for index NONE
            links,
            sides,
            by_side,
            steps,
            choices,
            np.zeros(len(stacks.containers), dtype=np.int32),
            np.full(len(stacks.stacks), UNTOUCHED),
            *_shares(problem, legs),
        )
        self._rng = rng_states(np.random.default_rng(0), 1)[0]
        decode_all(self.search, self.new_scratch(), self._rng)

    @property
    def stuck_leg(self) -> int | None:
        """A leg that finds no room, if this is no way to do the shift."""
        broken = self.search.sides[self.search.sides.cost >= BROKEN]
        return int(broken.stuck_leg.max()) if len(broken) else None

    def new_scratch(self) -> Records:
        return st.records((2, self.search.steps.shape[1]), STEP)

    def anneal(
        self, blocks: Ints, tries: int, temperature: float, scratch: Records, rng: Any
    ) -> None:
        anneal_blocks(self.search, blocks, tries, temperature, scratch, rng)

    def costs_in(self, leg: int, stacks: list[int]) -> list[float]:
        """For each stack, about what it would cost to pin a leg to its row; NEVER if no plan."""
        scratch = self.new_scratch()
        costs = (cost_with_leg_in(self.search, leg, s, scratch, self._rng) for s in stacks)
        return [cost if cost < BROKEN / 2 else NEVER for cost in costs]

    def costs_with_reshuffle_to(
        self, container: str, minute: float, stacks: list[int]
    ) -> list[float]:
        """For each stack, about what the side would cost in all if the reshuffle that a container
        starts with at this minute went there; NEVER if it cannot. This spends the candidate."""
        search, names = self.search, self.problem.encoded.names
        steps = self._steps()
        for step in steps[(steps.leg == NONE) & (steps.pick == minute)]:
            if names[self._container_of[step.container]] == container and step.nth < MOST_CHOICES:
                # Each trial starts from the stacks that were given, as mending will.
                search.choices.stack = search.choices.announced
                search.choices.mode = np.where(search.choices.stack == NONE, IF_CLEAN, ALWAYS)
                drop = int(step.crane), int(step.container), int(step.nth)
                scratch = self.new_scratch()[0]
                costs = (_cost_with_choice(search, *drop, s, scratch, self._rng) for s in stacks)
                return [cost if cost < BROKEN / 2 else NEVER for cost in costs]
        return [NEVER] * len(stacks)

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


def _items(problem: StackProblem) -> tuple[Stacks, Ints, Ints]:
    """The stacks with an item for each container and each drop leg, the container of each item,
    and the item of each leg."""
    stacks, legs = problem.opening(), problem.stack_legs
    drops = np.flatnonzero(legs.drops)
    arriving = stacks.containers[legs.container[drops]]
    arriving.stack, arriving.key = NONE, arriving.order
    item_of = legs.container.copy()
    item_of[drops] = len(stacks.containers) + np.arange(len(drops))
    onward = drops[legs.next[drops] != NONE]
    item_of[legs.next[onward]] = item_of[onward]
    container_of = np.concatenate([np.arange(len(stacks.containers)), legs.container[drops]])
    items = np.concatenate([stacks.containers, arriving]).view(np.recarray)
    return stacks._replace(containers=items), container_of.astype(np.int32), item_of


def _legs(problem: StackProblem, start: Records, item_of: Ints, keep: Keep) -> tuple[Records, Ints]:
    its = problem.stack_legs
    moves = problem.blank.moves[: len(its)]
    legs = st.records(len(its), LEG)
    for name in ("ready", "weight", "due", "other_leg", "zone"):
        legs[name] = moves[name]
    for name in ("pin_bay", "pin_row", "picks"):
        legs[name] = its[name]
    legs["item"] = item_of
    legs.may_change_block = (its.block == NONE) & its.drops & (its.next == NONE) & (moves.zone == 0)
    given = start[start.leg != NONE]
    legs.minute = legs.ready
    legs.minute[(moves.zone < 0) & (moves.other_leg == NONE)] -= 1  # first out of a full zone
    block = np.zeros(len(its), dtype=np.int32)
    block[given.leg] = given.crane // 2
    if keep is not Keep.BLOCKS:
        is_on_time = (given.pick >= legs.ready[given.leg] - 1e-3) | (keep is Keep.ORDER)
        legs.minute[given.leg[is_on_time]] = given.pick[is_on_time]

    # A stay is in one block: the given one, else that of its first leg, else any.
    of_stay = np.arange(len(problem.encoded.names)) % len(problem.blank.blocks)
    is_first = ((its.previous == NONE) | (its.container[its.previous] != its.container)) & (
        block >= 0
    )
    of_stay[its.container[is_first]] = block[is_first]
    legs.crane = 2 * np.where(its.block == NONE, of_stay[its.container], its.block) + moves.crane

    previous = np.where(its.previous == moves.follows, NONE, its.previous)
    later = np.concatenate([np.flatnonzero(each != NONE) for each in (moves.follows, previous)])
    earlier = np.concatenate([each[each != NONE] for each in (moves.follows, previous)])
    seconds = np.flatnonzero((legs.zone < 0) & (legs.other_leg != NONE))
    if keep is Keep.BLOCKS:  # so that the zone never holds more than one more
        legs.minute += np.linspace(0, TIE_MIN, len(legs))
        legs.minute[seconds] = -NEVER
    for _ in range(len(legs)):
        is_ahead = legs.minute[later] < legs.minute[earlier] + APART_MIN / 1e3
        if not is_ahead.any():
            break
        np.maximum.at(
            legs.minute, later[is_ahead], legs.minute[earlier[is_ahead]] + APART_MIN / 1e2
        )

    owners = np.concatenate([2 * later, 2 * earlier + 1])
    order = np.argsort(owners, kind="stable")
    edges = np.searchsorted(owners[order], np.arange(2 * len(legs) + 1))
    legs.first_link, legs.middle_link, legs.end_link = edges[:-1:2], edges[1::2], edges[2::2]
    return legs, np.concatenate([earlier, later])[order].astype(np.int32)


def _take_choices(
    start: Records, legs: Records, stacks: Stacks, choices: Records
) -> tuple[Records, Ints]:
    """Set the choices from some moves. Returns the events of their reshuffles, and the cranes."""
    item_of: dict[int, int] = {}  # by container, as the moves go on
    drops: dict[int, int] = {}
    crane_of = dict(zip(legs["item"].tolist(), legs.crane.tolist(), strict=True))
    leg_items, standing = legs["item"].tolist(), stacks.containers.stack
    reshuffles, cranes = [], []
    columns = (start[name].tolist() for name in ("leg", "container", "to_stack", "pick"))
    for leg, container, target, pick in zip(*columns, strict=True):
        item = item_of[container] = (
            item_of.get(container, container) if leg == NONE else leg_items[leg]
        )
        if leg == NONE and (item in crane_of or standing[item] != NONE):
            reshuffles.append((pick, NONE, item))
            cranes.append(crane_of.get(item, stacks.stacks.crane[standing[item]]))
        if target != NONE and (nth := drops.get(item, 0)) < MOST_CHOICES:
            choices[item, nth], drops[item] = (target, target, ALWAYS), nth + 1
    choices.mode[choices.stack == NONE] = IF_CLEAN
    return np.array(reshuffles, EVENT), np.array(cranes, dtype=np.int32)


def _spare_places(stacks: Stacks, legs: Records) -> Floats:
    every, cranes = stacks.stacks, len(stacks.first_stack) - 1
    taken = every.height * np.where(every.length_ft == HALF_FT, 0.5, 1.0)
    free = every.limit * (every.half == 1) * (every.takes != 0) - taken
    arriving = np.where(legs.picks, -legs.places, legs.places)
    spare = np.bincount(every.crane, free, cranes) - np.bincount(legs.crane, arriving, cranes)
    return spare.astype(float)


def _shares(problem: StackProblem, legs: Records) -> tuple[Floats, Floats]:
    """Also gives each leg its vessel."""
    encoded, blocks = problem.encoded, len(problem.blank.blocks)
    number_of: dict[str | None, int] = {None: NONE}
    vessel = np.array(
        [number_of.setdefault(c.vessel, len(number_of) - 1) for c in encoded.cargo], int
    )
    legs.vessel = vessel[problem.stack_legs.container]
    standing = encoded.opening.containers.stack
    block = np.where(standing == NONE, NONE, encoded.opening.stacks.crane[standing] // 2)
    block[problem.stack_legs.container] = legs.crane // 2
    counts = np.zeros((len(number_of), blocks))
    is_counted = (vessel != NONE) & (block != NONE)
    np.add.at(counts, (vessel[is_counted], block[is_counted]), 1)
    # A vessel with only a few containers cannot crowd a block.
    share_of_one = blocks / np.maximum(counts.sum(axis=1), 5 * blocks)
    return counts * share_of_one[:, None], share_of_one


@kernel
def _cost_with_choice(
    search: Stacking, number: int, item: int, nth: int, target: int, trial: Records, rng: RngState
) -> float:
    choice = search.choices[item, nth]
    choice.stack, choice.mode = target, ALWAYS
    cost, count, _ = decode(search, number, trial, rng)
    for step in trial[:count]:
        if step.container == item and step.nth == nth and step.to_stack == target:
            return cost
    return NEVER


@kernel
def _set_keys(stacks: Stacks, items: Ints, minutes: Floats) -> None:
    for place, item in enumerate(items):
        set_key(stacks, item, job_key(stacks, max(0.0, minutes[place])))
