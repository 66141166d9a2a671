"""A vessel's call, and the queues in which its quay cranes work it."""

from dataclasses import dataclass
from typing import NamedTuple

ALL_CRANES = "all"  # the one quay crane of lists that name none


@dataclass(frozen=True)
class VesselCall:
    """One visit of a vessel. Jobs name it in `worked_vessel`, so each call has its own name."""

    name: str
    voyage: str | None = None
    etd_min: float | None = None  # when it is to sail
    loaded: int = 0  # in the shifts before
    discharged: int = 0


class Queue(NamedTuple):
    """Names the jobs that one quay crane works for one call."""

    vessel: str | None
    quay_crane: str
