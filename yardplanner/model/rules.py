"""The two rule sets, and the weights of the objective."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from enum import StrEnum

from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_WEIGHT


class Rules(StrEnum):
    SAFE = "safe"  # what real cranes can drive
    PAPER = "paper"  # the model of Li et al. as published


class Slots(StrEnum):
    """How a plan's inbound slots are worked on the day."""

    OPEN = "open"  # a pool for each class of container, handed out at the gate
    FIXED = "fixed"  # each truck goes to its own

    @classmethod
    def named(cls, name: str) -> Slots:
        if name not in tuple(cls):
            raise InputError(f"slots is {name!r}; use one of {', '.join(cls)}")
        return cls(name)


@dataclass(frozen=True)
class Weights:
    """What each part counts for in the objective. The defaults are those of `safe` rules."""

    makespan: float = 1.0
    truck_wait: float = 1.0
    imbalance: float = 1.0
    outbound_delay: float = 1.0
    relay_delay: float = 0.0
    lateness: float = 10.0
    reshuffles: float = 1.0  # in minutes for each; these two only in a yard of stacks
    blockers: float = 1.0

    def __post_init__(self) -> None:
        problems = [
            f"the weight of {name.replace('_', ' ')} is {value}; use 0 to {MAX_WEIGHT:,}"
            for name, value in asdict(self).items()
            if not 0 <= value <= MAX_WEIGHT
        ]
        if problems:
            raise InputError(problems)

    @classmethod
    def default(cls, rules: Rules, *, has_stacks: bool = False) -> Weights:
        if has_stacks:  # the imbalance only stands in for the digging that is counted here
            return cls(imbalance=0.0)
        return cls(outbound_delay=0.0) if rules == Rules.PAPER else cls()
