"""The variables of the exact model: slots, pick times, and the order of two moves."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.bounds.imbalance import least_imbalance
from yardplanner.engine.bounds.tasks import tasks_of
from yardplanner.engine.core.durations import end_of, travel
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import NONE, Floats, Records, State
from yardplanner.engine.exact.linear import ALWAYS, LinearModel, Sum, total
from yardplanner.engine.problem import Problem

_SPARE_MIN = 1e-4  # so that rounding never shuts the starting plan out of its own windows


class MoveFields(NamedTuple):
    """The columns of a move that the model reads, as plain values, which are far quicker."""

    block: int
    side: int
    zone: int
    from_bay: float
    to_bay: float
    pick: float
    follows: int
    pin: int
    container_class: int
    announced_slot: int
    sea_change: int
    minds_closures: bool
    weight: float
    ideal: float
    due: float


class MoveVariables(NamedTuple):
    number: int
    record: MoveFields  # in the starting plan
    pick: Sum
    drop: Sum
    end: Sum
    to_bay: Sum
    blocks: dict[int, Sum]  # whether it is in each block that it may be in
    slots: dict[tuple[int, int], Sum]  # of a free move

    @property
    def turn(self) -> Sum:
        """When its operation in the transfer zone starts."""
        return self.drop if self.record.zone > 0 else self.pick


class Decisions:
    """`start` is any schedule. It gives the hints, and time windows that hold every better one."""

    def __init__(self, problem: Problem, start: State, model: LinearModel) -> None:
        self.model, self.blank, self.start = model, problem.blank, start
        self.yard = start.yard
        self.least_imbalance = least_imbalance(self.blank)
        tasks = tasks_of(self.blank, problem.sequence)
        self.past_end = float(self._ends(start)[self.yard.open_moves :].max(initial=0.0))
        latest, self.latest_end = self._windows(tasks)
        self.moves = [
            self._variables(number, float(first), float(last))
            for number, (first, last) in enumerate(zip(tasks["release"], latest, strict=True))
        ]
        self._orders: dict[tuple[int, int], Sum] = {}

    def precedes(self, one: MoveVariables, other: MoveVariables) -> Sum:
        """Whether one move comes before another on their crane, or in the zone (29, 30)."""
        if one.number > other.number:
            return 1 - self.precedes(other, one)
        pair = one.number, other.number
        if pair not in self._orders:
            same_crane = one.record.side == other.record.side
            lead = other.pick - one.pick if same_crane else other.turn - one.turn
            if other.record.follows == one.number or self.model.least(lead) > 0:
                self._orders[pair] = ALWAYS
            elif one.record.follows == other.number or self.model.most(lead) < 0:
                self._orders[pair] = Sum()
            else:
                hint = self.model.hinted(lead) > 0
                self._orders[pair] = self.model.binary(f"before_{pair[0]}_{pair[1]}", hint)
        return self._orders[pair]

    def turn(self, block: int) -> float:
        return float(self.blank.blocks[block].turn)

    def travels(self, from_bay: Sum, to_bay: float) -> list[Sum]:
        """Linear expressions, the greatest of which is the time of a travel."""
        distance, model = from_bay - to_bay, self.model
        signs = [1] * (model.most(distance) >= 0) + [-1] * (model.least(distance) < 0)
        return [self._travel(sign * distance) for sign in signs]

    def _travel(self, distance: Sum) -> Sum:
        standing = travel(self.yard, 0, 0)
        return distance * (travel(self.yard, 0, 1) - standing) + standing

    def _ends(self, state: State) -> Floats:
        return end_of(self.yard, state.moves)

    def _windows(self, tasks: Records) -> tuple[Floats, float]:
        """The latest pick of each move, and the latest end, in a plan as good as the start."""
        yard = self.yard
        soonest_end = max(
            self.past_end, (tasks["release"] + tasks["duration"] + tasks["tail"]).max(initial=0)
        )
        slack = score(self.start).cost - yard.imbalance_price * self.least_imbalance
        slack += _SPARE_MIN - yard.makespan_price * soonest_end
        # Done one at a time after the last outage, each move takes at most this long.
        longest = (
            3 * (yard.handle_min + yard.setup_min + yard.crossing) + self.blank.blocks.turn.max()
        )
        free = max(self.blank.blocks.land_turn.max(), self.blank.blocks.sea_turn.max())
        end = max(soonest_end, free, self.blank.stoppages.end.max(initial=0)) + len(tasks) * longest
        if yard.makespan_price:
            end = min(end, soonest_end + slack / yard.makespan_price)
        end = max(end, self._ends(self.start).max(initial=0.0)) + _SPARE_MIN
        by_wait = np.divide(
            slack, tasks["weight"], out=np.full(len(tasks), np.inf), where=tasks["weight"] > 0
        )
        return np.minimum(tasks["ideal"] + by_wait, end - tasks["duration"] - tasks["tail"]), float(
            end
        )

    def _variables(self, number: int, earliest: float, latest: float) -> MoveVariables:
        model, yard, row = self.model, self.yard, self.start.moves[number]
        record = MoveFields(*(row[name].item() for name in MoveFields._fields))
        pick = model.number(f"pick_{number}", earliest, latest, record.pick)  # 8, 10, 11
        blocks, slots, to_bay = {record.block: ALWAYS}, {}, Sum(record.to_bay)
        if number < yard.free_moves:
            bays = self.blank.bays
            is_open = (bays.takes & record.container_class != 0) & (bays.room > 0)
            slots = {
                (block, bay): model.binary(
                    f"slot_{number}_{block}_{bay}", (block, bay) == (record.block, record.to_bay)
                )
                for block, bay in np.argwhere(is_open).tolist()
                if record.pin in (NONE, block)
            }
            model.equal("one_slot", total(slots.values()), 1)  # 2
            blocks = {}
            for block in sorted({block for block, _ in slots}):
                blocks[block] = model.binary(f"block_{number}_{block}", block == record.block)
                model.equal(
                    "block", blocks[block], total(x for s, x in slots.items() if s[0] == block)
                )  # 3
            numbers = [bay for _, bay in slots]
            to_bay = model.number(
                f"bay_{number}", min(numbers), max(numbers), record.to_bay, whole=True
            )
            model.equal("bay", to_bay, total(bay * x for (_, bay), x in slots.items()))  # 4
        distance = to_bay if slots else Sum(abs(record.to_bay - record.from_bay))
        drop = pick + yard.handle_min + self._travel(distance)  # 12, 13, 15, 16
        return MoveVariables(
            number, record, pick, drop, drop + yard.handle_min, to_bay, blocks, slots
        )
