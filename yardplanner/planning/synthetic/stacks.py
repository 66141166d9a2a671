"""The containers and jobs of a synthetic yard of stacks."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.shift import AGV_KINDS, Job, Kind
from yardplanner.model.yard import BayUse
from yardplanner.planning.synthetic.cargo import (
    FIRST_LATER_CALL,
    DrawnCargo,
    departure_min,
    later_call,
    pick_up_min,
    vessel_of,
)
from yardplanner.planning.synthetic.families import Section
from yardplanner.planning.synthetic.special_cargo import FLAT_RACKS, special_details
from yardplanner.planning.synthetic.traffic import (
    CHAINED,
    EXPORTS,
    SEAWARD_RELAY,
    WITH_DEADLINE,
    Asset,
    Flow,
    Traffic,
)

IN_ORDER = 0.27  # of the stacks, those in which nothing stands on what leaves sooner
OWN_VESSEL = 0.7  # of the exports in a bay of a mixed yard, those for the bay's own vessel

Home = tuple[str, BayUse, Side]  # a section of one side of a block


class StackedYard:
    """Each section of a side keeps room for a stack less one container, which any dig needs.

    Room that jobs free is not counted on, so the jobs have a plan in any order.
    """

    def __init__(self, traffic: Traffic, fill: float, *, mixed: bool) -> None:
        self.traffic, self.layout, self.rng = traffic, traffic.layout, traffic.rng
        self.mixed, self.horizon_min = mixed, traffic.family.horizon_min
        self.cargoes: list[DrawnCargo] = []  # a container is known by its index here
        self._homes: list[Home] = []  # where each first has its room
        self.stacks: dict[Stack, list[int]] = {}
        self._jobless: dict[Home, list[int]] = defaultdict(list)
        self._room: dict[Home, int] = defaultdict(int)
        self._feeders: list[tuple[int, float]] = []  # relayed seaward, and from when
        for block, section, side in product(self.layout.blocks, traffic.sections, Side):
            self._fill(block, section, side, fill)

    def containers_and_jobs(self, flows: list[Flow]) -> tuple[list[Container], list[Job]]:
        work = sorted(map(self._job, flows), key=lambda pair: pair[1].ready_min)
        names = self.traffic.container_numbers(len(self.cargoes))
        digits = max(5, len(str(len(work))))
        jobs = []
        for turn, (number, job) in enumerate(work, 1):
            details = self._details(number) if job.brings_container else {}
            jobs.append(replace(job, id=f"J{turn:0{digits}}", container=names[number], **details))
        containers = [*self._containers(names)]
        if not self.mixed:
            return containers, jobs
        special = dict(zip(names, self._special_details(), strict=True))
        return (
            [replace(container, **special[container.label]) for container in containers],
            [replace(job, **special[job.label]) if job.brings_container else job for job in jobs],
        )

    def _special_details(self) -> Iterator[dict[str, Any]]:
        """A flat rack has room set aside for the places above it, so it never changes sides."""
        buried = {number for numbers in self.stacks.values() for number in numbers[:-1]}
        stocked = {number for numbers in self.stacks.values() for number in numbers}
        with_job = stocked.difference(*self._jobless.values())
        lost = self.layout.most_tiers - 1
        turns: Counter[ContainerType] = Counter()
        for number, (cargo, home) in enumerate(zip(self.cargoes, self._homes, strict=True)):
            is_flat_rack = (
                cargo.type is ContainerType.DRY
                and not (number in buried or number in with_job)
                and self._room[home] >= lost
                and self.rng.random() < FLAT_RACKS
            )
            self._room[home] -= lost * is_flat_rack
            turns[cargo.type] += 1
            yield special_details(
                self.layout, home[0], cargo, turns[cargo.type], is_flat_rack=is_flat_rack
            )

    def _details(self, number: int) -> dict[str, Any]:
        return {name: getattr(self.cargoes[number], name) for name in DrawnCargo.__slots__}

    def _containers(self, names: list[str]) -> Iterator[Container]:
        for stack in sorted(self.stacks):
            numbers = self.stacks[stack]
            if self.rng.random() < IN_ORDER:
                numbers.sort(key=lambda number: self.cargoes[number].leaving_order, reverse=True)
            for tier, number in enumerate(numbers, 1):
                yield Container(
                    names[number], *stack[:3], tier, stack.half, **self._details(number)
                )

    def _fill(self, block: str, section: Section, side: Side, fill: float) -> None:
        layout, rng, shape = self.layout, self.rng, self.layout.shape(block)
        bays = [bay for bay in shape.bays_of(side) if layout.use(block, bay) == section.use]
        if not bays:
            return
        rows = range(1, (shape.rows or 0) + 1)
        halves = (1, 2) if section.use.length_ft == 20 else (None,)
        open_stacks = [Stack(block, *place) for place in product(bays, rows, halves)]
        height = layout.max_tier(block, bays[0])
        places = len(open_stacks) * height
        count = min(round(fill * places), places - (height - 1))
        self._room[block, section.use, side] = places - (height - 1) - count
        own_call = {bay: later_call(rng) for bay in bays}
        for _ in range(count):
            index = rng.randrange(len(open_stacks))
            stack = open_stacks[index]
            is_own = self.mixed and rng.random() < OWN_VESSEL
            call = own_call[stack.bay] if is_own else later_call(rng)
            number = self._new_container(block, section, side, call if rng.random() < 0.5 else None)
            self._jobless[block, section.use, side].append(number)
            self.stacks.setdefault(stack, []).append(number)
            if len(self.stacks[stack]) == height:
                open_stacks[index] = open_stacks[-1]
                open_stacks.pop()
        rng.shuffle(self._jobless[block, section.use, side])

    def _new_container(self, block: str, section: Section, side: Side, call: int | None) -> int:
        """An export for a vessel's call, or else an import."""
        cargo = DrawnCargo.drawn(self.rng, section)
        if call is None:
            cargo.release(pick_up_min(self.rng, self.horizon_min))
        else:
            cargo.book(self.rng, call, departure_min(call, self.horizon_min))
        self.cargoes.append(cargo)
        self._homes.append((block, section.use, side))
        return len(self.cargoes) - 1

    def _job(self, flow: Flow) -> tuple[int, Job]:
        rng, traffic, is_load = self.rng, self.traffic, flow.kind is Kind.OUTBOUND
        due_min = None
        if is_load and self.mixed and self._feeders and rng.random() < CHAINED:
            number, relay_min = self._feeders.pop()
            ready_min = traffic.load_min(relay_min)
            due_min = traffic.due_min(ready_min)
        else:
            number, ready_min = self._container_for(flow), traffic.ready_min(flow.kind)
            if is_load and self.mixed and rng.random() < WITH_DEADLINE:
                due_min = traffic.due_min(ready_min)
        if flow == SEAWARD_RELAY and traffic.leaves_time_to_load(ready_min):
            self._feeders.append((number, ready_min))
        call = int(ready_min >= self.horizon_min / 2)
        self._set_leaving(self.cargoes[number], flow, ready_min, call)
        vessel = vessel_of(call) if flow.kind in AGV_KINDS else None
        return number, Job("", flow.kind, ready_min, due_min=due_min, worked_vessel=vessel)

    def _set_leaving(self, cargo: DrawnCargo, flow: Flow, ready_min: float, call: int) -> None:
        """A container leaves with its job, or if it is relayed, within a day or two."""
        if flow.kind is Kind.OUTBOUND:
            cargo.book(self.rng, call, ready_min)
        elif flow.kind is Kind.DELIVERY:
            cargo.release(ready_min)
        elif flow == SEAWARD_RELAY:
            call = FIRST_LATER_CALL + int(self.rng.expovariate(0.9))
            cargo.book(self.rng, call, departure_min(call, self.horizon_min))
        elif flow.kind is Kind.RELAY:
            cargo.release(self.horizon_min + round(self.rng.expovariate(1 / 700)))

    def _container_for(self, flow: Flow) -> int:
        """One of the stock or a new one, with room set aside for it."""
        sides = {asset: side for side, asset in flow.needs}
        source, target = sides.get(Asset.CONTAINER), sides.get(Asset.ROOM)
        for block, section in self.traffic.places_to_try():
            if source and not self._jobless[block, section.use, source]:
                continue
            if target:
                if not self._room[block, section.use, target]:
                    continue
                self._room[block, section.use, target] -= 1
            if source:
                return self._jobless[block, section.use, source].pop()
            call = later_call(self.rng) + 1 if flow in EXPORTS else None
            return self._new_container(block, section, sides[Asset.ROOM], call)
        raise self.traffic.too_many_jobs()
