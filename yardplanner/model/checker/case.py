"""A plan laid out for checking, and the form that a finding takes."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter

from yardplanner.model.containers import Container
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Closure, Job, Shift
from yardplanner.model.yard import BayRule

TIME_TOLERANCE = 0.002
FIGURE_TOLERANCE = 0.001
BOUND_TOLERANCE = 0.00005  # a file may round its lower_bound to four decimals


@dataclass(frozen=True)
class Breach:
    rule: str
    cause: str
    job: str | None = None
    block: str | None = None
    crane: str | None = None
    minute: float | None = None
    container: str | None = None  # in a yard of stacks

    @classmethod
    def by(cls, move: Move, rule: str, cause: str, minute: float | None = None) -> "Breach":
        when = move.pick_min if minute is None else minute
        return cls(rule, cause, move.job, move.block, move.crane, when, move.container)

    def __str__(self) -> str:
        where = [
            name_of(self.job, self.container) if self.job or self.container else "",
            f"{self.block} {self.crane} crane" if self.crane else "",
            f"minute {self.minute:.3f}" if self.minute is not None else "",
        ]
        return ": ".join(filter(None, [", ".join(filter(None, where)), self.cause]))


def name_of(job: str | None, container: str | None) -> str:
    return f"reshuffle of {container}" if job is None else f"job {job}"


class Block:
    """The geometry of one block in the paper's letters, from the layout's raw fields."""

    def __init__(self, shift: Shift, name: str | None, *, safe: bool) -> None:
        layout, crane = shift.layout, shift.crane
        sizes = layout.shapes.get(name or "", layout)
        self.L, self.W, self.C = sizes.landside_bays, sizes.transfer_bays, sizes.bay_capacity
        self.N = self.L + self.W + sizes.seaside_bays
        self.T = self.L + (self.W + 1) / 2
        self.g = crane.setup_min + crane.travel_min_per_bay * self.W if safe else 0.0
        self.rows, self.tiers = sizes.rows or 0, sizes.tiers or 0
        self.zone_capacity = layout.transfer_capacity or self.W * (self.rows or self.C)
        self.lane = {"landside": 0, "seaside": self.N + 1}
        self.bays = {
            "landside": frozenset(range(1, self.L + 1)),
            "seaside": frozenset(range(self.L + self.W + 1, self.N + 1)),
        }


class Case:
    """The constants of the model, in the paper's letters, and the moves by job and by crane."""

    def __init__(self, shift: Shift, plan: Plan, *, is_whole: bool = True) -> None:
        self.shift, self.plan, self.is_whole = shift, plan, is_whole
        layout, crane = shift.layout, shift.crane
        self.safe, self.has_stacks = plan.rules == "safe", layout.rows is not None
        self.h, self.s, self.c = crane.handle_min, crane.setup_min, crane.travel_min_per_bay
        self._blocks = {name: Block(shift, name, safe=self.safe) for name in layout.blocks}
        self._usual_block = Block(shift, None, safe=self.safe)
        self.replanned_min = max(plan.replanned_at, default=0.0)
        self.jobs = {job.id: job for job in shift.jobs}
        self._closures: dict[tuple[str, int | None], list[Closure]] = defaultdict(list)
        for closure in shift.closed:
            self._closures[closure.block, closure.bay].append(closure)

        self.moves = sorted(plan.moves, key=attrgetter("pick_min"))
        self.by_job: dict[str, list[Move]] = defaultdict(list)
        self.by_crane: dict[tuple[str, str], list[Move]] = defaultdict(list)
        for move in self.moves:
            if move.job is not None:
                self.by_job[move.job].append(move)
            self.by_crane[move.block, move.crane].append(move)
        # The jobs and reshuffles that go where they should, filled in by `check_routes`.
        self.routed: dict[str, list[Move]] = {}
        self.reshuffles: set[Move] = set()

        self._rule_of: dict[tuple[str | None, int], int] = {}
        for number, rule in enumerate(layout.bay_rules):
            for block in (None,) if rule.blocks is None else rule.blocks:
                for bay in range(rule.from_bay, rule.to_bay + 1):
                    self._rule_of[block, bay] = number

    def block(self, name: str | None) -> Block:
        return self._blocks.get(name or "", self._usual_block)

    def sound_moves(self) -> Iterator[Move]:
        """Those that go where they should, in pick order."""
        return (m for m in self.moves if m.job in self.routed or m in self.reshuffles)

    def end_of(self, job: str) -> float:
        """When a job's last move ends; infinite if it is unfinished."""
        moves = self.by_job.get(job)
        if not moves or moves[-1].to_bay == self.block(moves[-1].block).T:
            return math.inf
        return moves[-1].drop_min + self.h

    def travel(self, from_bay: float, to_bay: float) -> float:
        return self.s + self.c * abs(to_bay - from_bay)

    def is_closed(self, block: str, bay: int, minute: float | None = None) -> bool:
        """Whether a bay is closed for the whole shift, or else at that minute."""
        for closure in (
            *self._closures.get((block, bay), ()),
            *self._closures.get((block, None), ()),
        ):
            if closure.from_min is None and closure.to_min is None:
                return True
            since = -math.inf if closure.from_min is None else closure.from_min
            until = math.inf if closure.to_min is None else closure.to_min
            if minute is not None and since + TIME_TOLERANCE < minute < until - TIME_TOLERANCE:
                return True
        return False

    def bay_rule(self, block: str, bay: int) -> BayRule | None:
        last = max(self._rule_of.get((block, bay), -1), self._rule_of.get((None, bay), -1))
        return self.shift.layout.bay_rules[last] if last >= 0 else None

    def takes(self, block: str, bay: int) -> tuple[int | None, frozenset[str]] | None:
        """The length and types that a bay takes; None in a yard without bay rules."""
        if not self.shift.layout.bay_rules:
            return None
        rule = self.bay_rule(block, bay)
        return (rule.length_ft, rule.types) if rule else (40, frozenset({"dry", "empty"}))

    def bay_takes(self, block: str, bay: int, cargo: Container | Job) -> bool:
        takes = self.takes(block, bay)
        return not takes or (takes[0] in (None, cargo.length_ft) and cargo.type in takes[1])

    def per_place(self, block: str, bay: int) -> int:
        takes = self.takes(block, bay)
        return 2 if takes and takes[0] == 20 else 1
