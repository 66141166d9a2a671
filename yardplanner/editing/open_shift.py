"""What a planner has open: a shift, perhaps one of its runs, and where both are stored."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from yardplanner.model.run import Run
from yardplanner.model.shift import Shift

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

    @classmethod
    def of(cls, subject: Run | Shift) -> OpenShift:
        return cls(subject.shift).with_run(subject) if isinstance(subject, Run) else cls(subject)

    @property
    def run(self) -> Run | None:
        return self.copy.run if self.copy else None

    @property
    def shown(self) -> Shift:
        return self.copy.run.shift if self.copy else self.shift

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
