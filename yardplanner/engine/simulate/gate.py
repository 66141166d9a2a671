"""Where a truck is sent at its notice: in a yard of counts its slot, among stacks its block."""

import math

from yardplanner.engine.core.cranes import LANDSIDE, crane_of, owner_of
from yardplanner.engine.core.durations import carry_time, end_after, travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import FOR_GOOD_MIN, NEVER, NONE, Record
from yardplanner.engine.core.timing import closed_for
from yardplanner.engine.simulate.cover import works_alone
from yardplanner.engine.simulate.digging import best_stack
from yardplanner.engine.simulate.state import FIXED, FREE, OPEN, OTHER_WORK, VEHICLES, Day, Digging
from yardplanner.engine.simulate.times import earliest_pick, lateness_cost

MOST_BLOCKS = 64  # that the gate compares for one truck, so that a day grows in step with the yard
MOST_STACKED_BLOCKS = 12
MOST_BAYS = 30
SWAP_MIN = 0.06  # that another bay of the pool must save
OWN_SLOT_WORTH = 0.01
GIVE_UP_MIN = 30.0  # a truck takes any slot rather than wait so long for a closed one to open
NO_ROOM_NOW = 1e4


@inlined
def give_slot(day: Day, index: int) -> bool:
    """Set the task's block and bay, and take them out of the pools. False if there is none."""
    task, slots = day.tasks[index], day.policy.slots
    has_own = task.slot_block != NONE
    keeps_own = slots == FIXED or (slots == OPEN and task.pin != NONE)
    keeps_own = keeps_own and _shut_for(day, task, task.slot_block, task.slot_bay) < FOR_GOOD_MIN
    block, bay, owner = task.slot_block, task.slot_bay, index
    if not (has_own and keeps_own and not task.slot_is_taken):
        for takes_any in (not has_own or slots == FREE, True):
            block, bay, owner = _best_slot(day, index, takes_any)
            if takes_any or (block != NONE and _shut_for(day, task, block, bay) < GIVE_UP_MIN):
                break
    if block == NONE:
        return False
    if owner == NONE:
        day.bays[block, bay].room -= 1
        if has_own:
            _release_a_slot(day, index)
    else:
        day.tasks[owner].slot_is_taken = True
    task.block, task.to_bay = block, bay
    day.bays[block, bay].stock += 1
    for pool in day.pools[block]:
        pool.lowest_bay = 0
    return True


@inner
def swap_for_a_nearer_bay(day: Day, index: int, pick: float) -> None:
    """As its crane sets off, a truck's bay may still be changed for another of the block's pool,
    if that lets the crane get to the next vehicle sooner."""
    task, yard = day.tasks[index], day.yard
    block, first = day.blocks[task.block], day.cranes[crane_of(task.block, LANDSIDE)].head[VEHICLES]
    following = day.tasks[task.next if first == index else first]
    if block.first_stoppage < block.end_stoppage:
        return
    best, least = index, NEVER
    owner, bay = index, task.to_bay
    for _ in range(MOST_BAYS):
        end = end_after(yard, pick, task.from_bay, bay)
        wait = max(0.0, end + travel(yard, bay, following.from_bay) - following.release)
        # Among bays that do as well, the near ones are left for when they are needed.
        cost = wait + (0.0 if owner == index else SWAP_MIN - 1e-4 * bay)
        if cost < least:
            best, least = owner, cost
        owner = (
            _first_in_pool(day, task.class_index, task.block)
            if owner == index
            else day.tasks[owner].next_slot
        )
        while owner != NONE and day.tasks[owner].slot_is_taken:
            owner = day.tasks[owner].next_slot
        if owner == NONE or least == 0:
            break
        bay = float(day.tasks[owner].slot_bay)
    if best != index:
        slot = day.tasks[best]
        day.bays[task.block, int(task.to_bay)].stock -= 1
        day.bays[task.block, slot.slot_bay].stock += 1
        task.to_bay, slot.slot_bay = float(slot.slot_bay), int(task.to_bay)


@inlined
def _shut_for(day: Day, task: Record, block: int, bay: int) -> float:
    record = day.blocks[block]
    if record.first_stoppage == record.end_stoppage:
        return 0.0
    drop = task.arrival + carry_time(day.yard, task.from_bay, float(bay))
    return closed_for(day.stoppages, record, float(bay), drop)


@inlined
def _best_slot(day: Day, index: int, takes_any: bool) -> tuple[int, int, int]:
    """The block and bay, and the task that they were set aside for or NONE."""
    task, blocks, totals = day.tasks[index], len(day.blocks), day.totals[0]
    own_is_left = task.slot_block != NONE and not task.slot_is_taken
    best_block, best_bay, best_owner, least = NONE, NONE, NONE, NEVER
    block, looked = task.pin if task.pin != NONE else totals.next_block, 0
    for _ in range(blocks if task.pin == NONE else 1):
        bay, owner, cost = NONE, NONE, 0.0
        if takes_any:
            bay, gain = _lowest_bay(day, task, block)
            cost = -day.policy.level_share * day.yard.imbalance_price * gain
        if bay == NONE:
            if own_is_left and block == task.slot_block:
                owner = index
            elif task.pin == NONE or task.slot_block == NONE:
                owner = _first_in_pool(day, task.class_index, block)
            if owner != NONE:
                bay = day.tasks[owner].slot_bay
                cost = day.policy.plan_pull * (day.tasks[owner].planned - task.arrival)
                cost -= OWN_SLOT_WORTH * (owner == index)
        if bay != NONE:
            looked += 1
            task.to_bay = bay
            cost += _crane_cost(day, task, crane_of(block, LANDSIDE), least - cost)
            if cost < least:
                best_block, best_bay, best_owner, least = block, bay, owner, cost
        block = block + 1 if block + 1 < blocks else 0
        if looked == MOST_BLOCKS:
            totals.next_block = block
            break
    return best_block, best_bay, best_owner


@inlined
def _crane_cost(day: Day, task: Record, number: int, enough: float) -> float:
    """The task's wait behind the vehicles that a crane knows of, and what it may cost others."""
    crane, policy = day.cranes[number], day.policy
    pick = earliest_pick(
        day, number, task, crane.clear, crane.clear_bay, task.arrival - policy.notice_min
    )
    end = end_after(day.yard, pick, task.from_bay, task.to_bay)
    cost = (task.weight + 1e-3) * (pick - task.release) + lateness_cost(day, task, pick, end)
    cost += policy.backlog_price * crane.count[OTHER_WORK]
    cost += policy.work_price * crane.work
    if policy.clash_price and cost < enough:
        cost += policy.clash_price * _rate(day, crane, task.arrival) * (end - task.arrival) ** 2 / 2
    return cost


@inlined
def _rate(day: Day, crane: Record, minute: float) -> float:
    """How many vehicles a minute a crane should expect then, of those listed and not yet heard of.

    Each is taken to be off its time by a logistic draw, whose hazard is simple.
    """
    rate, index = 0.0, crane.expected
    while index != NONE:
        task = day.tasks[index]
        off = (minute - task.likeliest) / task.spread
        if off < -3.0:
            break
        if task.is_announced or off > 4.0:
            crane.expected = task.next_expected if index == crane.expected else crane.expected
        else:
            rate += 1.7 / task.spread / (1.0 + math.exp(-1.7 * off))
        index = task.next_expected
    return rate


@inlined
def _first_in_pool(day: Day, class_index: int, block: int) -> int:
    pool = day.pools[block, class_index]
    while pool.head != NONE and day.tasks[pool.head].slot_is_taken:
        pool.head = day.tasks[pool.head].next_slot
    return pool.head


@inner
def _release_a_slot(day: Day, index: int) -> None:
    """A truck has taken room that was free, so one slot less need be set aside for its class."""
    task, owner = day.tasks[index], index
    for block in range(len(day.blocks) if task.slot_is_taken else 0):
        owner = _first_in_pool(day, task.class_index, block)
        if owner != NONE:
            break
    if owner != NONE:
        slot = day.tasks[owner]
        slot.slot_is_taken = True
        day.bays[slot.slot_block, slot.slot_bay].room += 1
        if day.bays[slot.slot_block, slot.slot_bay].room == 1:
            for pool in day.pools[slot.slot_block]:
                pool.lowest_bay = 0


@inlined
def _lowest_bay(day: Day, task: Record, block: int) -> tuple[int, float]:
    pool, record = day.pools[block, task.class_index], day.blocks[block]
    if pool.lowest_bay == 0 or record.first_stoppage < record.end_stoppage:
        _find_lowest_bay(day, task, block, pool)
    return pool.lowest_bay, pool.gain


@inner
def _find_lowest_bay(day: Day, task: Record, block: int, pool: Record) -> None:
    """The gain is the share that one container has in narrowing the range of its group."""
    record, bays = day.blocks[block], day.bays[block]
    lowest, least = NONE, NEVER
    for number in range(1, record.landside_bays + 1):
        bay = bays[number]
        level = float(bay.stock * bay.share)
        if level < least and bay.room > 0 and bay.takes >> task.class_index & 1:
            level += 1e3 * _shut_for(day, task, block, number)
            if level < least:
                lowest, least = number, level
    pool.lowest_bay, pool.gain = lowest, 0.0
    if lowest == NONE:
        return
    as_low, is_higher = 0, False
    for bay in bays[1 : record.landside_bays + 1]:
        if bay.group == bays[lowest].group:
            as_low += bay.stock <= bays[lowest].stock
            is_higher |= bay.stock > bays[lowest].stock
    pool.gain = bays[lowest].share / as_low if is_higher else -0.1


@inner
def give_block(day: Day, digging: Digging, index: int) -> None:
    """Among stacks. The plan's block is left only for one that saves more than it costs."""
    task, its, totals = day.tasks[index], digging.tasks[index], day.totals[0]
    own, blocks = task.slot_block, len(day.blocks)
    least, looked = NEVER, 0
    for tried in range(-1 if own != NONE else 0, blocks):
        block = own if tried < 0 else (totals.next_block + tried) % blocks
        record, worker = day.blocks[block], day.cranes[crane_of(block, task.side)].worker
        number = owner_of(record, block, task.side)
        task.from_bay = task.to_bay = record.lane[task.side]
        cost = _crane_cost(day, task, worker, least)
        if works_alone(day, worker):
            is_relayed = its.next_pick != NONE and day.tasks[its.next_pick].zone > 0
            cost += day.policy.cover_price if record.cranes == 2 else NO_ROOM_NOW * is_relayed
        if cost >= least or (tried >= 0 and block == own):
            continue
        stack, price = best_stack(
            day, digging, number, its.container, index, task.from_bay, task.arrival
        )
        if stack == NONE:
            price = NO_ROOM_NOW * (1 if block == own else 2)
        looked += stack != NONE
        if cost + price < least:
            task.block, least = block, cost + price
        if (
            day.policy.slots == FIXED and block == own and price < NO_ROOM_NOW
        ) or looked == MOST_STACKED_BLOCKS:
            break
    totals.next_block = (totals.next_block + 1) % blocks
