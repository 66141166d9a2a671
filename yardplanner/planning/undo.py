"""Undo and redo. Shifts and runs never change, so a step only has to remember two of each."""

from collections import deque
from dataclasses import replace
from typing import NamedTuple

from yardplanner.model.run import Run
from yardplanner.model.shift import Shift

MOST_STEPS = 50


class Page(NamedTuple):
    """A shift as it is now, and the run that is open with it."""

    shift: Shift
    run: Run | None = None
    run_key: int | None = None  # of the stored run that this one is, or was edited from

    @classmethod
    def of(cls, subject: Run | Shift) -> "Page":
        return cls(subject.shift, subject) if isinstance(subject, Run) else cls(subject)

    @property
    def shown(self) -> Shift:
        return self.run.shift if self.run else self.shift

    @property
    def is_outdated(self) -> bool:
        """Whether the shift has changed since the run was planned, in more than its name."""
        return replace(self.shown, name=self.shift.name) != self.shift


class Step(NamedTuple):
    what: str
    before: Page
    after: Page


class UndoHistory:
    def __init__(self) -> None:
        self._done: deque[Step] = deque(maxlen=MOST_STEPS)
        self._undone: list[Step] = []

    @property
    def to_undo(self) -> Step | None:
        return self._done[-1] if self._done else None

    @property
    def to_redo(self) -> Step | None:
        return self._undone[-1] if self._undone else None

    def record(self, what: str, before: Page, after: Page) -> None:
        self._done.append(Step(what, before, after))
        self._undone.clear()

    def undo(self) -> Step:
        self._undone.append(self._done.pop())
        return self._undone[-1]

    def redo(self) -> Step:
        self._done.append(self._undone.pop())
        return self._done[-1]

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()
