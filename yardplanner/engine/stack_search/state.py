"""The search's arrays. A container that is relayed is a new *item* on its other side."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.rng import RngState
from yardplanner.engine.core.state import Floats, Ints, Records, Yard
from yardplanner.engine.stacks.state import STACK_MOVE, Stacks
from yardplanner.model.objective import Weights

UNTOUCHED = -1e3  # the `settled` of a row that no move has used
MOST_NOTED = 4
MOST_CHOICES = 4  # for one item; any later drop of it takes the best stack at hand
BROKEN = 1e6  # the cost of each event that a side cannot get to, for lack of room

# What a choice does with its stack.
IF_CLEAN = 0  # use it unless the item would block another there
ALWAYS = 1
CLEAR = 2  # first move away whatever is in the item's way
DRAW, DRAW_TO_CLEAR = 3, 4  # take any other stack that is about as good, or can be made so

CHOICE = np.dtype(
    [("stack", "i4"), ("announced", "i4"), ("mode", "i4"), ("is_tidying", "?")], align=True
)

# `leg` is NONE for a reshuffle of the item that no job forces.
EVENT = np.dtype([("minute", "f8"), ("leg", "i4"), ("item", "i4")], align=True)

LEG = np.dtype(
    [
        ("minute", "f8"),  # of its event
        ("ready", "f8"),
        ("weight", "f8"),
        ("due", "f8"),
        ("places", "f8"),  # that its container takes: a half for 20 ft
        ("item", "i4"),
        ("crane", "i4"),
        ("other_leg", "i4"),
        ("pin_bay", "i4"),
        ("pin_row", "i4"),
        ("vessel", "i4"),  # that its container leaves on, if the leg may change block
        ("first_link", "i4"),  # the legs that it must follow,
        ("middle_link", "i4"),  # and those that must follow it
        ("end_link", "i4"),
        ("side", "i1"),  # of its lane
        ("zone", "i1"),
        ("picks", "?"),
        ("is_queued", "?"),
        ("may_change_block", "?"),
    ],
    align=True,
)

# A move as it was decoded. Its `container` is an item, and its `pick` the minute of its event.
STEP = np.dtype(
    [
        *((name, STACK_MOVE[name]) for name in STACK_MOVE.names or ()),
        ("nth", "i1"),  # which of the item's drops it is
        ("mode", "i1"),  # of the choice that would repeat it,
        ("chosen", "i4"),  # and that choice's stack
        ("regret", "f4"),  # how much of its cost a better choice might save
    ],
    align=True,
)

SIDE = np.dtype(
    [
        ("cost", "f8"),
        ("work_price", "f8"),  # of a minute of its crane's time, by how busy that is
        ("spare", "f8"),  # places that are free once its jobs are done
        ("events", "i4"),
        ("steps", "i4"),
        ("stuck_leg", "i4"),  # the first that found no room, or NONE
        ("exposed", "i4", MOST_NOTED),  # items that end on top of exposed stacks, or NONE
    ],
    align=True,
)


# One side, while its events are played.
TOTALS = np.dtype(
    [
        ("cost", "f8"),
        ("free", "f8"),  # when its crane has served the vehicles so far,
        ("bay", "f8"),  # and where
        ("idle", "f8"),  # the idle time that it has saved up for digging
        ("dug", "i4"),  # reshuffles since the last vehicle
        ("crane", "i4"),
        ("steps", "i4"),
        ("stuck_leg", "i4"),
        ("exposed", "i4", MOST_NOTED),
        ("exposed_in", "i4", MOST_NOTED),  # their stacks
    ],
    align=True,
)


class Trial(NamedTuple):
    """A thread's scratch for playing one side."""

    steps: Records
    totals: Records  # one
    rng: RngState


class Drop(NamedTuple):
    crane: int
    item: int
    minute: float
    from_bay: float
    pin_bay: int  # 0: any
    pin_row: int


class Target(NamedTuple):
    stack: int  # NONE: there is no room, or the move ends at no stack
    chosen: int  # the stack of the choice that would bring the item there again,
    mode: int  # and its mode


class Prices(NamedTuple):
    """In minutes of waiting. Only the first three are part of the objective."""

    reshuffle: float
    blocker: float
    exposed: float
    exposed_early: float = 0.2  # as a share of that, when a stack is chosen at the shift's start
    quay: float = 0.3  # as a share of the quay delay's price, of each job's wait past the buffer
    room: float = 0.05  # of a free place that would take any container cleanly, at the end
    undated: float = 1.0  # as a share of `blocker`, of one that may turn out to be, by that chance
    crowding: float = 0.5  # of a container in a block with twice its share of that vessel's
    scarcity: float = 20.0  # of a place on a side, over those that it has to spare
    # Of a vehicle that needs a row right after another move, falling to 0 at a margin of time:
    # on the day, the two may come the other way round.
    risk: float = 0.4
    margin_min: float = 25.0
    work: float = 0.3  # of a minute of a crane that has no rest
    relay_delay: float = 0.001  # of each minute, for each of its legs
    gap: float = 2.0  # work that no one waits for takes this many moves' time to get done
    ahead: float = 1.0  # of a minute that later shifts will lose by how the stacks are left
    tidy_hours: float = 0.0
    change: float = 0.0  # of another stack than the one announced, or of leaving out its tidying
    other_slot: float = 0.0  # besides, of another bay for a job that is not pinned

    @classmethod
    def of(cls, weights: Weights) -> "Prices":
        return cls(weights.reshuffles, weights.blockers, weights.exposed)


class Stacking(NamedTuple):
    """Between evaluations, `stacks` stand as the shift opens."""

    yard: Yard
    prices: Prices
    start_min: float
    finish_min: float  # when the last job is ready
    move_min: float
    stacks: Stacks
    blocks: Records
    stoppages: Records
    legs: Records
    links: Ints
    sides: Records
    events: Records  # by crane
    steps: Records  # by crane: what its events last decoded to
    choices: Records  # by item, and then by drop
    drops: Ints  # scratch: of each item, so far
    settled: Floats  # scratch: the earliest that each row can be as it is now
    claims: Ints  # on each stack, by the jobs that were to put a container there
    shares: Floats  # by vessel and block, where 1 is an even share
    share_of_one: Floats  # by vessel
