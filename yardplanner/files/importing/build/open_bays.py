"""In a yard of counts a plan chooses only the trucks' bays, so the import gives the others theirs.

That is for lists that say nothing of places: a vessel's discharges, and the relays to the side
from which a container leaves.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import count

from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.parse.places import FROM
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.cargo import ContainerClass, ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.shift import DEPARTURES, Kind
from yardplanner.model.yard import Layout, Slot

RELAY_LEAD_MIN = 120  # at least so long before its job, a relay may start


def new_relay_id(container: str, taken: Collection[str]) -> str:
    ids = (f"{container}-relay{f'-{n}' if n > 1 else ''}" for n in count(1))
    return next(one for one in ids if one not in taken)


class OpenBays:
    """Room is never used twice, so the jobs fit in whatever order they are done."""

    def __init__(self, layout: Layout, blocks: Sequence[str], stock: Counter[Slot]) -> None:
        self._layout, self._blocks, self._held = layout, blocks, stock.copy()
        self._turn = 0

    def place(self, journeys: Sequence[list[ListedJob]]) -> list[ListedJob]:
        """The relays that are added. A job for which there is no room is left without a place."""
        jobs = [job for journey in journeys for job in journey if job.row.is_sound]
        unplaced = [job for job in jobs if _lacks_a_place(job, self._layout)]
        if unplaced:
            self._held.update(target for job in jobs if (target := job.target))
        relays = []
        for job in unplaced:
            if job.kind is Kind.DISCHARGE:
                job.block, job.to_bay = self._take(job, Side.SEASIDE) or (job.block, None)
            elif relay := self._bring_to_its_side(job):
                relays.append(relay)
        return relays

    def _bring_to_its_side(self, job: ListedJob) -> ListedJob | None:
        before, side = job.follows, _side_for(job)
        if before and before.kind is Kind.INBOUND and before.bay is None:
            before.block, before.bay = self._take(before, Side.LANDSIDE) or (before.block, None)
        if (source := before.target if before else job.source) is None:
            return None
        job.block, job.bay = source
        if self._layout.shape(source.block).side_of(source.bay) is side:
            return None
        if (target := self._take(job, side)) is None:
            return None
        earliest = before.ready_min if before else 0.0
        job.bay, job.follows = (
            target.bay,
            ListedJob(
                Row(job.row.table, job.row.number, []),
                job.label,
                kind=Kind.RELAY,
                length_ft=job.length_ft or 40,
                type=job.type,
                block=source.block,
                bay=source.bay,
                to_bay=target.bay,
                ready_min=max(earliest, job.ready_min - RELAY_LEAD_MIN),
                follows=before,
            ),
        )
        return job.follows

    def _take(self, job: ListedJob, side: Side) -> Slot | None:
        """The emptiest bay that takes it: in its block, or else in each block in turn."""
        layout, blocks = self._layout, self._blocks
        container = ContainerClass(job.length_ft or 40, job.type or ContainerType.DRY)
        self._turn = (self._turn + (job.block is None)) % len(blocks)
        for block in [job.block] if job.block else [*blocks[self._turn :], *blocks[: self._turn]]:
            bays = layout.shape(block).bays_of(side)
            slots = [Slot(block, bay) for bay in bays if layout.use(block, bay).takes(container)]
            slot = min(slots, key=lambda one: self._held[one] / layout.capacity(*one), default=None)
            if slot and self._held[slot] < layout.capacity(*slot):
                self._held[slot] += 1
                return slot
        return None


def _side_for(departure: ListedJob) -> Side:
    return Side.SEASIDE if departure.kind is Kind.OUTBOUND else Side.LANDSIDE


def _lacks_a_place(job: ListedJob, layout: Layout) -> bool:
    if job.kind is Kind.DISCHARGE:
        return job.to_bay is None and job.ready_field is None
    if (
        job.kind not in DEPARTURES
        or job.row.is_filled(FROM.position)
        or job.row.is_filled(FROM.bay)
    ):
        return False
    return job.bay is None or layout.shape(job.block or "").side_of(job.bay) is not _side_for(job)
