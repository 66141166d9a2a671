"""A rough count, before any plan, of the time that each crane has to spare in each hour."""

import math
from collections.abc import Iterable

from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.stacks.itinerary import JobRoute

PERIOD_MIN = 60
_BUSIEST = 0.7  # of a crane's time; beyond that, queues grow fast
_DIG_BAYS = 3  # how far a reshuffle usually goes


class SpareTime:
    def __init__(self, shift: Shift, routes: Iterable[JobRoute]) -> None:
        self._shift = shift
        self.periods = range(math.ceil(shift.horizon_min / PERIOD_MIN))
        self._spare = {
            (block, side): [self._working_min(block, side, period) for period in self.periods]
            for block in shift.layout.blocks
            for side in Side
        }
        for route in routes:
            blocks = [route.block] if route.block else shift.layout.blocks
            period = min(int(route.job.called_min // PERIOD_MIN), self.periods[-1])
            on_top = route.cargo if route.before is None else None
            for side in filter(None, (route.from_side, route.to_side)):
                digs = on_top if isinstance(on_top, Container) and side is route.from_side else None
                minutes = self.work_min(blocks[0], side, digs, route.job.kind)
                for block in blocks:
                    self._spare[block, side][period] -= minutes / len(blocks)
        for spare in self._spare.values():  # work that an hour cannot hold runs on into the next
            for period in self.periods[1:]:
                spare[period] += min(0.0, spare[period - 1])

    def work_min(self, block: str, side: Side, container: Container | None, kind: Kind) -> float:
        """Of one crane, there and back, with the digging for a container of the opening stock."""
        crane, shape = self._shift.crane, self._shift.layout.shape(block)
        bays = shape.bays_of(shape.crane_for(side))
        bay = container.bay if container else bays[len(bays) // 2]
        end = shape.transfer_point if kind is Kind.RELAY else shape.lane(side)
        above = len(self._shift.stacks[container.stack]) - container.tier if container else 0
        one_dig = 2 * (crane.handle_min + crane.travel_min(0, _DIG_BAYS))
        return 2 * (crane.handle_min + crane.travel_min(bay, end)) + above * one_dig

    def idlest_block(self) -> str:
        """Of those that have relays."""
        layout = self._shift.layout
        blocks = (block for block in layout.blocks if not layout.has_one_crane(block))
        return max(blocks, key=lambda block: min(sum(self._spare[block, side]) for side in Side))

    def book_relay(
        self,
        block: str,
        from_side: Side,
        container: Container | None,
        since_min: float,
        until_min: float = MAX_MINUTES,
    ) -> int | None:
        """The hour, if any, in which both cranes have the most time left for a relay."""
        needs = {
            from_side: self.work_min(block, from_side, container, Kind.RELAY),
            from_side.other: self.work_min(block, from_side.other, None, Kind.RELAY),
        }

        def left_in(period: int) -> float:
            return min(self._spare[block, side][period] - need for side, need in needs.items())

        periods = self.periods[math.ceil(since_min / PERIOD_MIN) : int(until_min // PERIOD_MIN)]
        period = max(periods, key=left_in, default=None)
        if period is None or left_in(period) < 0:
            return None
        for side, need in needs.items():
            self._spare[block, side][period] -= need
        return period

    def _working_min(self, block: str, side: Side, period: int) -> float:
        begin, end = period * PERIOD_MIN, min((period + 1) * PERIOD_MIN, self._shift.horizon_min)
        outages = self._shift.outages_of(block, side)
        out = sum(max(0.0, min(end, one.to_min) - max(begin, one.from_min)) for one in outages)
        return _BUSIEST * max(0.0, end - begin - out)
