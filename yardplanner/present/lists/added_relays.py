"""The relays that an import worked out, as a table."""

from datetime import datetime

from yardplanner.model.clock import clock, moment
from yardplanner.planning.lists.from_lists import AddedRelay

HEADER = ("container", "place", "ready", "leaves", "by", "for")


def cells_of(added: AddedRelay, start: datetime | None) -> tuple[str, ...]:
    serves, leaves_min = added.serves, added.leaves_min or 0.0
    day = f"{moment(start, leaves_min):%a} " if start and not serves else ""
    by_truck = serves.kind == "delivery" if serves else not added.vessel
    return (
        added.relay.label,
        added.place,
        clock(start, added.relay.ready_min),
        day + clock(start, leaves_min),
        "truck" if by_truck else added.vessel or "vessel",
        f"its {serves.kind} job" if serves else "a later shift",
    )
