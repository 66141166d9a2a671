"""The jobs of a synthetic shift, whatever its yard: their kinds, times and container numbers."""

import random
from collections.abc import Iterator
from enum import Enum
from itertools import product
from typing import NamedTuple

from yardplanner.files.importing.parse.iso6346 import check_digit
from yardplanner.model.cargo import ContainerType
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import TRUCK_KINDS, Kind
from yardplanner.model.words import counted
from yardplanner.model.yard import ANY_USE, Layout
from yardplanner.planning.synthetic.families import SECTIONS, Family, Section

CHAINED = 0.15  # of the loads in a mixed shift, those whose container is relayed first
WITH_DEADLINE = 0.4  # of the others
_RANDOM_TRIES = 20


class Asset(Enum):
    CONTAINER = "container"
    ROOM = "room"


Need = tuple[Side, Asset]


class Flow(NamedTuple):
    kind: Kind
    needs: tuple[Need, ...]  # in the order of the job's `bay` and `to_bay`


_FROM_LAND, _FROM_SEA = ((side, Asset.CONTAINER) for side in Side)
_TO_LAND, _TO_SEA = ((side, Asset.ROOM) for side in Side)
SEAWARD_RELAY = Flow(Kind.RELAY, (_FROM_LAND, _TO_SEA))
EXPORTS = (Flow(Kind.INBOUND, (_TO_LAND,)), SEAWARD_RELAY, Flow(Kind.OUTBOUND, (_FROM_SEA,)))
IMPORTS = (
    Flow(Kind.DELIVERY, (_FROM_LAND,)),
    Flow(Kind.RELAY, (_FROM_SEA, _TO_LAND)),
    Flow(Kind.DISCHARGE, (_TO_SEA,)),
)


class Traffic:
    """The random draws that yards of counts and of stacks share."""

    def __init__(self, family: Family, layout: Layout, rng: random.Random) -> None:
        self.family, self.layout, self.rng = family, layout, rng
        uses = {(rule.length_ft, rule.types) for rule in layout.bay_rules}
        anything = Section(ANY_USE, 1, 1, (ContainerType.DRY,))
        self.sections = [section for section in SECTIONS if section.use in uses] or [anything]
        self._shares = [section.traffic for section in self.sections]

    def flows(self, count: int, *, two_way: bool) -> list[Flow]:
        """One for each job, in random order."""
        flows = EXPORTS + IMPORTS if two_way else EXPORTS
        shares = (1,) * len(flows) if two_way else self.family.jobs
        dealt: list[Flow] = []
        for number, flow in enumerate(flows, 1):
            dealt += [flow] * (round(count * sum(shares[:number]) / sum(shares)) - len(dealt))
        self.rng.shuffle(dealt)
        return dealt

    def container_numbers(self, count: int) -> list[str]:
        serials = self.rng.sample(range(3_000_000), count)
        numbers = (f"YP{'ABC'[serial // 10**6]}U{serial % 10**6:06}" for serial in serials)
        return [f"{number}{check_digit(number)}" for number in numbers]

    def places_to_try(self) -> Iterator[tuple[str, Section]]:
        """Some at random, then all."""
        rng = self.rng
        for _ in range(_RANDOM_TRIES):
            yield rng.choice(self.layout.blocks), rng.choices(self.sections, self._shares)[0]
        yield from product(self.layout.blocks, self.sections)

    def too_many_jobs(self) -> InputError:
        blocks = counted(len(self.layout.blocks), "block")
        return InputError(f"so many jobs do not fit in {blocks}; use more blocks or fewer jobs")

    def ready_min(self, kind: Kind) -> float:
        rng, when = self.rng, -1.0
        while not 0 <= when < 1:
            in_wave = self.family.waves and kind in TRUCK_KINDS and rng.random() < 0.4
            when = rng.gauss(rng.choice((0.29, 0.71)), 0.07) if in_wave else rng.random()
        return round(when * self.family.horizon_min, 2)

    def leaves_time_to_load(self, relay_ready_min: float) -> bool:
        return relay_ready_min < 0.9 * self.family.horizon_min

    def load_min(self, relay_ready_min: float) -> float:
        """When the AGV comes for a container that is relayed first."""
        return round(relay_ready_min + self.rng.uniform(0.02, 0.1) * self.family.horizon_min, 2)

    def due_min(self, ready_min: float) -> float:
        return round(ready_min + self.rng.uniform(*self.family.due_within_min), 2)
