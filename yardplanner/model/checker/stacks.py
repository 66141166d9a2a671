"""The rules of a yard of stacks, by playing every move on stacks of the checker's own."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from operator import attrgetter
from typing import Any

from yardplanner.model.cargo import Cargo
from yardplanner.model.checker.case import Block, Breach, Case
from yardplanner.model.checker.figures import Tally
from yardplanner.model.checker.segregation import Stay, check_segregation
from yardplanner.model.plan import Move

Place = tuple[float, int | None, int | None]  # bay, row and half


def check_stacks(case: Case, block: Block, tally: Tally) -> list[Breach]:
    """Also adds the figures of the stacks as they end."""
    stacks = Stacks(case, block)
    breaches = [*_check_pins(block), *stacks.play(), *check_segregation(case, stacks.dangerous)]
    tally.add("blockers", stacks.blockers())
    tally.add("exposed", stacks.exposed())
    return breaches


class Stacks:
    """The containers in each stack of a block from the ground up, and what is known of each."""

    def __init__(self, case: Case, block: Block) -> None:
        self.case, self.block, containers = case, block, case.containers[block.name]
        self.cargo: dict[str, Cargo] = {c.container: c for c in containers}
        self.stacks: dict[Place, list[str]] = defaultdict(list)
        for c in sorted(containers, key=attrgetter("tier")):
            self.stacks[c.bay, c.row, c.half].append(c.container)
        # A container in half 3 stands across its bay and the next, and closes its row in both.
        self._covered = {
            (bay, c.row): c.container
            for c in containers
            if c.half == 3
            for bay in (c.bay, c.bay + 1)
        }
        # Every stay of dangerous goods in a stack, and those that have not ended.
        self._staying = {
            c.container: Stay(c.container, c.imdg, c.stack) for c in containers if c.imdg
        }
        self.dangerous = list(self._staying.values())

    def play(self) -> Iterator[Breach]:
        """One crane serves a stack, so its moves there come in pick order."""
        for move in self.block.sound_moves:
            name, job = move.container or "", self.case.jobs.get(move.job or "")
            if move.from_row is not None:
                yield from self._pick(move, name)
            elif job and (job.in_zone or job.kind != "relay"):
                self.cargo[name] = job
            if move.to_row is not None and name in self.cargo:
                yield from self._drop(move, name)

    def blockers(self) -> int:
        """How many containers stand anywhere above one that leaves sooner."""
        dwell_min, count = self.case.shift.dwell_min, 0
        for stack in self.stacks.values():
            soonest = None
            for cargo in map(self.cargo.__getitem__, stack):
                leaves_min = dwell_min if cargo.leaves_min is None else cargo.leaves_min
                turn = leaves_min, -((cargo.weight_kg or 0) // 5000)
                if soonest is not None and soonest < turn:
                    count += 1
                else:
                    soonest = turn
        return count

    def exposed(self) -> int:
        """How many containers stand over `step_tiers` above both stacks beside theirs."""
        heights = {place: len(stack) for place, stack in self.stacks.items()}

        def shelter(bay: float, row: int, half: int | None) -> int:
            whole, first, second = (heights.get((bay, row, h), 0) for h in (None, 1, 2))
            second = second or heights.get((bay, row, 3), 0)
            return whole or {None: min(first, second), 1: first}.get(half, second)

        count, step = 0, self.case.shift.layout.step_tiers
        for (bay, row, half), height in heights.items():
            if height > step and row is not None:
                beside = max(shelter(bay, row - 1, half), shelter(bay, row + 1, half))
                count += max(0, height - beside - step)
        return count

    def _in_words(self, place: Place) -> str:
        bay, row, half = place
        return self.case.shift.layout.notation.in_block((self.block.name, int(bay), row or 0, half))

    def _pick(self, move: Move, name: str) -> Iterator[Breach]:
        place = move.from_bay, move.from_row, move.from_half
        stack = self.stacks[place]
        if name not in stack:
            yield Breach.by(move, "stock", f"{name} is not in {self._in_words(place)}")
            return
        if name != stack[-1]:
            yield Breach.by(
                move, "buried", f"{name} is under {stack[-1]} in {self._in_words(place)}"
            )
        elif move.from_tier != len(stack):
            true, stated = map(self.block.notation.tier, (len(stack), move.from_tier or 0))
            cause = f"{name} is in tier {true} of {self._in_words(place)}, not {stated}"
            yield Breach.by(move, "tier", cause)
        stack.remove(name)
        if stay := self._staying.pop(name, None):
            stay.until_min = move.pick_min

    def _drop(self, move: Move, name: str) -> Iterator[Breach]:
        place = move.to_bay, move.to_row, move.to_half
        self.stacks[place].append(name)
        if (classes := self.cargo[name].imdg) and move.to_stack:
            self._staying[name] = Stay(name, classes, move.to_stack, move)
            self.dangerous.append(self._staying[name])
        for rule, cause in self._faults_of_drop(move, self.cargo[name], len(self.stacks[place])):
            yield Breach.by(
                move, rule, f"in {self._in_words(place)}, {name} {cause}", move.drop_min
            )

    def _faults_of_drop(self, move: Move, cargo: Cargo, tier: int) -> Iterator[tuple[str, str]]:
        block, bay, length_ft = self.block, int(move.to_bay), cargo.length_ft
        lands = f"lands in tier {block.notation.tier(tier)}"
        if move.to_tier != tier:
            yield "tier", f"{lands}, not {block.notation.tier(move.to_tier or 0)}"
        if tier > (tiers := block.tiers):
            yield "height", f"{lands}, and a stack is at most {tiers} high"
        if across := self._covered.get((bay, move.to_row or 0)):
            yield "covered", f"is put in a row where {across} began the shift across two bays"
        if move.to_half not in ((1, 2) if length_ft == 20 else (None,)):
            yield "half", f"is {length_ft} ft; those of 20 ft stand in a half, and no others"
        for half in (None, 1, 2):
            stack = self.stacks.get((bay, move.to_row, half))
            if stack and (other_ft := self.cargo[stack[0]].length_ft) != length_ft:
                yield "length", f"is {length_ft} ft, and {stack[0]} in that row {other_ft} ft"
                break
        if move.pick_min < self.case.replanned_min:
            return  # it happened, whatever has been closed or set aside since
        if block.is_closed(bay, move.drop_min):
            yield "closed", "is put in a closed bay"
        if not block.takes(bay, cargo):
            yield "bay rule", f"is {length_ft} ft {cargo.type}, which the bay does not take"
        rule = block.bay_rule(bay)
        if rule and rule.max_tier and tier > rule.max_tier:
            yield "bay rule", f"{lands}, and the bay's max_tier is {rule.max_tier}"
        if cargo.needs_power and (use := block.use(bay)) and "reefer" not in use[1]:
            yield "power", "needs power, and the bay takes no reefers"
        if tier > 1:
            below = self.stacks[bay, move.to_row, move.to_half][-2]
            if self.cargo[below].top_only:
                yield "top only", f"is put on {below}, on which nothing may stand"
            is_on_empty = self.cargo[below].type == "empty" and cargo.type != "empty"
            if is_on_empty and not self.case.shift.layout.laden_on_empty:
                yield "laden on empty", f"is laden, and is put on {below}, which is empty"


def _check_pins(block: Block) -> Iterator[Breach]:
    for job, (*_, last) in block.routed.values():
        bay = job.bay if job.kind == "inbound" else job.to_bay
        pins: list[tuple[str, Any, Any, Callable[[Any], str]]]
        pins = [("block", job.block, last.block, str)]
        if last.to_row is not None:
            pins.append(("bay", bay, int(last.to_bay), block.notation.bay))
            pins.append(("row", job.to_row, last.to_row, partial(block.notation.row, block.name)))
        for name, pinned, used, spelt in pins:
            if pinned not in (None, used):
                cause = f"it uses {name} {spelt(used)}, but is pinned to {spelt(pinned)}"
                yield Breach.by(last, "pin", cause)
