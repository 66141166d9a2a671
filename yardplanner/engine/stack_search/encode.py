"""From moves, which need not be possible, to the arrays of the search."""

from collections import Counter
from enum import Enum, auto

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import SIDES, block_of, crane_of, owner_of
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, Records
from yardplanner.engine.stack_search.events import APART_MIN
from yardplanner.engine.stack_search.state import (
    ALWAYS,
    CHOICE,
    EVENT,
    LEG,
    MOST_CHOICES,
    SIDE,
    STEP,
    UNTOUCHED,
    Prices,
    Stacking,
)
from yardplanner.engine.stacks.ahead import set_prices_ahead
from yardplanner.engine.stacks.planned import announced_tidying
from yardplanner.engine.stacks.precedence import in_turn
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import HALF_FT, Stacks, job_key, set_key

TIE_MIN = 0.04  # legs that are ready at one minute have their events spread over this long
SPARE_EVENTS = 24  # in a side's list, beyond half as many again as the longest has


class Keep(Enum):
    """How much of some moves a candidate starts with."""

    BLOCKS = auto()  # each leg's event is when it is ready
    STACKS = auto()  # and the reshuffles, and the order but for legs that are now later
    ORDER = auto()  # all of it, whoever has to wait


def encode_search(
    problem: StackProblem, start: Records, prices: Prices, keep: Keep
) -> tuple[Stacking, Ints]:
    """`start` has every leg among its moves. Also returns the container of each item."""
    stacks, container_of, item_of_leg = stacks_of_items(problem, prices.tidy_hours)
    legs = _legs(problem, stacks, item_of_leg)
    _set_cranes(problem, legs, start)
    _set_minutes(problem, legs, start, keep)
    links = _file_links(legs, *problem.links)
    set_keys(stacks, legs["item"][legs.picks], legs.minute[legs.picks])
    shares, share_of_one = _shares(problem, legs)

    choices = st.records((len(stacks.containers), MOST_CHOICES), CHOICE)
    choices.stack = choices.announced = NONE
    kept = start[:0] if keep is Keep.BLOCKS else start
    reshuffles, their_cranes = _take_choices(problem, kept, legs, stacks, choices)
    claimed = kept.to_stack[(kept.leg != NONE) & (kept.to_stack != NONE)]
    sides = _sides(problem, start, prices, stacks, legs)
    events = _events(sides, legs, reshuffles, their_cranes)
    most_steps = events.shape[1] * (1 + int(stacks.stacks.limit.max()) // 2)

    finish_min = legs.ready.max(initial=0.0) + problem.move_min
    search = Stacking(
        yard=problem.blank.yard,
        prices=Prices(*map(float, prices)),
        start_min=float(problem.past.until_min),
        finish_min=float(max(finish_min, problem.shift.horizon_min * prepares(problem, prices))),
        move_min=problem.move_min,
        stacks=stacks,
        blocks=problem.blank.blocks,
        stoppages=problem.blank.stoppages,
        legs=np.concatenate([legs, np.zeros(1, LEG)]).view(np.recarray),  # one for index NONE
        links=links,
        sides=sides,
        events=events,
        steps=st.records((len(sides), most_steps), STEP),
        choices=choices,
        drops=np.zeros(len(stacks.containers), dtype=np.int32),
        settled=np.full(len(stacks.stacks), UNTOUCHED),
        claims=np.bincount(claimed, minlength=len(stacks.stacks)).astype(np.int32),
        shares=shares,
        share_of_one=share_of_one,
    )
    return search, container_of


def stacks_of_items(problem: StackProblem, tidy_hours: float = 0.0) -> tuple[Stacks, Ints, Ints]:
    """The stacks with an item for each container and each drop leg, the container of each item,
    and the item of each leg."""
    stacks, legs = problem.opening(), problem.stack_legs
    set_prices_ahead(problem, stacks.containers, tidy_hours)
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


def _legs(problem: StackProblem, stacks: Stacks, item_of: Ints) -> Records:
    its = problem.stack_legs
    moves, legs = problem.blank.moves[: len(its)], st.records(len(its), LEG)
    for name in ("ready", "weight", "due", "other_leg", "side", "zone"):
        legs[name] = moves[name]
    for name in ("pin_bay", "pin_row", "picks"):
        legs[name] = its[name]
    legs["item"], legs.is_queued = item_of, moves.queue != NONE
    legs.places = np.where(stacks.containers.length_ft[item_of] == HALF_FT, 0.5, 1.0)
    legs.may_change_block = (its.block == NONE) & its.drops & (its.next == NONE) & (moves.zone == 0)
    return legs


def _set_cranes(problem: StackProblem, legs: Records, start: Records) -> None:
    """A container's stay is in one block: the given one, else that of its first leg, else any."""
    its, given = problem.stack_legs, start[start.leg != NONE]
    block = np.zeros(len(its), dtype=np.int32)
    block[given.leg] = block_of(given.crane)
    begins_stay = (its.previous == NONE) | (its.container[its.previous] != its.container)
    begins_stay &= block >= 0
    of_stay = np.arange(len(problem.encoded.names)) % len(problem.blank.blocks)
    of_stay[its.container[begins_stay]] = block[begins_stay]
    blocks, relayed = problem.blank.blocks, its.container[legs.zone != 0]
    if len(with_twins := np.flatnonzero(blocks.cranes == 2)):  # only those hand over in a zone
        relayed = relayed[blocks.cranes[of_stay[relayed]] == 1]
        of_stay[relayed] = with_twins[relayed % len(with_twins)]
    block = np.where(its.block == NONE, of_stay[its.container], its.block)
    legs.crane = owner_of(blocks[block], block, legs.side)


def _set_minutes(problem: StackProblem, legs: Records, start: Records, keep: Keep) -> None:
    """Give each leg's event a time, after those of the legs that it follows."""
    legs.minute = problem.expected_picks
    legs.minute[(legs.zone < 0) & (legs.other_leg == NONE)] -= 1  # first out of a full zone
    if keep is Keep.BLOCKS:
        legs.minute += np.linspace(0, TIE_MIN, len(legs))
        _put_off_past_outages(problem, legs, 2 * problem.move_min)
        # Second legs come right after their first, so the zone never holds more than one more.
        legs.minute[(legs.zone < 0) & (legs.other_leg != NONE)] = -NEVER
    else:
        given = start[start.leg != NONE]
        given = given[(given.pick >= legs.ready[given.leg] - 1e-3) | (keep is Keep.ORDER)]
        legs.minute[given.leg] = given.pick
        if keep is Keep.STACKS:
            _put_off_past_outages(problem, legs, 0.0)
    legs.minute = in_turn(legs.minute, *problem.links, APART_MIN / 100)


def _put_off_past_outages(problem: StackProblem, legs: Records, margin_min: float) -> None:
    """A relay that waited for a dead crane in its turn at the zone would hold up the twin too."""
    for outage in sorted(problem.shift.outages, key=lambda outage: outage.from_min):
        crane = crane_of(problem.shift.layout.block_index[outage.block], SIDES.index(outage.crane))
        is_then = (outage.from_min - margin_min < legs.minute) & (legs.minute < outage.to_min)
        waiting = np.flatnonzero(is_then & (legs.crane == crane) & (legs.zone != 0))
        # Both legs of each, so that the zone does not fill up meanwhile; and in the same order.
        others = legs.other_leg[waiting]
        both = np.union1d(waiting, others[(others != NONE) & is_then[others]])
        in_order = both[np.argsort(legs.minute[both], kind="stable")]
        legs.minute[in_order] = outage.to_min + np.linspace(0, TIE_MIN, len(both))
        # The twin has its turn before any that come after the outage.


def _file_links(legs: Records, earlier: Ints, later: Ints) -> Ints:
    """One list, in which each leg has a stretch: those that it follows, and then its followers."""
    stretch = np.concatenate([2 * later, 2 * earlier + 1])
    order = np.argsort(stretch, kind="stable")
    edges = np.searchsorted(stretch[order], np.arange(2 * len(legs) + 1))
    legs.first_link, legs.middle_link, legs.end_link = edges[:-1:2], edges[1::2], edges[2::2]
    return np.concatenate([earlier, later])[order].astype(np.int32)


def _take_choices(
    problem: StackProblem, start: Records, legs: Records, stacks: Stacks, choices: Records
) -> tuple[Records, Ints]:
    """Set the choices from some moves. Returns the events of their reshuffles, and the cranes."""
    leg_items, standing = legs["item"].tolist(), stacks.containers.stack
    crane_with = dict(zip(leg_items, legs.crane.tolist(), strict=True))
    item_of: dict[int, int] = {}  # by container, as the moves go on
    drops: Counter[int] = Counter()
    tidying, reshuffles, cranes = announced_tidying(problem), [], []
    for leg, container, target, pick in start[["leg", "container", "to_stack", "pick"]].tolist():
        if leg != NONE:
            item_of[container] = leg_items[leg]
        item = item_of.get(container, container)
        if leg == NONE and (item in crane_with or standing[item] != NONE):
            reshuffles.append((pick, NONE, item))
            cranes.append(crane_with.get(item, stacks.stacks.crane[standing[item]]))
        if target != NONE and drops[item] < MOST_CHOICES:
            is_tidying = leg == NONE and (container, target) in tidying
            choices[item, drops[item]] = target, target, ALWAYS, is_tidying
            drops[item] += 1
    return np.array(reshuffles, EVENT), np.array(cranes, dtype=np.int32)


def _sides(
    problem: StackProblem, start: Records, prices: Prices, stacks: Stacks, legs: Records
) -> Records:
    sides = st.records(len(stacks.first_stack) - 1, SIDE)
    moves = np.bincount(start.crane[start.crane >= 0], minlength=len(sides))
    load = np.minimum(1.0, moves * problem.move_min / problem.shift.horizon_min)
    sides.work_price = prices.work * (0.1 + load**3)
    sides.spare = _spare_places(stacks, legs)
    return sides


def _events(sides: Records, legs: Records, reshuffles: Records, their_cranes: Ints) -> Records:
    """By crane, in order of time. Also sets each side's count of them."""
    of_legs = st.records(len(legs), EVENT)
    of_legs.minute, of_legs.leg, of_legs["item"] = legs.minute, np.arange(len(legs)), legs["item"]
    events = np.concatenate([of_legs, reshuffles])
    cranes = np.concatenate([legs.crane, their_cranes])
    sides.events = np.bincount(cranes, minlength=len(sides))
    by_side = st.records((len(sides), int(sides.events.max()) * 3 // 2 + SPARE_EVENTS), EVENT)
    order = np.lexsort((events["minute"], cranes))
    firsts = np.cumsum(sides.events) - sides.events
    by_side[cranes[order], np.arange(len(order)) - firsts[cranes[order]]] = events[order]
    return by_side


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
    block = np.where(standing == NONE, NONE, block_of(encoded.opening.stacks.crane[standing]))
    block[problem.stack_legs.container] = block_of(legs.crane)
    counts = np.zeros((len(number_of), blocks))
    is_counted = (vessel != NONE) & (block != NONE)
    np.add.at(counts, (vessel[is_counted], block[is_counted]), 1)
    # A vessel with only a few containers cannot crowd a block.
    share_of_one = blocks / np.maximum(counts.sum(axis=1), 5 * blocks)
    return counts * share_of_one[:, None], share_of_one


@kernel
def set_keys(stacks: Stacks, items: Ints, minutes: Floats) -> None:
    for place, item in enumerate(items):
        set_key(stacks, item, job_key(stacks, max(0.0, minutes[place])))


def prepares(problem: StackProblem, prices: Prices) -> bool:
    """Whether the cranes have a use for idle time up to the shift's end."""
    return bool(problem.shift.later or prices.tidy_hours)
