"""Undo and redo. Pages never change, so a step only has to remember the one to go back to.

Past the steps that are remembered, as after a restart, a run's stored history takes over.
"""

from collections import deque
from dataclasses import replace
from typing import NamedTuple

from yardplanner.editing.open_shift import Page

MOST_REMEMBERED = 30


class _Turn(NamedTuple):
    what: str
    page: Page


class UndoHistory:
    def __init__(self) -> None:
        self._done: deque[_Turn] = deque(maxlen=MOST_REMEMBERED)
        self._undone: deque[_Turn] = deque(maxlen=MOST_REMEMBERED)

    def record(self, what: str, before: Page) -> None:
        self._done.append(_Turn(what, before))
        self._undone.clear()

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()

    def next_undo(self, page: Page) -> str | None:
        if self._done:
            return self._done[-1].what
        return page.copy.next_undo if page.copy else None

    def next_redo(self, page: Page) -> str | None:
        if self._undone:
            return self._undone[-1].what
        return page.copy.next_redo if page.copy else None

    def undo(self, page: Page) -> Page:
        return _turn(page, "undo", self.next_undo(page) or "", self._done, self._undone)

    def redo(self, page: Page) -> Page:
        return _turn(page, "redo", self.next_redo(page) or "", self._undone, self._done)


def _turn(page: Page, action: str, what: str, ahead: deque[_Turn], behind: deque[_Turn]) -> Page:
    from yardplanner.store.working_copy import Action, Step

    copy = page.copy
    if ahead:
        target = ahead.pop().page
        if copy and target.copy and target.run_home is page.run_home:
            # A run's history only grows, so it goes on from the present one.
            steps = () if target.run is copy.run else (Step(Action(action), what),)
            target = replace(target, copy=replace(target.copy, history=copy.history + steps))
    elif copy:
        target = page.with_copy(copy.undone() if action == Action.UNDO else copy.redone())
    else:
        return page
    behind.append(_Turn(what, page))
    return target
