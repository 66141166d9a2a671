"""A day in progress, as the kernels see it."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.state import NEIGHBOURS, WAIT_PARTS, Floats, Ints, Records, Yard
from yardplanner.engine.stacks.state import Stacks

# How the gate gives out slots: each truck its own, any of the plan's, or any at all.
FIXED, OPEN, FREE = range(3)

# Besides a job's leg, a task may be to uncover a job's container, to make a plan's reshuffle, or
# to prepare: to uncover a container that the next shift will fetch.
LEG, UNCOVER, RESHUFFLE, PREPARE = range(4)
UNCOVER_AHEAD_MIN = 60.0  # with no plan, so long before its listed time a container is uncovered


class Policy(NamedTuple):
    """How a day is worked. Prices are in minutes of waiting."""

    slots: int
    notice_min: float
    relay_worth: float = 0.0  # how long vehicles may wait for a relay's leg
    backlog_price: float = 0.0  # at the gate, of each relay leg that a crane has yet to do
    clash_price: float = 0.0  # there, of a listed vehicle that may come at the same time
    plan_pull: float = 0.0  # there, for each minute that a slot's planned time is off
    work_price: float = 0.0  # at the gate, of each minute of listed work that a crane has left
    level_share: float = 0.0  # there, of the imbalance's price, for a gain in levelness
    plan_order: float = 0.0  # at a crane, for each minute that the plan has other work later
    # Among stacks:
    reshuffle_price: float = 1.0
    blocker_price: float = 1.0
    exposed_price: float = 0.5  # less than its weight, since later moves may shelter it
    fit_price: float = 0.3  # of using a stack that could take a container that leaves later
    travel_price: float = 0.15  # for each minute
    height_price: float = 0.01  # for each tier
    blocking_price: float = 2.0  # in reshuffles or blockers
    scarcity_price: float = 6.0  # of a block for an arrival, over the stacks that could take it
    claim_price: float = 0.6  # of using a stack that the plan has a use for
    cover_price: float = 4.0  # of an arrival in a block where one crane does the work of two
    urgency_growth: float = 0.0  # one over the minutes in which a pressed relay's worth doubles
    zone_patience_min: float = 40.0  # after so long in the zone, a relay is pressed
    patience_min: float = 25.0  # past its planned time, a task no longer waits for its turn


TASK = np.dtype(
    [
        ("release", "f8"),  # its earliest pick, once all it waits for is booked
        ("from_bay", "f8"),
        ("to_bay", "f8"),  # among stacks, a guess until it is booked
        ("weight", "f8"),
        ("due", "f8"),
        ("urgent_from", "f8"),  # from when a deadline or a vehicle presses it
        ("next", "i4"),  # in its crane's queue
        ("block", "i4"),
        ("queue", "i4"),  # at a quay crane, or NONE
        ("kind", "i1"),
        ("side", "i1"),
        ("zone", "i1"),
        ("part", "i1"),
        ("sea_change", "i1"),
        ("is_vehicle", "?"),
        ("minds_closures", "?"),
        ("done", "?"),
        ("unmet", "i1"),  # its announcement, and the tasks before it, that are still to come
        ("is_announced", "?"),
        ("class_index", "i1"),
        ("depth", "i1"),  # containers on top of its own, when last looked at
        ("first_successor", "i4"),
        ("end_successor", "i4"),
        ("other_leg", "i4"),
        ("earlier_fill", "i4"),  # of a seaside bay that could run over, in an order known to work
        ("arrival", "f8"),  # NEVER if it does not come
        ("listed", "f8"),  # NEVER if it comes unannounced
        ("likeliest", "f8"),  # its listed time, or the middle of its window
        ("spread", "f8"),  # how far off that it is expected to be
        ("planned", "f8"),  # its pick in the plan; without one, `listed`
        ("ideal", "f8"),  # the pick from which its wait counts
        ("pick", "f8"),
        ("next_expected", "i4"),  # among its crane's listed vehicles
        # One whose block the gate chooses has a slot set aside, which another may take.
        ("pin", "i4"),
        ("slot_block", "i4"),
        ("slot_bay", "i4"),
        ("next_slot", "i4"),  # in its pool
        ("needs_block", "?"),
        ("slot_is_taken", "?"),
    ],
    align=True,
)

# What a task does among stacks, and what the plan advises.
STACK_TASK = np.dtype(
    [
        ("container", "i4"),
        ("next_pick", "i4"),  # the container's next job leg that takes it from a stack
        ("next_move", "i4"),  # its next task in the plan, reshuffles included
        ("pin_bay", "i4"),
        ("pin_row", "i4"),
        ("advised_bay", "i4"),  # by a method that knows no rows
        ("from_stack", "i4"),  # in the plan
        ("to_stack", "i4"),
        ("onto", "i4"),  # the container that it lands on there
        ("before", "i4", NEIGHBOURS),  # the tasks that the plan has just before it there
        ("stuck_at", "i4"),  # its crane's count of moves, when it last found no stack
        ("picks", "?"),
        ("drops", "?"),
    ],
    align=True,
)

VEHICLES, OTHER_WORK = 0, 1  # a crane's two queues

CRANE = np.dtype(
    [
        ("wake", "f8"),
        ("free", "f8"),
        ("bay", "f8"),
        ("clear", "f8"),  # when it will have served the vehicles that it knows of,
        ("clear_bay", "f8"),  # and where
        ("last_turn", "f8"),  # its latest operation in the zone that is booked
        ("first_turn", "f8"),  # the earliest that it may have one, but for the other's last
        ("work", "f8"),  # minutes of listed work that it has left
        ("truck_wait", "f8"),
        ("head", "i4", 2),
        ("tail", "i4", 2),
        ("count", "i4", 2),
        ("expected", "i4"),  # the first of its listed vehicles that may be still to come
        ("worker", "i4"),  # the crane that now does the work of this one's side
        ("next_change", "i4"),  # of that, among the day's `changes`
        ("moves", "i4"),
        ("digging_for", "i4"),  # a job that it digs for before any other
    ],
    align=True,
)

# For each block and class of container.
POOL = np.dtype(
    [
        ("head", "i4"),  # the task whose slot was to be used first
        ("lowest_bay", "i4"),  # with room that is not set aside; 0 if that is to be worked out
        ("gain", "f8"),  # in levelness, from a container there
    ],
    align=True,
)

TOTALS = np.dtype(
    [
        ("waits", "f8", WAIT_PARTS),  # by part of the objective
        ("longest_wait", "f8"),  # of a truck
        ("makespan", "f8"),
        ("lateness", "f8"),
        ("moves", "i4"),
        ("reshuffles", "i4"),
        ("next_block", "i4"),  # where the gate starts to look, in a very large yard
    ],
    align=True,
)


class Day(NamedTuple):
    yard: Yard
    policy: Policy
    start_min: float
    finish_min: float  # when the listed work is expected to end
    move_min: float  # about how long a move takes, with the travel to it
    tasks: Records
    successors: Ints
    cranes: Records  # by number
    alarms: Ints  # a tournament of the cranes by `wake`, with the first at index 1
    blocks: Records
    bays: Records
    stoppages: Records
    pools: Records
    queues: Records  # of the quay cranes
    totals: Records  # one
    line: Ints  # scratch: the vehicles that a crane is choosing among


class Digging(NamedTuple):
    """What a day has besides, in a yard of stacks."""

    stacks: Stacks
    tasks: Records
    made: Records  # the moves so far
    next_task: Ints  # of each container, by the plan
    claims: Ints  # on each stack, by the plan's tasks that are still to be done
    changes: Floats  # the minutes at which a side's work goes to the other crane, or comes back
