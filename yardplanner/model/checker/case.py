"""A plan laid out for checking, block by block, and the form that a finding takes."""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from typing import TypeVar

from yardplanner.model.cargo import Cargo
from yardplanner.model.containers import Container
from yardplanner.model.plan import Move, Plan, Resume
from yardplanner.model.shift import Closure, Job, Outage, Shift
from yardplanner.model.yard import BayRule

TIME_TOLERANCE = 0.002
FIGURE_TOLERANCE = 0.001
BOUND_TOLERANCE = 0.00005  # a file may round its lower_bound to four decimals
_NUMBERS = ("from_bay", "to_bay", "pick_min", "drop_min")

InBlock = TypeVar("InBlock", Move, Container, Closure, Outage, Resume)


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


def called_min(job: Job) -> float:
    """From when a job may be picked, and its vehicle waits."""
    return max(job.ready_min, job.expected_min or 0.0)


def name_of(job: str | None, container: str | None) -> str:
    return f"reshuffle of {container}" if job is None else f"job {job}"


class Case:
    """What holds in the whole yard, with the crane times in the paper's letters."""

    def __init__(self, shift: Shift, plan: Plan, *, is_whole: bool = True) -> None:
        self.shift, self.plan, self.is_whole = shift, plan, is_whole
        layout, crane = shift.layout, shift.crane
        self.safe, self.has_stacks = plan.rules == "safe", layout.rows is not None
        self.h, self.s, self.c = crane.handle_min, crane.setup_min, crane.travel_min_per_bay
        self.replanned_min = max(plan.replanned_at, default=0.0)
        self.jobs = shift.job_by_id
        self.moves, self.resumes = _by_block(plan.moves), _by_block(plan.resumes)
        self.closures, self.outages = _by_block(shift.closed), _by_block(shift.outages)
        self.containers = _by_block(shift.containers)
        self.left_in_zone = Counter(job.block for job in shift.jobs if job.in_zone)
        self.last_rule: dict[tuple[str | None, int], int] = {}
        for number, rule in enumerate(layout.bay_rules):
            for block in (None,) if rule.blocks is None else rule.blocks:
                for bay in range(rule.from_bay, rule.to_bay + 1):
                    self.last_rule[block, bay] = number

    def blocks(self) -> Iterator["Block"]:
        """The yard's, and then any that only the plan names."""
        return (
            Block(self, name) for name in dict.fromkeys([*self.shift.layout.blocks, *self.moves])
        )

    def travel(self, from_bay: float, to_bay: float) -> float:
        return self.s + self.c * abs(to_bay - from_bay)


class Block:
    """One block's geometry in the paper's letters, from the layout's raw fields, and its moves."""

    def __init__(self, case: Case, name: str) -> None:
        self.name, self._case, layout = name, case, case.shift.layout
        self.notation = layout.notation  # only for the words of a breach
        self.is_in_yard = name in case.shift.inventory
        sizes = layout.shapes.get(name, layout)
        self.L, self.W, self.C = sizes.landside_bays, sizes.transfer_bays, sizes.bay_capacity
        self.N = self.L + self.W + sizes.seaside_bays
        self.T = self.L + (self.W + 1) / 2
        self.g = case.s + case.c * self.W if case.safe else 0.0
        self.rows, self.tiers = sizes.rows or 0, sizes.tiers or 0
        self.zone_capacity = layout.transfer_capacity or self.W * (self.rows or self.C)
        self.lane = {"landside": 0, "seaside": self.N + 1}
        self.bays = {
            "landside": frozenset(range(1, self.L + 1)),
            "seaside": frozenset(range(self.L + self.W + 1, self.N + 1)),
        }
        self.edge = {"landside": self.L, "seaside": self.L + self.W + 1}
        self.cleared = [outage for outage in case.outages[name] if outage.cleared]
        self.has_one_crane = sizes.cranes == 1
        self.storage = self.bays["landside"] | self.bays["seaside"]
        # The cranes that may, at some time, go to every bay and both lanes.
        self.covering = {side for side in self.lane for o in self.cleared if o.crane != side}
        if self.has_one_crane:
            self.T, self.covering = math.nan, {"landside"}
            self.storage = frozenset(range(1, self.N + 1))
        self._closures: dict[int | None, list[Closure]] = defaultdict(list)
        for closure in case.closures[name]:
            self._closures[closure.bay].append(closure)

        self.moves = _side_by_side(case.moves.get(name, []))
        self.moves.sort(key=attrgetter("pick_min"))
        self.by_job: dict[str, list[Move]] = defaultdict(list)
        self.by_crane: dict[str, list[Move]] = defaultdict(list)
        for move in self.moves:
            if move.job is not None:
                self.by_job[move.job].append(move)
            self.by_crane[move.crane].append(move)
        # What goes where it should, filled in by `check_routes`: the jobs with their moves, and
        # all such moves and reshuffles in pick order.
        self.routed: dict[str, tuple[Job, list[Move]]] = {}
        self.sound_moves: list[Move] = []

    def reach(self, crane: str) -> frozenset[int]:
        """The bays that a crane may work in, if only at some times."""
        return self.storage if crane in self.covering else self.bays[crane]

    def is_beyond(self, crane: str, position: float) -> bool:
        """Whether a position is on the side of a crane's twin."""
        return position > self.T if crane == "landside" else position < self.T

    def is_off_its_side(self, crane: str, position: float) -> bool:
        return position == self.T or self.is_beyond(crane, position)

    def in_words(self, position: float) -> str:
        """A plan file's own number for a position, unless the terminal would misread that."""
        if self.notation.bay_numbers == "plain":
            return format(round(position, 1), "g")
        return self.notation.along(self.name, self._case.shift.layout.shape(self.name), position)

    def bay_name(self, bay: int) -> str:
        return self.notation.in_block((self.name, bay))

    def is_closed(self, bay: int, minute: float | None = None) -> bool:
        """Whether a bay is closed for the whole shift, or else at that minute."""
        for closure in (*self._closures.get(bay, ()), *self._closures.get(None, ())):
            if closure.from_min is None and closure.to_min is None:
                return True
            since = -math.inf if closure.from_min is None else closure.from_min
            until = math.inf if closure.to_min is None else closure.to_min
            if minute is not None and since + TIME_TOLERANCE < minute < until - TIME_TOLERANCE:
                return True
        return False

    def bay_rule(self, bay: int) -> BayRule | None:
        last = max(self._case.last_rule.get((block, bay), -1) for block in (self.name, None))
        return self._case.shift.layout.bay_rules[last] if last >= 0 else None

    def use(self, bay: int) -> tuple[int | None, frozenset[str]] | None:
        """The length and types that a bay takes; None in a yard without bay rules."""
        if not self._case.shift.layout.bay_rules:
            return None
        rule = self.bay_rule(bay)
        return (rule.length_ft, rule.types) if rule else (40, frozenset({"dry", "empty"}))

    def takes(self, bay: int, cargo: Cargo) -> bool:
        use = self.use(bay)
        return not use or (use[0] in (None, cargo.length_ft) and cargo.type in use[1])

    def per_place(self, bay: int) -> int:
        use = self.use(bay)
        return 2 if use and use[0] == 20 else 1


def _by_block(things: Iterable[InBlock]) -> dict[str, list[InBlock]]:
    found: dict[str, list[InBlock]] = defaultdict(list)
    for thing in things:
        found[thing.block].append(thing)
    return found


def _side_by_side(moves: list[Move]) -> list[Move]:
    """Equal moves, made anew so that they and their numbers lie together in memory.

    A plan is made in order of time, so one block's moves are strewn among all the others'. In a
    large yard, every rule would wait for memory to fetch them again.
    """
    columns = (
        array("d", column) if name in _NUMBERS else column
        for name, column in zip(Move._fields, zip(*moves, strict=True), strict=False)
    )
    return list(map(Move._make, zip(*columns, strict=True)))
