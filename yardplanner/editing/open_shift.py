"""What a planner has open: a shift, perhaps one of its runs, and where both are stored."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property
from typing import TYPE_CHECKING

from yardplanner.model.checker import check_so_far
from yardplanner.model.clock import clock
from yardplanner.model.errors import YardplannerError
from yardplanner.model.in_force import InForce, Revision
from yardplanner.model.past import Past
from yardplanner.model.room.shortages import shortages
from yardplanner.model.rules import Rules, Slots
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_plannable, require_well_formed

# The store is slow to import, so the window leaves that to another thread.
if TYPE_CHECKING:
    from yardplanner.store.working_copy import Step, WorkingCopy
    from yardplanner.store.workspace import StoredShift, Workspace


@dataclass(eq=False)
class ShiftHome:
    """Filled in when the shift is first saved, and shared by all its later states."""

    workspace: Workspace | None = None
    stored: StoredShift | None = None
    names: dict[str, str] = field(default_factory=dict)  # for a copy that a conflict forced
    awaits_list: bool = False  # it was made here, and Import adds to it


@dataclass(eq=False)
class RunHome:
    name: str = ""
    id: int | None = None
    shift_id: int | None = None
    saved_history: tuple[Step, ...] | None = None


@dataclass(frozen=True, eq=False)
class OpenShift:
    shift: Shift  # as it is now; the run has the one that it was planned for
    copy: WorkingCopy | None = None
    shift_home: ShiftHome = field(default_factory=ShiftHome)
    run_home: RunHome | None = None
    in_force: InForce | None = None  # once the shift has been issued
    is_what_if: bool = False  # it has, and this is not the run in force

    @classmethod
    def of(cls, subject: Run | Shift) -> OpenShift:
        return cls(subject.shift).with_run(subject) if isinstance(subject, Run) else cls(subject)

    @property
    def run(self) -> Run | None:
        return self.copy.run if self.copy else None

    @property
    def shown(self) -> Shift:
        return self.copy.run.shift if self.copy else self.shift

    @property
    def is_in_force(self) -> bool:
        return self.in_force is not None and not self.is_what_if

    @property
    def follows_clock(self) -> bool:
        return self.in_force is not None and self.in_force.follows_clock and not self.is_what_if

    @property
    def present_min(self) -> float:
        """Moves that start before this minute have happened."""
        settled = self.run.plan.settled_min if self.run else 0.0
        if self.in_force is None or self.is_what_if:
            return settled
        return max(settled, self.in_force.present_min)

    def locked_run(self) -> Run:
        """The run, settled up to the present. Whatever re-times a plan starts from this."""
        assert self.run is not None
        if self.present_min <= self.run.plan.settled_min:
            return self.run
        from yardplanner.planning.replanning.replan import locked_at

        return locked_at(self.run, self.present_min)

    @cached_property
    def is_outdated(self) -> bool:
        """Whether the shift has changed since the run was planned, in more than its name."""
        return replace(self.shown, name=self.shift.name) != self.shift

    @cached_property
    def needs_reissue(self) -> bool:
        """Whether the plan in force has moves other than those of its last work orders."""
        if self.in_force is None or self.is_what_if or self.run is None:
            return False
        issued, moves = self.in_force.latest.run.plan.moves, self.run.plan.moves
        return issued != moves and set(issued) != set(moves)

    def with_run(self, run: Run, name: str = "", *, is_what_if: bool = False) -> OpenShift:
        """A new run, whose shift becomes the latest. It follows the run in force as that."""
        from yardplanner.store.working_copy import WorkingCopy

        return replace(
            self,
            shift=run.shift,
            copy=WorkingCopy.of(run),
            run_home=RunHome(name),
            is_what_if=self.is_what_if or (is_what_if and self.in_force is not None),
        ).advanced(run.plan.settled_min)

    def without_run(self) -> OpenShift:
        if self.in_force:
            raise YardplannerError(
                "This shift has been issued, so it cannot be without its plan. "
                "Make the change with Edit shift, and then replan."
            )
        return replace(self, copy=None, run_home=None)

    def advanced(self, minute: float) -> OpenShift:
        """With the present moved on to this minute, if the run is in force."""
        if self.in_force is None or self.is_what_if or minute <= self.in_force.present_min:
            return self
        return replace(self, in_force=self.in_force.advanced(minute))

    def issued(self, at_min: float, slots: Slots, *, follows_clock: bool) -> OpenShift:
        """With this run in force, as the next revision of the work orders."""
        if problem := self.why_not_to_issue:
            raise YardplannerError(problem)
        assert self.run is not None
        earlier = self.in_force.revisions if self.in_force else ()
        number, at_min = earlier[-1].number + 1 if earlier else 1, max(at_min, self.present_min)
        revision = Revision(number, self.run, at_min, datetime.now(UTC), slots)
        in_force = InForce((*earlier, revision), at_min, follows_clock)
        return replace(self, in_force=in_force, is_what_if=False)

    @property
    def why_not_to_issue(self) -> str | None:
        if self.run is None or self.is_outdated:
            return "The shift has no plan as it is now. Plan it first."
        if self.run.plan.rules is Rules.PAPER:
            return "Paper rules let the cranes meet, so this plan cannot be issued."
        if self.is_what_if and self.in_force and self.in_force.has_begun(self.shift):
            return "The shift is under way on another run, so a what-if cannot be issued."
        return None

    def with_shift(self, shift: Shift) -> OpenShift:
        """The run stays as it was planned. If it is in force, the shift must fit its past."""
        if self.is_in_force and self.present_min > 0:
            so_far = self.locked_run().plan
            so_far = replace(so_far, moves=Past.of(so_far).moves)
            # What an earlier report has withdrawn is for the next replan to settle.
            known = {str(breach) for breach in check_so_far(self.shift, so_far)}
            if breaches := [b for b in map(str, check_so_far(shift, so_far)) if b not in known]:
                raise YardplannerError([f"{self._locked_words}.", *breaches])
        return replace(self, shift=shift)

    def succeeding(self, now: OpenShift) -> OpenShift:
        """This state, for an undo or a redo to return to from `now`. The present stays."""
        state = replace(self, in_force=now.in_force)
        if state.is_in_force and now.is_in_force and state.run and now.run:
            # Up to its own minute, a replan differs only by what was reported, rightly or not.
            since = max(state.run.plan.settled_min, now.run.plan.settled_min)
            made = [
                {move for move in run.plan.moves if since <= move.pick_min < now.present_min}
                for run in (state.run, now.run)
            ]
            if made[0] != made[1]:
                raise YardplannerError(f"That step is too far back. {now._locked_words}.")
        return state

    @property
    def _locked_words(self) -> str:
        present = clock(self.shift.start, self.present_min)
        return f"What was done before {present} is locked; tell what went otherwise with Replan"

    def with_stored_copy(self, copy: WorkingCopy) -> OpenShift:
        """As `with_copy`, for a run that has been read from the workspace."""
        run = with_own_proof(copy.run)
        original = run if copy.original is copy.run else with_own_proof(copy.original)
        return self.with_copy(replace(copy, original=original, run=run))

    def with_copy(self, copy: WorkingCopy) -> OpenShift:
        """The shift follows its run, unless the two have parted."""
        shift = self.shift if self.is_outdated else replace(copy.run.shift, name=self.shift.name)
        return replace(self, shift=shift, copy=copy)

    def edited(
        self,
        what: str,
        change: Callable[[Shift], Shift],
        retime: Callable[[Run], Run] | None = None,
    ) -> OpenShift:
        """With the shift changed, and the run re-timed and checked for it."""
        if self.copy is None:
            # A shift that has no plan as it is may need several edits before it has one.
            require = require_well_formed if shortages(self.shift) else require_plannable
            require(shift := change(self.shift))
            return replace(self, shift=shift)
        from yardplanner.planning.replanning.override import adapt

        old = self.locked_run()
        run = retime(old) if retime else adapt(old, change(old.shift))
        if run.shift == old.shift and run.plan.requests == old.plan.requests:
            return self
        edited = self.with_copy(self.copy.edited(run, what, already_checked=True))
        if self.is_outdated:
            require_well_formed(shift := change(self.shift))
            return replace(edited, shift=shift)
        return edited


def with_own_proof(run: Run) -> Run:
    """A stored bound proves nothing. One that would make a plan the best is worked out again."""
    if not run.plan.is_optimal:
        return run
    from yardplanner.planning.plan_from_file import run_from_plan

    return replace(run, plan=replace(run.plan, bound=run_from_plan(run.shift, run.plan).plan.bound))
