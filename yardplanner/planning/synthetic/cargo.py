"""What a synthetic container holds, and when and how it leaves."""

import random
from dataclasses import dataclass

from yardplanner.model.cargo import WEIGHT_CLASS_KG, ContainerType
from yardplanner.model.shift import DWELL_MIN
from yardplanner.planning.synthetic.families import Section

# Calls 0 and 1 are worked in the shift's two halves. The later ones are half a day apart.
FIRST_LATER_CALL = 2
CALLS_APART_MIN = 720
_VESSELS = (
    *("Albatross", "Bittern", "Cormorant", "Dunlin", "Eider", "Fulmar", "Gannet", "Heron"),
    *("Ibis", "Jaeger", "Kittiwake", "Lapwing", "Merganser", "Noddy", "Osprey", "Petrel"),
)
_PORTS = ("SGSIN", "CNSHA", "KRPUS", "AEJEA", "USNYC", "BRSSZ", "ESVLC", "ZADUR", "SEGOT")
_UNKNOWN_PICK_UP = 0.18  # of the imports


@dataclass(slots=True)
class DrawnCargo:
    """The fields that a container shares with the job that brings it."""

    length_ft: int
    type: ContainerType
    weight_kg: float
    leaves_min: float | None = None
    vessel: str | None = None
    port: str | None = None

    @classmethod
    def drawn(cls, rng: random.Random, section: Section) -> "DrawnCargo":
        container_type = rng.choice(section.types)
        least, most = (22, 42) if container_type is ContainerType.EMPTY else (40, 300)
        return cls(section.use.length_ft or 40, container_type, rng.randrange(least, most) * 100.0)

    @property
    def leaving_order(self) -> tuple[float, float]:
        leaves_min = DWELL_MIN if self.leaves_min is None else self.leaves_min
        return leaves_min, -(self.weight_kg // WEIGHT_CLASS_KG)

    def book(self, rng: random.Random, call: int, leaves_min: float) -> None:
        """Make it an export. Each vessel calls at three ports."""
        self.leaves_min, self.vessel = leaves_min, vessel_of(call)
        self.port = _PORTS[(2 * call + rng.randrange(3)) % len(_PORTS)]

    def release(self, leaves_min: float | None) -> None:
        """Make it an import, which a truck will fetch."""
        self.leaves_min, self.vessel, self.port = leaves_min, None, None


def vessel_of(call: int) -> str:
    voyage, vessel = divmod(call, len(_VESSELS))
    return f"{_VESSELS[vessel]} {voyage + 1}" if voyage else _VESSELS[vessel]


def later_call(rng: random.Random, mean_calls_ahead: float = 5.5) -> int:
    return FIRST_LATER_CALL + int(rng.expovariate(1 / mean_calls_ahead))


def departure_min(call: int, horizon_min: float) -> float:
    return horizon_min + CALLS_APART_MIN * (call - FIRST_LATER_CALL + 1.0)


def pick_up_min(rng: random.Random, horizon_min: float) -> float | None:
    """Of an import: some days on, if it is known."""
    if rng.random() < _UNKNOWN_PICK_UP:
        return None
    return horizon_min + round(rng.expovariate(1 / 4500))
