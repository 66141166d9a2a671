"""Where one container is at one minute."""

from enum import Enum, auto
from typing import NamedTuple

from yardplanner.model.containers import Stack


class Stage(Enum):
    EXPECTED = auto()  # its truck or AGV has not come
    AT_LANE = auto()
    IN_BAY = auto()
    CARRIED = auto()
    IN_ZONE = auto()
    GONE = auto()


class Whereabouts(NamedTuple):
    stage: Stage
    block: str  # empty for one that is expected, where no plan or pin says in which block
    position: float
    stack: Stack | None = None
    tier: int | None = None
