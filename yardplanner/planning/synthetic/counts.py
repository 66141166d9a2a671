"""The stock and jobs of a synthetic yard of counts."""

from collections.abc import Iterator
from dataclasses import replace

from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind
from yardplanner.planning.synthetic.families import Section
from yardplanner.planning.synthetic.ledger import Ledger
from yardplanner.planning.synthetic.traffic import CHAINED, WITH_DEADLINE, Flow, Traffic

OPENING_STOCK = {Side.LANDSIDE: (5, 20), Side.SEASIDE: (5, 16)}  # in a bay of 40-footers


class CountedYard:
    def __init__(self, traffic: Traffic) -> None:
        self.traffic, self.layout, self.rng = traffic, traffic.layout, traffic.rng
        self.inventory = {block: tuple(self._opening_stock(block)) for block in self.layout.blocks}
        self.ledger = Ledger(self.layout, self.inventory, self.rng)

    def jobs(self, flows: list[Flow], *, mixed: bool) -> list[Job]:
        jobs = list(map(self._job, self.traffic.container_numbers(len(flows)), flows))
        return [*self._with_chains_and_deadlines(jobs)] if mixed else jobs

    def _with_chains_and_deadlines(self, jobs: list[Job]) -> Iterator[Job]:
        seaward = (j for j in jobs if j.kind is Kind.RELAY and (j.bay or 0) < (j.to_bay or 0))
        feeders = [relay for relay in seaward if self.traffic.leaves_time_to_load(relay.ready_min)]
        loads = [job for job in jobs if job.kind is Kind.OUTBOUND]
        chained = min(len(feeders), len(loads), max(1, round(CHAINED * len(loads))))
        yield from (job for job in jobs if job.kind is not Kind.OUTBOUND)
        for relay in feeders[:chained]:
            ready_min = self.traffic.load_min(relay.ready_min)
            load = replace(relay, id=f"{relay.id}-load", kind=Kind.OUTBOUND, ready_min=ready_min)
            load = replace(load, bay=relay.to_bay, to_bay=None, container=relay.id, after=relay.id)
            yield self._with_deadline(load)
        for load in loads[chained:]:
            yield self._with_deadline(load) if self.rng.random() < WITH_DEADLINE else load

    def _with_deadline(self, job: Job) -> Job:
        return replace(job, due_min=self.traffic.due_min(job.ready_min))

    def _opening_stock(self, block: str) -> Iterator[int]:
        shape = self.layout.shape(block)
        for bay in range(1, shape.bays + 1):
            per_place = self.layout.use(block, bay).per_place
            least, most = OPENING_STOCK[shape.side_of(bay)] if shape.is_storage(bay) else (0, 0)
            yield self.rng.randint(least * per_place, most * per_place)

    def _job(self, job_id: str, flow: Flow) -> Job:
        block, section, bays = self._place(flow)
        is_free = flow.kind is Kind.INBOUND  # its room is set aside, but the plan chooses the slot
        return Job(
            job_id,
            flow.kind,
            self.traffic.ready_min(flow.kind),
            block=None if is_free else block,
            bay=None if is_free or flow.kind is Kind.DISCHARGE else bays[0],
            to_bay=bays[-1] if flow.kind in (Kind.RELAY, Kind.DISCHARGE) else None,
            length_ft=section.use.length_ft or 40,
            type=self.rng.choice(section.types),
        )

    def _place(self, flow: Flow) -> tuple[str, Section, list[int]]:
        for block, section in self.traffic.places_to_try():
            if bays := self.ledger.take(block, section.use, flow.needs):
                return block, section, bays
        raise self.traffic.too_many_jobs()
