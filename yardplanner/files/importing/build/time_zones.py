"""The terminal's time zone, where only the UTC offsets of its lists tell of it."""

from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

# Many zones change their clocks together. These stand for the rest, in the name that is kept.
_WELL_KNOWN = (
    *("Europe/Berlin", "Europe/London", "Europe/Athens", "America/New_York", "America/Chicago"),
    *("America/Los_Angeles", "America/Santiago", "Australia/Sydney", "Pacific/Auckland"),
)


def zone_fitting(instants: Sequence[datetime]) -> ZoneInfo | None:
    """A zone whose clocks showed each of these times with its offset.

    The rows only bracket a change of the clocks. The zone knows its minute, and the next one.
    """

    def fits(zone: ZoneInfo) -> bool:
        return all(one.astimezone(zone).utcoffset() == one.utcoffset() for one in instants)

    if found := next(filter(fits, map(ZoneInfo, _WELL_KNOWN)), None):
        return found
    zones = [
        *filter(fits, (ZoneInfo(name) for name in sorted(available_timezones()) if "/" in name))
    ]
    first, last = min(instants).astimezone(UTC), max(instants).astimezone(UTC)
    halves = range(min(96, (last - first) // timedelta(minutes=30)))

    def clocks_of(zone: ZoneInfo) -> tuple[timedelta | None, ...]:
        return tuple(
            (first + timedelta(minutes=30 * n)).astimezone(zone).utcoffset() for n in halves
        )

    votes = Counter(map(clocks_of, zones))
    return max(zones, key=lambda zone: votes[clocks_of(zone)], default=None)


def zone_changing_in(start: datetime, horizon_min: float) -> ZoneInfo | None:
    """A zone that could be the terminal's, and whose clocks change during the shift."""
    for zone in map(ZoneInfo, _WELL_KNOWN):
        begin = start.astimezone(zone) if start.tzinfo else start.replace(tzinfo=zone)
        end = (begin.astimezone(UTC) + timedelta(minutes=horizon_min)).astimezone(zone)
        could_be = start.utcoffset() in (None, begin.utcoffset())
        if could_be and begin.utcoffset() != end.utcoffset():
            return zone
    return None
