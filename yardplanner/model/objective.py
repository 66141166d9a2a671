"""The objective Z: its parts, what each counts for, and what each comes to in a plan.

`Weights`, `Figures` and `Bound` have a field for each part. All else goes through `PARTS`.
"""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from typing import NamedTuple

from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_WEIGHT


class Part(NamedTuple):
    weight: str  # its field in `Weights`
    figure: str  # its field in `Figures` and `Bound`
    label: str
    unit: str  # none for a count
    default: float  # weight, under `safe` rules
    meaning: str
    needs_stacks: bool = False
    is_recent: bool = False  # a plan from before it existed gave it no weight


PARTS = (
    Part("makespan", "makespan_min", "Finish time", "min", 1.0, "When the last move ends"),
    Part("truck_wait", "truck_wait_min", "Truck wait", "min", 1.0,
         "How long trucks wait for a crane, in all"),
    Part("outbound_delay", "outbound_delay_min", "AGV delay", "min", 1.0,
         "How long AGVs wait for a crane, in all"),
    Part("imbalance", "imbalance", "Imbalance", "containers", 1.0,
         "How uneven the closing stock is: each block's fullest landside bay less its emptiest"),
    Part("reshuffles", "reshuffles", "Reshuffles", "", 1.0,
         "Moves that only get a container out of the way", needs_stacks=True),
    Part("blockers", "blockers", "Blockers", "", 1.0,
         "Containers left on top of one that leaves sooner: digging for a later shift",
         needs_stacks=True),
    Part("exposed", "exposed", "Exposed", "", 1.0,
         "Containers that end the shift well above the stacks beside them, open to the wind",
         needs_stacks=True, is_recent=True),
    Part("quay_delay", "quay_delay_min", "Quay delay", "min", 10.0,
         "How long quay cranes stand still for the yard, in all",
         needs_stacks=True, is_recent=True),
    Part("relay_delay", "relay_delay_min", "Relay delay", "min", 0.0,
         "How long relays wait for cranes, in all"),
    Part("lateness", "lateness_min", "Lateness", "min", 10.0,
         "The minutes by which jobs miss their deadlines"),
)  # fmt: skip
_DEFAULT = {part.weight: part.default for part in PARTS}


@dataclass(frozen=True)
class Weights:
    """What each part counts for. The defaults are those of `safe` rules."""

    makespan: float = _DEFAULT["makespan"]
    truck_wait: float = _DEFAULT["truck_wait"]
    imbalance: float = _DEFAULT["imbalance"]
    outbound_delay: float = _DEFAULT["outbound_delay"]
    relay_delay: float = _DEFAULT["relay_delay"]
    lateness: float = _DEFAULT["lateness"]
    reshuffles: float = _DEFAULT["reshuffles"]
    blockers: float = _DEFAULT["blockers"]
    exposed: float = _DEFAULT["exposed"]
    quay_delay: float = _DEFAULT["quay_delay"]

    def __post_init__(self) -> None:
        problems = [
            f"the weight of {name.replace('_', ' ')} is {value}; use 0 to {MAX_WEIGHT:,}"
            for name, value in asdict(self).items()
            if not 0 <= value <= MAX_WEIGHT
        ]
        if problems:
            raise InputError(problems)

    @classmethod
    def default(cls, rules: str, *, has_stacks: bool = False) -> Weights:
        if has_stacks:  # the imbalance only stands in for the digging that is counted here
            return cls(imbalance=0.0)
        return cls(outbound_delay=0.0) if rules == "paper" else cls()


@dataclass(frozen=True)
class Figures:
    """The objective and its parts. NaN stands for a figure that a file does not state."""

    objective: float = math.nan
    makespan_min: float = math.nan
    truck_wait_min: float = math.nan
    outbound_delay_min: float = math.nan
    imbalance: float = math.nan
    relay_delay_min: float = math.nan
    lateness_min: float = math.nan
    empty_travel_min: float = math.nan
    reshuffles: float = 0.0
    blockers: float = 0.0
    exposed: float = math.nan
    quay_delay_min: float = math.nan


@dataclass(frozen=True)
class Bound:
    """Values that no plan can go under: for the objective, and for each part by itself.

    The parts pull against each other, so `objective` can exceed their weighted sum.
    """

    objective: float = 0.0
    makespan_min: float = 0.0
    truck_wait_min: float = 0.0
    outbound_delay_min: float = 0.0
    imbalance: float = 0.0
    relay_delay_min: float = 0.0
    lateness_min: float = 0.0
    reshuffles: float = 0.0
    blockers: float = 0.0
    reshuffles_and_blockers: float = 0.0  # their sum, since one can be traded for the other
    exposed: float = 0.0
    quay_delay_min: float = 0.0
