"""A run: what was asked of a search, how it went, and the plan it gave."""

import math
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_CRANE_MINUTES, MAX_POPULATION
from yardplanner.model.objective import Weights
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Shift
from yardplanner.version import __version__

MAX_SEED = 2**63 - 1
MAX_TIDY_HOURS = 240
MIN_POPULATION = 9  # one head and its tentacles


class Method(StrEnum):
    IOOA_PLUS = "iooa-plus"
    IOOA = "iooa"
    OOA = "ooa"
    GA = "ga"
    DISPATCH = "dispatch"
    RULE = "rule"
    EXACT = "exact"


@dataclass(frozen=True)
class Settings:
    """How to plan. A search ends at `seconds` or `iterations`, whichever comes first.

    With neither, the method chooses a limit that suits the shift.
    """

    method: Method = Method.IOOA_PLUS
    rules: Rules = Rules.SAFE
    weights: Weights | None = None  # None: the rule set's own
    seed: int = 1
    seconds: float | None = None
    iterations: int | None = None
    population: int = 200  # of the published methods
    buffer_min: float = 0.0  # slack that `iooa-plus` tries to leave after each truck
    tidy_hours: float = 0.0  # among stacks, use idle time to unbury what leaves so soon after

    def __post_init__(self) -> None:
        for name, choices in (("method", Method), ("rules", Rules)):
            value = getattr(self, name)
            if value not in tuple(choices):
                raise InputError(f"{name} is {value!r}; use one of {', '.join(choices)}")
            object.__setattr__(self, name, choices(value))
        problems = []
        if not 0 <= self.seed <= MAX_SEED:
            problems.append(f"seed is {self.seed}; use 0 to {MAX_SEED}")
        if self.seconds is not None and not 0 < self.seconds < math.inf:
            problems.append(f"seconds is {self.seconds}; use a number above 0")
        if self.iterations is not None and self.iterations < 1:
            problems.append(f"iterations is {self.iterations}; use 1 or more")
        if not MIN_POPULATION <= self.population <= MAX_POPULATION:
            problems.append(
                f"population is {self.population}; use {MIN_POPULATION} to {MAX_POPULATION}"
            )
        if not 0 <= self.buffer_min <= MAX_CRANE_MINUTES:
            problems.append(f"buffer is {self.buffer_min}; use 0 to {MAX_CRANE_MINUTES} minutes")
        if not 0 <= self.tidy_hours <= MAX_TIDY_HOURS:
            problems.append(f"tidy is {self.tidy_hours}; use 0 to {MAX_TIDY_HOURS} hours")
        if problems:
            raise InputError(problems)

    @property
    def weights_in_force(self) -> Weights:
        """In a yard of counts."""
        return self.weights or Weights.default(self.rules)

    def weights_for(self, shift: Shift) -> Weights:
        return self.weights or Weights.default(self.rules, has_stacks=shift.layout.has_stacks)


class Sample(NamedTuple):
    """A point of the convergence curve: the best objective so far."""

    seconds: float
    iteration: int
    objective: float


class Phase(StrEnum):
    COMPILING = "compiling"
    PREPARING = "preparing"
    SEARCHING = "searching"
    CHECKING = "checking"


class Progress(NamedTuple):
    phase: Phase
    fraction: float  # of this phase, 0..1
    sample: Sample | None = None
    lower_bound: float | None = None


@dataclass(frozen=True)
class Run:
    """A checked plan, with the shift as it was when planned."""

    shift: Shift
    settings: Settings
    plan: Plan
    convergence: tuple[Sample, ...] = field(default=(), repr=False)
    stopped: bool = False  # the user ended the search early
    version: str = __version__
