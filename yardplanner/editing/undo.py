"""Undo and redo. An open shift never changes, so a step remembers the one to go back to.

Past the steps that are remembered, as after a restart, a run's stored history takes over.
"""

from collections import deque
from dataclasses import replace
from typing import NamedTuple

from yardplanner.editing.open_shift import OpenShift

MOST_REMEMBERED = 30


class _Remembered(NamedTuple):
    what: str
    open_shift: OpenShift


class UndoHistory:
    def __init__(self) -> None:
        self._done: deque[_Remembered] = deque(maxlen=MOST_REMEMBERED)
        self._undone: deque[_Remembered] = deque(maxlen=MOST_REMEMBERED)

    def record(self, what: str, before: OpenShift) -> None:
        self._done.append(_Remembered(what, before))
        self._undone.clear()

    def copy(self) -> "UndoHistory":
        copy = UndoHistory()
        copy._done, copy._undone = self._done.copy(), self._undone.copy()
        return copy

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()

    def next_undo(self, open_shift: OpenShift) -> str | None:
        if self._done:
            return self._done[-1].what
        return open_shift.copy.next_undo if open_shift.copy else None

    def next_redo(self, open_shift: OpenShift) -> str | None:
        if self._undone:
            return self._undone[-1].what
        return open_shift.copy.next_redo if open_shift.copy else None

    def undo(self, open_shift: OpenShift) -> OpenShift:
        return _travel(
            open_shift, "undo", self.next_undo(open_shift) or "", self._done, self._undone
        )

    def redo(self, open_shift: OpenShift) -> OpenShift:
        return _travel(
            open_shift, "redo", self.next_redo(open_shift) or "", self._undone, self._done
        )


def _travel(
    open_shift: OpenShift,
    action: str,
    what: str,
    ahead: deque[_Remembered],
    behind: deque[_Remembered],
) -> OpenShift:
    from yardplanner.store.working_copy import Action, Step

    copy = open_shift.copy
    if ahead:
        target = ahead[-1].open_shift
        if copy and target.copy and target.run_home is open_shift.run_home:
            # A run's history only grows, so it goes on from the present one.
            steps = () if target.run is copy.run else (Step(Action(action), what),)
            target = replace(target, copy=replace(target.copy, history=copy.history + steps))
    elif copy:
        target = open_shift.with_stored_copy(
            copy.undone() if action == Action.UNDO else copy.redone()
        )
    else:
        return open_shift
    target = target.succeeding(open_shift)
    if ahead:
        ahead.pop()
    behind.append(_Remembered(what, open_shift))
    return target
