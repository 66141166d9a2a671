"""A schedule as the kernels see it: a few record arrays with named columns.

Each block has one list of moves for both its cranes. The list gives each crane's order, and the
turns in the transfer zone. So any list that keeps each move behind the one it must follow, and
within the room of the zone and the bays, is a schedule, and one pass along it gives the times.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = Any  # a record array, whose columns the type checker cannot see
Record = Any
Ints = NDArray[np.int32]
Floats = NDArray[np.float64]

NONE = -1
NEVER = 1e18
ANYWHERE = -1e9  # the `free` of a crane that starts wherever its first pick is
EPSILON = 1e-9
FOR_GOOD_MIN = 50_000.0  # only a closure that has no end holds a move back for so long
# Among stacks a search hurries a relay that has waited so long, or lain so long in the zone.
RELAY_PATIENCE_MIN, ZONE_PATIENCE_MIN = 140.0, 20.0
STARVING_PRICE, IN_ZONE_PRICE = 0.05, 0.15  # of each minute beyond those
SAME_TIME_MIN = 1e-4  # a move that is no further from its announced time has kept it

# The part of the objective that a move's wait belongs to.
WAIT_PARTS = 4
NO_WAIT, TRUCK_WAIT, OUTBOUND_DELAY, RELAY_DELAY = range(WAIT_PARTS)


class Yard(NamedTuple):
    """What all blocks share. Costs are in minutes: the objective times the horizon."""

    handle_min: float
    setup_min: float
    travel_min_per_bay: float
    crossing: float  # the longest that any crane can roll, in minutes
    free_moves: int  # the first moves are the inbound ones whose slot is open, by ready time
    open_moves: int  # the moves after these have happened
    makespan_price: float
    imbalance_price: float
    late_price: float
    change_price: float  # of giving a move another slot or time than the one announced
    quay_price: float
    quay_buffer_min: float
    has_stacks: bool
    stacking_cost: float = (
        0.0  # of the reshuffles and the closing stacks, which no order of moves changes
    )
    preference_cost: float = 0.0  # as that, but of what is no part of the objective


# Both cranes: when each is free, where, and the earliest turn that it can have in the zone.
_CRANES = [(f"{side}_{what}", "f8") for side in ("land", "sea") for what in ("free", "bay", "turn")]

MOVE = np.dtype(
    [
        *_CRANES,  # after this move
        ("pick", "f8"),
        ("release", "f8"),  # `ready`, or the end of the move it follows on another crane
        ("from_bay", "f8"),
        ("to_bay", "f8"),
        ("price", "f8"),  # what a search charges for each minute that the pick is later
        ("deadline", "f8"),  # and from which end it charges more,
        ("deadline_price", "f8"),  # and how much
        ("stops_quay", "f8"),  # about the pick from which it holds up its queue; else NEVER
        ("softness", "f8"),  # in minutes: how gradually a search begins to charge for that
        ("hold", "f8"),  # slack that a search leaves after it
        ("not_before", "f8"),  # its announced pick while it keeps to that, else 0
        ("announced_pick", "f8"),  # NEVER if it has none
        ("position", "i4"),  # in its block's list
        ("block", "i4"),
        ("side", "i1"),  # of the crane that makes it
        ("zone", "i1"),  # +1 drops in the transfer zone, -1 picks there
        ("part", "i1"),
        ("sea_change", "i1"),  # +1 fills a seaside bay that could run over, -1 empties one
        ("far", "?"),  # `follows` is on another crane, and is not its own first leg
        ("done", "?"),  # scratch, while timing
        ("minds_closures", "?"),
        ("container_class", "i2"),  # one bit
        ("other_leg", "i4"),  # of a relay, if that is still to be done
        ("follows", "i4"),  # the move that must end first
        ("follower", "i4"),  # the first of those that follow it,
        ("next_follower", "i4"),  # and the next of those that follow the same one
        ("pin", "i4"),  # the block of a free move
        ("announced_slot", "i4"),  # of a free move
        ("queue", "i4"),  # at a quay crane, or NONE
        ("job", "i4"),  # NONE for a reshuffle
        ("leg", "i4"),  # its row in the table that it was encoded from
        ("ready", "f8"),
        ("ideal", "f8"),  # the pick from which its wait counts
        ("weight", "f8"),
        ("due", "f8"),
    ],
    align=True,
)

BLOCK = np.dtype(
    [
        *_CRANES,  # before its first move
        ("turn", "f8"),  # h + g, from one crane's operation in the zone to the other's
        ("transfer_point", "f8"),
        ("edge", "f8", 2),  # each crane's own bay next to the zone
        ("lane", "f8", 2),
        ("cranes", "i4"),
        ("landside_bays", "i4"),
        ("first_slot", "i4"),  # the number of its bay 1 among the yard's slots
        ("zone_capacity", "i4"),
        ("length", "i4"),  # of its list
        ("waiting", "i4"),  # in the zone, before its first move
        ("first_stoppage", "i4"),
        ("end_stoppage", "i4"),
        # Scratch:
        ("timed", "i4"),  # how much of its list has its times
        ("next_move", "i4", 2),  # of each crane, while serving in order
        ("in_zone", "i4"),  # containers, by then
        ("full_for", "i4"),  # the classes of container that it has been found to have no room for
    ],
    align=True,
)

BAY = np.dtype(
    [
        ("room", "i4"),  # landside: for more free moves. Seaside: before the first move.
        ("stock", "i4"),  # landside, at the close
        ("share", "f4"),  # of a place, for one container
        ("group", "i2"),  # in the imbalance: the group's first bay, or NONE if closed
        ("takes", "i2"),  # a bit for each class of container
    ],
    align=True,
)

NEIGHBOURS = 3  # one in each of a move's rows, and one among dangerous goods
STACKING = np.dtype(
    [
        # The moves of its own crane that must stay just before it, and just after it.
        ("before", "i4", NEIGHBOURS),
        ("after", "i4", NEIGHBOURS),
        ("turn", "i4"),  # in the order in which the moves were given
        ("container", "i4"),
        ("from_stack", "i4"),  # NONE at a lane or in the zone
        ("from_tier", "i4"),
        ("to_stack", "i4"),
        ("to_tier", "i4"),
    ],
    align=True,
)

# The loads and discharges of one quay crane. Its columns are scratch.
QUEUE = np.dtype([("longest_wait", "f8"), ("softness", "f8"), ("total", "f8")], align=True)

SLOT = np.dtype([("block", "i4"), ("bay", "i4")], align=True)

# An outage has its crane's side. A closure for a time has side NONE, and a bay or WHOLE_BLOCK.
STOPPAGE = np.dtype(
    [("side", "i1"), ("is_cleared", "?"), ("bay", "i4"), ("start", "f8"), ("end", "f8")], align=True
)
WHOLE_BLOCK = 0


class State(NamedTuple):
    """A free move that has no slot yet has block NONE, and is in no list."""

    yard: Yard
    moves: Records
    blocks: Records
    bays: Records  # by block and bay number
    order: Ints  # each block's list
    stoppages: Records  # by block, and then by start
    slots: Records  # the landside bays of all blocks, which a slot's number counts from 0
    stacking: Records  # for each move in a yard of stacks; else empty
    queues: Records

    def copy(self) -> "State":
        return self._replace(
            moves=clone(self.moves),
            blocks=clone(self.blocks),
            bays=clone(self.bays),
            order=self.order.copy(),
            queues=clone(self.queues),
        )


def records(shape: int | tuple[int, ...], dtype: np.dtype[np.void]) -> Records:
    return np.zeros(shape, dtype).view(np.recarray)


def clone(array: Records) -> Records:
    """As `copy`, but as bytes: numpy copies a record array column by column, ten times slower."""
    return array.view(np.uint8, np.ndarray).copy().view(array.dtype).view(np.recarray)
