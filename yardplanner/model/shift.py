"""A shift: the yard as it opens, and the work expected in it. An edit makes a new one."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from yardplanner.model.yard import ContainerClass, ContainerType, CraneTimes, Layout, Side, Slot


class Kind(StrEnum):
    INBOUND = "inbound"  # truck lane to a landside bay that the plan chooses
    RELAY = "relay"  # `bay` to `to_bay` on the other side, through the transfer zone
    OUTBOUND = "outbound"  # seaside `bay` to the AGV lane
    DISCHARGE = "discharge"  # AGV lane to seaside `to_bay`
    DELIVERY = "delivery"  # landside `bay` to the truck lane


TRUCK_KINDS = frozenset({Kind.INBOUND, Kind.DELIVERY})
AGV_KINDS = frozenset({Kind.OUTBOUND, Kind.DISCHARGE})


@dataclass(frozen=True, slots=True)
class Job:
    """One container to move. On an inbound job, `block`, or `block` and `bay`, are a pin."""

    id: str
    kind: Kind
    ready_min: float
    block: str | None = None
    bay: int | None = None
    to_bay: int | None = None
    container: str | None = None
    truck: str | None = None
    length_ft: int = 40
    type: ContainerType = ContainerType.DRY
    due_min: float | None = None
    after: str | None = None
    in_zone: bool = False  # a relay that the shift before left in the transfer zone
    listed: Slot | None = None  # the given slot, where the planner has overridden it
    note: str = ""

    @property
    def label(self) -> str:
        return self.container or self.id

    @property
    def container_class(self) -> ContainerClass:
        return ContainerClass(self.length_ft, self.type)

    @property
    def is_overridden(self) -> bool:
        return self.listed is not None or (self.kind is Kind.INBOUND and self.block is not None)

    @property
    def source(self) -> Slot | None:
        """The bay that this shift takes the container from, if any."""
        if self.block is None or self.bay is None or self.in_zone or self.kind is Kind.INBOUND:
            return None
        return Slot(self.block, self.bay)

    @property
    def target(self) -> Slot | None:
        """The bay that the container goes to, if that is settled before planning."""
        bay = self.bay if self.kind is Kind.INBOUND else self.to_bay
        return None if self.block is None or bay is None else Slot(self.block, bay)


@dataclass(frozen=True)
class Closure:
    """No inbound container goes to this bay, or without a bay to this block."""

    block: str
    bay: int | None = None


@dataclass(frozen=True)
class Outage:
    block: str
    crane: Side
    from_min: float
    to_min: float
    note: str = ""


class Leg(NamedTuple):
    """The part of a job that one crane does."""

    crane: Side
    from_bay: float
    to_bay: float | None  # None: the plan chooses


@dataclass(frozen=True)
class Shift:
    name: str
    layout: Layout
    inventory: Mapping[str, tuple[int, ...]] = field(repr=False)  # by block, for bays 1..N
    jobs: tuple[Job, ...] = field(default=(), repr=False)
    horizon_min: float = 480
    crane: CraneTimes = field(default_factory=CraneTimes)
    start: datetime | None = None
    closed: tuple[Closure, ...] = ()
    outages: tuple[Outage, ...] = ()

    @cached_property
    def job_by_id(self) -> dict[str, Job]:
        return {job.id: job for job in self.jobs}

    def opening_stock(self, slot: Slot) -> int:
        return self.inventory[slot.block][slot.bay - 1]

    def is_closed(self, block: str, bay: int) -> bool:
        return (block, bay) in self._closed or (block, None) in self._closed

    def outages_of(self, block: str, crane: Side) -> list[Outage]:
        """One crane's outages, earliest first."""
        return self._outages.get((block, crane), [])

    def legs(self, job: Job) -> tuple[Leg, ...]:
        """A job's one or two moves: beyond this point, the kinds of job are all alike."""
        layout = self.layout
        return _legs(job.kind, job.bay, job.to_bay, job.in_zone, layout.transfer_point, layout.bays)

    @cached_property
    def _closed(self) -> frozenset[tuple[str, int | None]]:
        return frozenset((closure.block, closure.bay) for closure in self.closed)

    @cached_property
    def _outages(self) -> dict[tuple[str, Side], list[Outage]]:
        by_crane: dict[tuple[str, Side], list[Outage]] = {}
        for outage in sorted(self.outages, key=lambda outage: outage.from_min):
            by_crane.setdefault((outage.block, outage.crane), []).append(outage)
        return by_crane


@lru_cache(maxsize=4096)
def _legs(
    kind: Kind, bay: int | None, to_bay: int | None, in_zone: bool, middle: float, bays: int
) -> tuple[Leg, ...]:
    if kind is Kind.INBOUND:
        return (Leg(Side.LANDSIDE, 0, bay),)
    if bay is None:
        return (Leg(Side.SEASIDE, bays + 1, to_bay),)
    side, lane = (Side.LANDSIDE, 0) if bay < middle else (Side.SEASIDE, bays + 1)
    if to_bay is None:
        return (Leg(side, bay, lane),)
    second = Leg(side.other, middle, to_bay)
    return (second,) if in_zone else (Leg(side, bay, middle), second)
