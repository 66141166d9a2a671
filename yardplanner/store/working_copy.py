"""A run as the planner has edited it, with every step that led there."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import Self

from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError
from yardplanner.model.run import Run
from yardplanner.model.validation import require_well_formed
from yardplanner.store.difference import difference, with_differences
from yardplanner.store.errors import decoding
from yardplanner.store.records import now


class Action(StrEnum):
    EDIT = "edit"
    UNDO = "undo"
    REDO = "redo"


@dataclass(frozen=True)
class Step:
    action: Action
    description: str  # of the edit that was made, undone or redone
    made_at: datetime = field(default_factory=now)
    # Tells this step from one that another window made at the same point.
    token: str = field(default_factory=lambda: secrets.token_hex(8), repr=False)
    difference: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class WorkingCopy:
    """It never changes and knows no file, so a save that fails loses nothing.

    The history only grows: an undo is a step like any other.
    """

    original: Run
    run: Run
    history: tuple[Step, ...] = ()

    @classmethod
    def of(cls, original: Run, history: Iterable[Step] = ()) -> Self:
        """The copy that a history leads to, checked."""
        steps = tuple(history)
        with decoding("the history of edits"):
            differences = [edit.difference or "" for edit in _stacks(steps)[0]]
            if not differences:
                return cls(original, original, steps)
            run = with_differences(original, differences)
            require_well_formed(run.shift)
        return cls(original, replace(run, plan=checked(run.shift, run.plan)), steps)

    @property
    def next_undo(self) -> str | None:
        done = _stacks(self.history)[0]
        return done[-1].description if done else None

    @property
    def next_redo(self) -> str | None:
        undone = _stacks(self.history)[1]
        return undone[-1].description if undone else None

    def edited(self, run: Run, description: str, *, already_checked: bool = False) -> Self:
        """`already_checked` spares a run that comes straight from planning a second check."""
        if not already_checked:
            require_well_formed(run.shift)
            run = replace(run, plan=checked(run.shift, run.plan))
        step = Step(Action.EDIT, description, difference=difference(self.run, run))
        with_differences(self.run, [step.difference or ""])  # it must be possible to read it back
        return replace(self, run=run, history=(*self.history, step))

    def undone(self) -> Self:
        return self._after(Action.UNDO, self.next_undo)

    def redone(self) -> Self:
        return self._after(Action.REDO, self.next_redo)

    def _after(self, action: Action, description: str | None) -> Self:
        if description is None:
            raise InputError(f"there is nothing to {action}")
        return self.of(self.original, (*self.history, Step(action, description)))


def _stacks(history: Iterable[Step]) -> tuple[list[Step], list[Step]]:
    """The edits in force, and those that can be redone, each with the next at its end."""
    done: list[Step] = []
    undone: list[Step] = []
    for step in history:
        if step.action is Action.EDIT:
            done.append(step)
            undone.clear()
        elif step.action is Action.UNDO:
            undone.append(done.pop())
        else:
            done.append(undone.pop())
    return done, undone
