"""What a planner has open: a shift, perhaps one of its runs, and where both are stored."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from yardplanner.model.in_force import InForce
from yardplanner.model.room import shortages
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_plannable, require_well_formed

# The store is slow to import, so the window leaves that to another thread.
if TYPE_CHECKING:
    from yardplanner.store.working_copy import WorkingCopy
    from yardplanner.store.workspace import StoredShift, Workspace


@dataclass(eq=False)
class ShiftHome:
    """Filled in when the shift is first saved, and shared by all its later states."""

    workspace: Workspace | None = None
    stored: StoredShift | None = None
    names: dict[str, str] = field(default_factory=dict)  # for a copy that a conflict forced


@dataclass(eq=False)
class RunHome:
    name: str = ""
    id: int | None = None
    shift_id: int | None = None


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
        from yardplanner.planning.replan import locked_at

        return locked_at(self.run, self.present_min)

    @cached_property
    def is_outdated(self) -> bool:
        """Whether the shift has changed since the run was planned, in more than its name."""
        return replace(self.shown, name=self.shift.name) != self.shift

    def with_run(self, run: Run, name: str = "") -> OpenShift:
        """A new run, whose shift becomes the latest."""
        from yardplanner.store.working_copy import WorkingCopy

        return replace(self, shift=run.shift, copy=WorkingCopy.of(run), run_home=RunHome(name))

    def without_run(self) -> OpenShift:
        return replace(self, copy=None, run_home=None)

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
        from yardplanner.planning.override import adapt

        old = self.locked_run()
        run = retime(old) if retime else adapt(old, change(old.shift))
        if run.shift == old.shift:
            return self
        edited = self.with_copy(self.copy.edited(run, what, already_checked=True))
        if self.is_outdated:
            require_well_formed(shift := change(self.shift))
            return replace(edited, shift=shift)
        return edited
