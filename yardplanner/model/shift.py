"""A shift: the yard as it opens, and the work expected in it. An edit makes a new one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from yardplanner.model.cargo import WEIGHT_CLASS_KG, Cargo, positional
from yardplanner.model.clock import in_time_zone, true_zone_name
from yardplanner.model.containers import Container, Stack
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import BlockShape, CraneTimes, Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.stock import StackedStock
from yardplanner.model.vessels import Queue, VesselCall
from yardplanner.model.yard import Layout, Slot

DWELL_MIN = 5760.0
CARRIED_OVER = "finishing {} of the shift before"  # the note of such an outage


class Kind(StrEnum):
    INBOUND = "inbound"  # truck lane to a landside bay that the plan chooses
    RELAY = "relay"  # `bay` to `to_bay` on the other side, through the transfer zone
    OUTBOUND = "outbound"  # seaside `bay` to the AGV lane
    DISCHARGE = "discharge"  # AGV lane to seaside `to_bay`
    DELIVERY = "delivery"  # landside `bay` to the truck lane


TRUCK_KINDS = frozenset({Kind.INBOUND, Kind.DELIVERY})
AGV_KINDS = frozenset({Kind.OUTBOUND, Kind.DISCHARGE})
# The kinds that bring a container into the yard and take one out, each with the side of its lane.
ARRIVALS = {Kind.INBOUND: Side.LANDSIDE, Kind.DISCHARGE: Side.SEASIDE}
DEPARTURES = {Kind.DELIVERY: Side.LANDSIDE, Kind.OUTBOUND: Side.SEASIDE}


@positional(
    "id kind ready_min block bay to_bay container truck length_ft type due_min after in_zone listed"
    " note window_min to_row weight_kg leaves_min vessel port worked_vessel arrived_min"
)
@dataclass(frozen=True, slots=True)
class Job(Cargo):
    """One container to move. On an inbound job, `block`, or `block` and `bay`, are a pin.

    In a yard of stacks, a job takes its container from wherever that is, and the plan chooses
    every target. So `block`, the target bay and `to_row` are all pins there, and the cargo
    counts only on the job that brings the container.
    """

    id: str
    kind: Kind
    ready_min: float
    block: str | None = None
    bay: int | None = None
    to_bay: int | None = None
    container: str | None = None
    truck: str | None = None
    due_min: float | None = None
    after: str | None = None
    in_zone: bool = False  # a relay that the shift before left in the transfer zone
    listed: Slot | None = None  # the given slot, where the planner has overridden it
    note: str = ""
    window_min: float | None = None  # its vehicle has an appointment so long, from `ready_min`
    to_row: int | None = None
    worked_vessel: str | None = None  # that a load or a discharge works; it leaves on `vessel`
    arrived_min: float | None = None  # when its vehicle really came, from a gate log
    expected_min: float | None = None  # when in its window the plan expects its truck
    quay_crane: str | None = None  # that works a load or a discharge
    sequence: int | None = None  # its number in the vessel's list

    def __post_init__(self) -> None:
        """A job that is given another time, or loses its window, is expected at its time."""
        if self.expected_min is not None and not self.has_in_window(self.expected_min):
            object.__setattr__(self, "expected_min", None)

    def has_in_window(self, minute: float) -> bool:
        return 0 <= round(minute - self.ready_min, 6) <= (self.window_min or 0.0)

    @property
    def called_min(self) -> float:
        """From when it may be picked, and its vehicle waits."""
        return self.ready_min if self.expected_min is None else self.expected_min

    @property
    def queue(self) -> Queue | None:
        return None if self.quay_crane is None else Queue(self.worked_vessel, self.quay_crane)

    @property
    def brings_container(self) -> bool:
        """Whether the container is in no bay before this job."""
        return self.in_zone or self.kind in ARRIVALS

    @property
    def label(self) -> str:
        return self.container or self.id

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
    def target_bay(self) -> int | None:
        return self.bay if self.kind is Kind.INBOUND else self.to_bay

    @property
    def target(self) -> Slot | None:
        """The bay that the container goes to, if that is settled before planning."""
        bay = self.target_bay
        return None if self.block is None or bay is None else Slot(self.block, bay)


@dataclass(frozen=True)
class Closure:
    """No inbound container goes to this bay, or without a bay to this block.

    In a yard of stacks, no container at all does.
    """

    block: str
    bay: int | None = None
    from_min: float | None = None
    to_min: float | None = None

    @property
    def period(self) -> tuple[float, float] | None:
        """When no drop may start there; None if it holds for the whole shift."""
        if self.from_min is None and self.to_min is None:
            return None
        return self.from_min or 0.0, MAX_MINUTES if self.to_min is None else self.to_min


@dataclass(frozen=True)
class Outage:
    block: str
    crane: Side
    from_min: float
    to_min: float
    note: str = ""
    cleared: bool = False  # it is driven to its lane and out of the way, and its twin may cover

    @property
    def is_carried_over(self) -> bool:
        """Whether the crane is in order, and only finishes a move of the shift before."""
        opening, closing = CARRIED_OVER.split("{}")
        return self.from_min == 0 and self.note.startswith(opening) and self.note.endswith(closing)


class Leg(NamedTuple):
    """The part of a job that one crane does."""

    crane: Side
    from_bay: float
    to_bay: float | None  # None: the plan chooses


@dataclass(frozen=True)
class Shift:
    name: str
    layout: Layout
    # By block, for bays 1..N. In a yard of stacks it is counted from `containers`.
    inventory: Mapping[str, tuple[int, ...]] = field(default_factory=dict, repr=False)
    jobs: tuple[Job, ...] = field(default=(), repr=False)
    horizon_min: float = 480
    crane: CraneTimes = field(default_factory=CraneTimes)
    start: datetime | None = None
    closed: tuple[Closure, ...] = ()
    outages: tuple[Outage, ...] = ()
    containers: tuple[Container, ...] = field(default=(), repr=False)
    dwell_min: float = DWELL_MIN  # the `leaves_min` of a container that has none
    time_zone: str | None = None
    # After a correction, the stock is that of this minute, and these jobs were done by then.
    opened_min: float = 0.0
    done: tuple[Job, ...] = field(default=(), repr=False)
    later: tuple[Job, ...] = field(default=(), repr=False)  # listed past the horizon
    elapsed_min: float = 0.0  # if this is the rest of a shift: how much of that lay before it
    vessels: tuple[VesselCall, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if self.layout.has_stacks:
            object.__setattr__(self, "inventory", self._stock)
        if self.time_zone:
            object.__setattr__(self, "time_zone", true_zone_name(self.time_zone))
        if self.start is not None:
            object.__setattr__(self, "start", in_time_zone(self.start, self.time_zone))

    @property
    def usual_horizon_min(self) -> float:
        """Of the shifts that follow."""
        return round(self.elapsed_min + self.horizon_min, 6)

    @cached_property
    def job_by_id(self) -> dict[str, Job]:
        return {job.id: job for job in self.jobs}

    @cached_property
    def jobs_by_container(self) -> dict[str, list[Job]]:
        """In a yard of stacks, each container's jobs in the order in which they must happen."""
        by_container: dict[str, list[Job]] = {}
        for job in sorted(self.jobs, key=_turn_among_its_containers_jobs):
            by_container.setdefault(job.label, []).append(job)
        return by_container

    @cached_property
    def queues(self) -> dict[Queue, list[Job]]:
        """In a yard of stacks, each queue's jobs in the order in which they are worked."""
        return self.queues_of(self.jobs)

    def queues_of(self, jobs: Iterable[Job]) -> dict[Queue, list[Job]]:
        """The queues that some jobs form, in the order in which they start."""
        if not self.layout.has_stacks:
            return {}
        queues: dict[Queue, list[Job]] = {}
        queued = [(job, queue) for job in jobs if (queue := job.queue)]
        for job, queue in sorted(queued, key=lambda it: (it[0].ready_min, it[0].sequence or 0)):
            queues.setdefault(queue, []).append(job)
        return queues

    @property
    def itineraries(self) -> Mapping[str, list[Job]]:
        """As `jobs_by_container`. A yard of counts has none, as it tells no containers apart."""
        return self.jobs_by_container if self.layout.has_stacks else {}

    @property
    def container_by_name(self) -> Mapping[str, Container]:
        return self._stock.by_name

    @property
    def stacks(self) -> Mapping[Stack, Sequence[Container]]:
        """The opening containers of each stack that has any, from the ground up."""
        return self._stock.by_stack

    @property
    def covered_rows(self) -> Mapping[Stack, Container]:
        """The rows in which a container stands across two bays. They take no drop all shift."""
        return self._stock.covered_rows

    def cargo_of(self, job: Job) -> Container | Job:
        """What states the length, type, weight and leaving time of a job's container."""
        if job.brings_container:
            return job
        turn = _turn_among_its_containers_jobs
        jobs = self.itineraries.get(job.label, ())
        bringers = [other for other in jobs if other.brings_container and turn(other) < turn(job)]
        return bringers[-1] if bringers else self.container_by_name.get(job.label, job)

    def plans_place_of(self, job: Job) -> bool:
        """Whether the plan chooses a job's place, so that any which the job states is a pin."""
        return job.kind is Kind.INBOUND or self.layout.has_stacks

    def require_stacks(self, refusal: str, source: str | None = None) -> None:
        """For an action that means nothing in a yard of counts."""
        if not self.layout.has_stacks:
            raise InputError(refusal, source)

    def leaving_order(self, cargo: Cargo) -> tuple[float, int]:
        """Lower for the container that leaves sooner. Ships load heavy containers first."""
        leaves_min = self.dwell_min if cargo.leaves_min is None else cargo.leaves_min
        return leaves_min, -int((cargo.weight_kg or 0) // WEIGHT_CLASS_KG)

    def opening_stock(self, slot: Slot) -> int:
        return self.inventory[slot.block][slot.bay - 1]

    def is_closed(self, block: str, bay: int) -> bool:
        """Whether a bay is closed for the whole shift."""
        return (block, bay) in self._closed or (block, None) in self._closed

    def closed_periods(self, block: str, bay: int) -> list[tuple[float, float]]:
        """When a bay is closed for a time, earliest first."""
        here = (c for c in self.closed if c.block == block and c.bay in (None, bay))
        return sorted(closure.period for closure in here if closure.period)

    def outages_of(self, block: str, crane: Side) -> list[Outage]:
        """One crane's outages, earliest first."""
        return self._outages.get((block, crane), [])

    @cached_property
    def has_cover(self) -> bool:
        """Whether one crane may, at some time, work the whole of some block."""
        return 1 in self.layout.crane_counts or any(outage.cleared for outage in self.outages)

    def legs(self, job: Job) -> tuple[Leg, ...]:
        """In a yard of counts, a job's one or two moves. From here on its kind is no matter."""
        shape = self.layout.shape(job.block or "")
        return _legs(job.kind, job.bay, job.to_bay, job.in_zone, shape)

    @cached_property
    def _stock(self) -> StackedStock:
        stock = self.inventory
        if isinstance(stock, StackedStock) and stock.is_of(self.layout, self.containers):
            return stock
        return StackedStock(self.layout, self.containers)

    @cached_property
    def _closed(self) -> frozenset[tuple[str, int | None]]:
        return frozenset((c.block, c.bay) for c in self.closed if not c.period)

    @cached_property
    def _outages(self) -> dict[tuple[str, Side], list[Outage]]:
        by_crane: dict[tuple[str, Side], list[Outage]] = {}
        for outage in sorted(self.outages, key=lambda outage: outage.from_min):
            by_crane.setdefault((outage.block, outage.crane), []).append(outage)
        return by_crane


def _turn_among_its_containers_jobs(job: Job) -> tuple[bool, float, bool, bool, str]:
    """One that has begun is first. At one minute, a container comes, is relayed, and leaves."""
    return not job.in_zone, job.ready_min, not job.brings_container, job.kind != Kind.RELAY, job.id


@lru_cache(maxsize=4096)
def _legs(
    kind: Kind, bay: int | None, to_bay: int | None, in_zone: bool, shape: BlockShape
) -> tuple[Leg, ...]:
    if kind is Kind.INBOUND:
        return (Leg(Side.LANDSIDE, shape.lane(Side.LANDSIDE), bay),)
    if bay is None:
        return (Leg(Side.SEASIDE, shape.lane(Side.SEASIDE), to_bay),)
    side = shape.side_of(bay)
    if to_bay is None:
        return (Leg(side, bay, shape.lane(side)),)
    second = Leg(side.other, shape.transfer_point, to_bay)
    return (second,) if in_zone else (Leg(side, bay, shape.transfer_point), second)
