"""Small random yards of stacks. Each is made together with a plan, so it certainly has one."""

import random
from collections import defaultdict
from dataclasses import replace
from itertools import count

from hypothesis import strategies as st

from tests.shifts import random_rule, random_setting
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import ACROSS, Container, Stack
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.segregation import code_between
from yardplanner.model.yard import Layout

STACK_FEATURES = frozenset(
    {
        *("halves", "classes", "any_length", "pins", "closures", "timed_closures", "outages"),
        *("due", "chains", "links", "small_zone", "shapes", "in_zone", "nearly_full"),
    }
)
SAFETY_FEATURES = frozenset({"top_only", "power", "dangerous", "empties", "own_distances", "steps"})
_CLASSES = [("3",), ("5.1",), ("5.1", "8"), ("8",), ("9",), ("6.2",), ("2",), ("1.4S",), ("1.1D",)]
_SIDE_OF = {
    Kind.INBOUND: Side.LANDSIDE,
    Kind.DELIVERY: Side.LANDSIDE,
    Kind.DISCHARGE: Side.SEASIDE,
    Kind.OUTBOUND: Side.SEASIDE,
}


def stack_shifts(features=STACK_FEATURES | SAFETY_FEATURES, most_jobs=15):
    return stack_cases(features, most_jobs).map(lambda case: case[0])


def stack_cases(features=STACK_FEATURES | SAFETY_FEATURES, most_jobs=15):
    return st.integers(0, 2**32).map(lambda seed: random_stack_case(seed, features, most_jobs))


def random_stack_shift(seed, features=STACK_FEATURES, most_jobs=15):
    return random_stack_case(seed, features, most_jobs)[0]


def random_stack_case(seed, features=STACK_FEATURES, most_jobs=15):
    """A shift, and a slow plan for it that makes one move at a time. It states no figures."""
    rng = random.Random(seed)
    used = {feature for feature in sorted(features) if rng.random() < 0.6}
    yard = _Yard(rng, used)
    for _ in range(0 if rng.random() < 0.03 else rng.randint(1, most_jobs)):
        yard.try_a_job()
    jobs = tuple(rng.sample(yard.jobs, len(yard.jobs)))
    unstated = Figures(reshuffles=float("nan"), blockers=float("nan"))
    weights = Weights.default(Rules.SAFE, has_stacks=True)
    plan = Plan(tuple(yard.moves), Rules.SAFE, weights, unstated, has_stacks=True)
    return replace(yard.shift, jobs=jobs), plan


def _random_shape(rng):
    bays = rng.randint(1, 3), rng.randint(1, 4), rng.randint(1, 3)
    return BlockShape(*bays, rows=rng.randint(1, 3), tiers=rng.randint(1, 4))


def _random_layout(rng, used):
    blocks, usual = tuple("ABC"[: rng.randint(1, 3)]), _random_shape(rng)
    layout = Layout(
        blocks,
        usual.landside_bays,
        usual.transfer_bays,
        usual.seaside_bays,
        transfer_capacity=rng.choice([1, 1, 2]) if "small_zone" in used else None,
        rows=rng.randint(2, 3),
        tiers=rng.randint(2, 4),
        shapes={rng.choice(blocks): _random_shape(rng)} if "shapes" in used else {},
    )
    if "empties" in used:
        layout = replace(layout, laden_on_empty=False)
    if "steps" in used:
        layout = replace(layout, step_tiers=rng.randint(0, 2))
    if "own_distances" in used:
        distances = {code: (rng.randint(0, code), rng.randint(0, 2)) for code in (2, 3, 4)}
        layout = replace(layout, segregation=distances)
    if "classes" not in used:
        return layout
    rules = [replace(random_rule(rng, layout), max_tier=rng.choice([None, 1, 2])) for _ in "12"]
    if "any_length" in used:
        rules[0] = replace(rules[0], length_ft=None)
    return replace(layout, bay_rules=tuple(rules))


class _NoRoomError(Exception):
    pass


class _Yard:
    def __init__(self, rng, used):
        self.rng, self.used, self.layout = rng, used, _random_layout(rng, used)
        self.names = (f"C{number}" for number in count())
        self.stacks, self.details = defaultdict(list), {}
        self.jobs, self.moves, self.gone, self.covered = [], [], [], set()
        # The stock may stand where the closures, and some of it where the rules, would not put it.
        self.shift = Shift("random", self.layout)
        containers = tuple(self._opening_stock())
        setting = random_setting(rng, used, self.layout)
        self.shift = Shift("random", self.layout, containers=containers, **setting)
        self.span = rng.choice([0, 3, self.shift.horizon_min, self.shift.horizon_min])
        ends = [hold.to_min or 0 for hold in (*self.shift.outages, *self.shift.closed)]
        self.now = max(self.span, *ends, 0)

    def try_a_job(self):
        stacks = defaultdict(list, {stack: [*names] for stack, names in self.stacks.items()})
        before = stacks, [*self.moves]
        try:
            self.jobs.append(self._job())
        except _NoRoomError:
            self.stacks, self.moves = before

    def _opening_stock(self):
        rng = self.rng
        fill = rng.choice([0.9, 1.2] if "nearly_full" in self.used else [0.1, 0.4, 0.55])
        for block in self.layout.blocks:
            shape = self.layout.shape(block)
            for side in Side:
                if "across" in self.used and shape.bays_of(side):
                    yield from self._across_two_bays(block, side)
                for _ in range(round(fill * len(shape.bays_of(side)) * shape.bay_capacity)):
                    name = self._new_container(block, side)
                    if stacks := self._open(name, block, side, by_rules=rng.random() < 0.9):
                        stack = rng.choice(stacks)
                        self.stacks[stack].append(name)
                        tier = len(self.stacks[stack])
                        yield Container(name, *stack[:3], tier, stack.half, **self.details[name])

    def _across_two_bays(self, block, side):
        rng, shape = self.rng, self.layout.shape(block)
        stack = Stack(block, rng.choice(shape.bays_of(side)), rng.randint(1, shape.rows), ACROSS)
        self.covered |= {(block, stack.bay + step, stack.row) for step in (0, 1)}
        for tier in range(1, rng.randint(1, shape.tiers) + 1):
            self.stacks[stack].append(name := self._new_container(block, side))
            self.details[name]["length_ft"] = 40
            yield Container(name, *stack[:3], tier, ACROSS, **self.details[name])

    def _new_container(self, block, side):
        rng, name = self.rng, next(self.names)
        use = self.layout.use(block, rng.choice(self.layout.shape(block).bays_of(side)))
        lengths = [20, 20, 40, 40, 45] if "halves" in self.used else [40]
        self.details[name] = {
            "length_ft": use.length_ft or rng.choice(lengths),
            "type": rng.choice(sorted(use.types)) if self.layout.bay_rules else ContainerType.DRY,
            "weight_kg": rng.choice([None, 4000, 12000, 14000, 28000]),
            "leaves_min": rng.choice([None, 600, 600, 1200, rng.randint(0, 9000)]),
        }
        details, used = self.details[name], self.used
        if "empties" in used and not self.layout.bay_rules and rng.random() < 0.3:
            details["type"] = ContainerType.EMPTY
        if "top_only" in used:
            details["top_only"] = rng.random() < 0.15
        if "power" in used:
            details["needs_power"] = rng.random() < 0.3 and ContainerType.REEFER in use.types
        if "dangerous" in used:
            details["imdg"] = rng.choice(_CLASSES) if rng.random() < 0.3 else ()
        return name

    def _is_safe(self, name, stack):
        own, layout = self.details[name], self.layout
        if self.stacks[stack]:
            top = self.details[self.stacks[stack][-1]]
            is_on_empty = top["type"] == "empty" and own["type"] != "empty"
            if top.get("top_only") or (is_on_empty and not layout.laden_on_empty):
                return False
        for there, names in self.stacks.items() if own.get("imdg") else ():
            for other in (other for other in names if other != name and there.block == stack.block):
                if code := code_between(own["imdg"], self.details[other]["imdg"]):
                    bays, rows = layout.segregation[code]
                    if abs(there.bay - stack.bay) <= bays and abs(there.row - stack.row) <= rows:
                        return False
        return True

    def _open(self, name, block, side, by_rules=True):
        """The stacks that take a container."""
        shape, found = self.layout.shape(block), []
        cargo = Job(name, Kind.INBOUND, 0, **self.details[name])
        for bay in shape.bays_of(side):
            takes = self.layout.use(block, bay).takes(cargo.bay_needs)
            if by_rules and (self.shift.is_closed(block, bay) or not takes):
                continue
            height = self.layout.max_tier(block, bay) if by_rules else shape.tiers
            for row in (r for r in range(1, shape.rows + 1) if (block, bay, r) not in self.covered):
                there = [n for h in (None, 1, 2) for n in self.stacks[Stack(block, bay, row, h)]]
                if all(self.details[other]["length_ft"] == cargo.length_ft for other in there):
                    halves = (1, 2) if cargo.length_ft == 20 else (None,)
                    stacks = (Stack(block, bay, row, half) for half in halves)
                    found += [stack for stack in stacks if len(self.stacks[stack]) < height]
        return [stack for stack in found if not by_rules or self._is_safe(name, stack)]

    def _job(self):
        rng, job_id = self.rng, f"J{len(self.jobs)}"
        kind = rng.choice([*Kind, Kind.RELAY])
        side = _SIDE_OF.get(kind) or rng.choice(list(Side))
        job = Job(job_id, kind, round(rng.uniform(0, self.span), 2))
        may_have_begun = "in_zone" in self.used and not self.jobs
        if kind in (Kind.INBOUND, Kind.DISCHARGE) or (kind is Kind.RELAY and may_have_begun):
            job = self._bring(job, side)
        else:
            job = self._take(job, side)
        earlier = [other.ready_min for other in self.jobs if other.container == job.container]
        job = replace(job, ready_min=round(max([job.ready_min, *(t + 0.01 for t in earlier)]), 2))
        if "due" in self.used and rng.random() < 0.3:
            job = replace(job, due_min=round(job.ready_min + rng.uniform(0, 6), 2))
        if "links" in self.used and self.jobs and rng.random() < 0.15:
            job = replace(job, after=rng.choice(self.jobs).id)
        return job

    def _bring(self, job, side):
        rng, block = self.rng, self.rng.choice(self.layout.blocks)
        shape = self.layout.shape(block)
        comes_back = "chains" in self.used and self.gone and rng.random() < 0.3
        name = self.gone.pop() if comes_back else self._new_container(block, side)
        job, source = replace(job, container=name, **self.details[name]), shape.lane(side)
        if job.kind is Kind.RELAY:
            job = replace(job, in_zone=True, block=block, bay=shape.bays_of(side.other)[0])
            source = shape.transfer_point
        target = self._target(name, block, side)
        self._move(job.id, name, block, side, source, target)
        return self._pinned(job, target)

    def _take(self, job, side):
        busy = {other.container for other in self.jobs}
        here = [
            (name, stack)
            for stack, names in self.stacks.items()
            for name in names
            if self.layout.shape(stack.block).side_of(stack.bay) is side
        ]
        is_chained = "chains" in self.used and self.rng.random() < 0.3
        if not (here := [(name, stack) for name, stack in here if (name in busy) == is_chained]):
            raise _NoRoomError
        name, stack = self.rng.choice(here)
        block, shape = stack.block, self.layout.shape(stack.block)
        while (top := self.stacks[stack][-1]) != name:
            self._move(None, top, block, side, stack, self._target(top, block, side, stack))
        job = replace(job, container=name)
        if job.kind is not Kind.RELAY:
            self._move(job.id, name, block, side, stack, shape.lane(side))
            self.gone.append(name)
            return job
        target = self._target(name, block, side.other)
        self._move(job.id, name, block, side, stack, shape.transfer_point)
        self._move(job.id, name, block, side.other, shape.transfer_point, target)
        return self._pinned(job, target)

    def _target(self, name, block, side, but=None):
        if not (stacks := [stack for stack in self._open(name, block, side) if stack != but]):
            raise _NoRoomError
        return self.rng.choice(stacks)

    def _pinned(self, job, stack):
        bay = "bay" if job.kind is Kind.INBOUND else "to_bay"
        pins = [("block", stack.block), (bay, stack.bay), ("to_row", stack.row)]
        depth = self.rng.choice([0, 0, 1, 2, 3]) if "pins" in self.used else 0
        return replace(job, **dict(pins[:depth]))

    def _move(self, job_id, name, block, crane, source, target):
        ends = {}
        if isinstance(source, Stack):
            tier = len(self.stacks[source])
            self.stacks[source].pop()
            ends |= {"from_row": source.row, "from_tier": tier, "from_half": source.half}
            source = source.bay
        if isinstance(target, Stack):
            self.stacks[target].append(name)
            tier = len(self.stacks[target])
            ends |= {"to_row": target.row, "to_tier": tier, "to_half": target.half}
            target = target.bay
        times = self.shift.crane
        pick = round(self.now + times.travel_min(0, self.layout.most_bays + 1) + 0.2, 3)
        drop = round(pick + times.handle_min + times.travel_min(source, target), 3)
        self.now = drop + times.handle_min
        self.moves.append(Move(job_id, block, crane, source, target, pick, drop, name, **ends))
