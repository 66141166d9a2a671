"""A container's stay in the yard, in minutes from the start of the shift."""

from typing import NamedTuple

from yardplanner.model.cargo import ContainerClass
from yardplanner.model.geometry import Side

PACE_MIN = 0.75  # between two containers of one vessel or train
SHORTEST_STAY_MIN = 30


class Transfer(NamedTuple):
    """Between a vehicle and the yard. With neither truck nor vessel, the vehicle is a train."""

    side: Side
    minute: float
    vehicle_min: float  # when the vehicle arrives
    truck: str | None
    vessel: str | None


class Visit(NamedTuple):
    container: str
    container_class: ContainerClass
    comes: Transfer
    leaves: Transfer
    weight_kg: float | None = None
    port: str | None = None

    def leaving_at(self, minute: float) -> "Visit":
        """But not before it has been in the yard for a while."""
        minute = max(minute, self.comes.minute + SHORTEST_STAY_MIN)
        return self._replace(leaves=self.leaves._replace(minute=minute))
