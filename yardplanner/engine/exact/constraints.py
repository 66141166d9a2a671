"""The model of Li et al., one function for each family of rows. Numbers are their equations."""

from collections import defaultdict
from collections.abc import Callable
from itertools import combinations, permutations

from yardplanner.engine.core.cranes import LANDSIDE, SEASIDE
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import ANYWHERE, NEVER, NONE, State
from yardplanner.engine.exact.decisions import Decisions, MoveVariables
from yardplanner.engine.exact.linear import ALWAYS, LinearModel, Sum, total
from yardplanner.engine.exact.outages import mind_stoppages
from yardplanner.engine.problem import Problem
from yardplanner.engine.slots.groups import groups_of


def build(
    problem: Problem, start: State, checkpoint: Callable[[], None] = lambda: None
) -> Decisions:
    """The whole model. Its objective is in minutes: Z times the horizon."""
    d = Decisions(problem, start, LinearModel(checkpoint))
    _one_move_at_a_time(d)
    _follow(d)
    for block in range(len(start.blocks)):
        here = [move for move in d.moves if block in move.blocks]
        _set_off(d, block, here)
        _share_the_zone(d, block, [move for move in here if move.record.zone])
        _leave_room(d, block, [move for move in here if move.record.sea_change])
        mind_stoppages(d, block, here)
    cost = total([_makespan(d), _waits(d), _imbalance(d), _changed_slots(d)])  # 1
    # What is left is the cost of the moves that have happened.
    d.model.objective = cost + (score(start).cost - d.model.hinted(cost))
    return d


def _one_move_at_a_time(d: Decisions) -> None:
    """19 to 28: a crane ends one move and travels before it starts the next."""
    model, yard = d.model, d.yard
    for side in (LANDSIDE, SEASIDE):
        moves = [move for move in d.moves if move.record.side == side]
        apart = yard.setup_min + yard.crossing
        spans = {m.number: (model.least(m.pick), model.most(m.end) + apart) for m in moves}
        for one, other in combinations(moves, 2):
            (first, last), (its_first, its_last) = spans[one.number], spans[other.number]
            if last <= its_first or its_last <= first or one.blocks.keys().isdisjoint(other.blocks):
                continue
            together = _in_one_block(d, one, other)
            for before, after in ((one, other), (other, one)):
                when = together, d.precedes(before, after)
                for approach in d.travels(before.to_bay, after.record.from_bay):
                    model.at_least("travel", after.pick - before.end, approach, *when)


def _in_one_block(d: Decisions, one: MoveVariables, other: MoveVariables) -> Sum:
    shared = one.blocks.keys() & other.blocks.keys()
    for fixed, free in ((one, other), (other, one)):
        if not fixed.slots:
            return free.blocks[fixed.record.block]
    hint = one.record.block == other.record.block
    together = d.model.binary(f"together_{one.number}_{other.number}", hint)
    for block in sorted(shared):
        d.model.at_least("together", together, one.blocks[block] + other.blocks[block] - 1)
    return together


def _follow(d: Decisions) -> None:
    """14, and a job that is after another."""
    for move in d.moves:
        if move.record.follows != NONE:
            clearance = (
                d.turn(move.record.block) - d.yard.handle_min if move.record.zone < 0 else 0.0
            )
            d.model.at_least("follow", move.pick, d.moves[move.record.follows].end + clearance)


def _set_off(d: Decisions, block: int, moves: list[MoveVariables]) -> None:
    """Each crane starts from where it is."""
    yard, record = d.yard, d.blank.blocks[block]
    starts = [
        (float(record.land_free), float(record.land_bay), float(record.land_turn)),
        (float(record.sea_free), float(record.sea_bay), float(record.sea_turn)),
    ]
    for move in moves:
        free, bay, turn = starts[move.record.side]
        if free != ANYWHERE:
            there = free + travel(yard, bay, move.record.from_bay)
            d.model.at_least("start", move.pick, there, move.blocks[block])
        if move.record.zone:
            d.model.at_least("start", move.turn, turn)


def _share_the_zone(d: Decisions, block: int, moves: list[MoveVariables]) -> None:
    """17 and 18, and no more containers in the zone than it holds."""
    for one, other in permutations(moves, 2):
        if one.record.side != other.record.side:
            d.model.at_least("zone", other.turn, one.turn + d.turn(block), d.precedes(one, other))
    room = int(d.blank.blocks[block].zone_capacity - d.blank.blocks[block].waiting)
    _never_over(d, "zone_room", [(move, move.record.zone) for move in moves], room)


def _leave_room(d: Decisions, block: int, moves: list[MoveVariables]) -> None:
    """A seaside bay is never over its capacity."""
    by_bay = defaultdict(list)
    for move in moves:
        change = move.record.sea_change
        by_bay[int(move.record.to_bay if change > 0 else move.record.from_bay)].append(
            (move, change)
        )
    for bay, changes in by_bay.items():
        _never_over(d, "bay_room", changes, int(d.blank.bays[block, bay].room))


def _never_over(
    d: Decisions, family: str, changes: list[tuple[MoveVariables, int]], room: int
) -> None:
    drops = [move for move, change in changes if change > 0]
    for drop in drops if len(drops) > room else ():
        held = total(c * (ALWAYS if m is drop else d.precedes(m, drop)) for m, c in changes)
        d.model.at_least(family, Sum(room), held)


def _makespan(d: Decisions) -> Sum:
    """31 to 33."""
    hint = max([d.past_end, *(d.model.hinted(move.end) for move in d.moves)])
    soonest = max([d.past_end, *(d.model.least(move.end) for move in d.moves)])
    makespan = d.model.number("makespan", soonest, d.latest_end, hint)
    for move in d.moves:
        d.model.at_least("makespan", makespan, move.end)
    return d.yard.makespan_price * makespan


def _waits(d: Decisions) -> Sum:
    """9, the same for AGVs and relays, and the minutes late."""
    costs = []
    for move in d.moves:
        costs.append(move.record.weight * (move.pick - move.record.ideal))
        if move.record.due < NEVER:
            over = move.end - move.record.due
            late = d.model.number(
                f"late_{move.number}", 0, d.model.most(over), max(0.0, d.model.hinted(over))
            )
            d.model.at_least("late", late, over)
            costs.append(d.yard.late_price * late)
    return total(costs)


def _imbalance(d: Decisions) -> Sum:
    """5 to 7."""
    model, ranges = d.model, []
    sent = defaultdict(list)
    for move in d.moves:
        for slot, chosen in move.slots.items():
            sent[slot].append(chosen)
    for group in groups_of(d.blank):
        stocks = []
        for bay, stock, room in zip(
            *(a.tolist() for a in (group.bays, group.stock, group.room)), strict=True
        ):
            added = total(sent[group.block, bay])
            model.at_least("capacity", Sum(room), added)
            stocks.append(added + stock)
        name, hints = f"{group.block}_{group.bays[0]}", [model.hinted(each) for each in stocks]
        fullest = group.stock + group.room
        high = model.number(
            f"highest_{name}", group.stock.max(), fullest.max(), max(hints), whole=True
        )
        low = model.number(
            f"lowest_{name}", group.stock.min(), fullest.min(), min(hints), whole=True
        )
        for stock in stocks:
            model.at_least("highest", high, stock)
            model.at_least("lowest", stock, low)
        ranges.append(group.share * (high - low))
    model.at_least("least_imbalance", total(ranges), d.least_imbalance)  # a cut, not a rule
    return d.yard.imbalance_price * total(ranges)


def _changed_slots(d: Decisions) -> Sum:
    kept = (
        move.slots.get(d.blank.slots[move.record.announced_slot].item(), Sum())
        for move in d.moves
        if move.record.announced_slot != NONE
    )
    return d.yard.change_price * total(1 - each for each in kept)
