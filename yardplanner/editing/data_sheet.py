"""The model's three crane times, from the speeds and accelerations on a crane's data sheet."""

import math
from typing import NamedTuple

from yardplanner.model.geometry import CraneTimes


class Drive(NamedTuple):
    speed_m_per_min: float
    acceleration_m_per_s2: float

    @property
    def ramp_s(self) -> float:
        """What speeding up and braking lose, against going at full speed all the way."""
        return self.speed_m_per_min / 60 / self.acceleration_m_per_s2

    def seconds(self, metres: float) -> float:
        """From rest to rest."""
        at_full_speed = metres / (self.speed_m_per_min / 60)
        if at_full_speed >= self.ramp_s:
            return at_full_speed + self.ramp_s
        return 2 * math.sqrt(metres / self.acceleration_m_per_s2)


class DataSheet(NamedTuple):
    """The defaults are only a place to start. They are no real crane's."""

    gantry: Drive = Drive(240, 0.4)
    bay_pitch_m: float = 6.7
    trolley: Drive = Drive(70, 0.4)
    trolley_travel_m: float = 6.0
    hoist: Drive = Drive(72, 0.6)
    lift_m: float = 7.0
    locking_s: float = 6.0

    def crane_times(self) -> CraneTimes:
        """A pick or a drop is the trolley's travel, lowering, locking and hoisting, in turn.

        A gantry travel too short to reach full speed comes out a little long, never short.
        """
        across = self.trolley.seconds(self.trolley_travel_m)
        handle_s = across + 2 * self.hoist.seconds(self.lift_m) + self.locking_s
        return CraneTimes(
            handle_min=round(handle_s / 60, 4),
            setup_min=round(self.gantry.ramp_s / 60, 4),
            travel_min_per_bay=round(self.bay_pitch_m / self.gantry.speed_m_per_min, 5),
        )
