"""Editing a side's list of events, which stays in order of time."""

from yardplanner.engine.core.cranes import LANDSIDE, SEASIDE, crane_of
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NEVER, NONE
from yardplanner.engine.stack_search.state import Stacking
from yardplanner.engine.stacks.state import job_key, set_key

APART_MIN = 1e-4  # between the events of two legs, of which one must follow the other


@inner
def insert(search: Stacking, crane: int, minute: float, leg: int, item: int, at: int) -> None:
    """Behind others of the same minute, unless it goes back `at` the place that it came from."""
    side, events = search.sides[crane], search.events[crane]
    place = side.events
    while place and (events[place - 1].minute > minute if at == NONE else place > at):
        events[place] = events[place - 1]
        place -= 1
    events[place].minute, events[place].leg, events[place].item = minute, leg, item
    side.events += 1


@inner
def remove(search: Stacking, crane: int, minute: float, leg: int, item: int) -> int:
    side, events = search.sides[crane], search.events[crane]
    place = 0
    while not (
        events[place].item == item and events[place].leg == leg and events[place].minute == minute
    ):
        place += 1
    side.events -= 1
    for later in range(place, side.events):
        events[later] = events[later + 1]
    return place


@inner
def move_leg(
    search: Stacking, index: int, crane: int, minute: float, at: int
) -> tuple[int, float, int]:
    """Give a leg's event another side, or another time. Returns the arguments that undo it."""
    leg = search.legs[index]
    was = leg.crane, leg.minute, remove(search, leg.crane, leg.minute, index, leg.item)
    leg.crane, leg.minute = crane, minute
    insert(search, crane, minute, index, leg.item, at)
    if leg.picks:
        set_key(search.stacks, leg.item, job_key(search.stacks, max(0.0, minute)))
    return was


@inlined
def time_window(search: Stacking, first: int, last: int) -> tuple[float, float]:
    """From when to when the legs from `first` to `last`, one or a relay's two, may have events."""
    legs, earliest, latest = search.legs, search.legs[first].ready - 1.0, NEVER
    for link in search.links[legs[first].first_link : legs[first].middle_link]:
        earliest = max(earliest, legs[link].minute + APART_MIN)
    for link in search.links[legs[last].middle_link : legs[last].end_link]:
        latest = min(latest, legs[link].minute - 2 * APART_MIN)
    return earliest, latest


@inlined
def zone_holds(search: Stacking, block: int) -> bool:
    land, sea = search.events[crane_of(block, LANDSIDE)], search.events[crane_of(block, SEASIDE)]
    lands = search.sides[crane_of(block, LANDSIDE)].events
    seas = search.sides[crane_of(block, SEASIDE)].events
    room = search.blocks[block].zone_capacity - search.blocks[block].waiting
    one = other = 0
    while one < lands or other < seas:
        is_land = other == seas or (one < lands and land[one].minute < sea[other].minute)
        leg = land[one].leg if is_land else sea[other].leg
        one, other = one + is_land, other + (not is_land)
        if leg != NONE:
            room -= search.legs[leg].zone
            if room < 0 and search.legs[leg].zone > 0:
                return False
    return True
