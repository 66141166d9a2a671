"""The stacks as a move that starts at some minute finds them."""

from yardplanner.model.containers import Stack
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift


class StacksAt:
    """Lighter than a playback, for a question about a few stacks at one minute."""

    def __init__(self, shift: Shift, plan: Plan, minute: float) -> None:
        self._shift = shift
        self._changed: dict[Stack, list[str]] = {}
        self._brought_ft: dict[str, int] = {}
        for moves in plan.moves_by_crane.values():
            for move in (move for move in moves if move.pick_min < minute):
                name, job = move.container or "", shift.job_by_id.get(move.job or "")
                if job and job.brings_container:
                    self._brought_ft[name] = job.length_ft
                if source := move.from_stack:
                    self._changed[source] = self.names_in(source)[:-1]
                if target := move.to_stack:
                    self._changed[target] = [*self.names_in(target), name]

    def names_in(self, stack: Stack) -> list[str]:
        """From the ground up."""
        if stack in self._changed:
            return self._changed[stack]
        return [container.container for container in self._shift.stacks.get(stack, ())]

    def refusal(self, row: Stack, length_ft: int) -> str | None:
        """Why a row has no place for a container of this length."""
        whole, *halves = (self.names_in(row._replace(half=half)) for half in (None, 1, 2))
        held_ft = self._length_of(whole[0]) if whole else 20 if any(halves) else length_ft
        if held_ft != length_ft:
            return f"holds {held_ft} ft containers by then, not {length_ft} ft"
        lowest = min(map(len, halves)) if length_ft == 20 else len(whole)
        is_full = lowest >= self._shift.layout.max_tier(row.block, row.bay)
        return "is full by then" if is_full else None

    def _length_of(self, name: str) -> int:
        return self._brought_ft.get(name) or self._shift.container_by_name[name].length_ft
