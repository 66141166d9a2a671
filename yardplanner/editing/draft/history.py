"""Undo and redo within the editor."""

from yardplanner.editing.draft.shift_draft import Draft

_MOST_REMEMBERED = 100


class DraftHistory:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._states, self._place = [draft.contents()], 0
        self._typing_in: object = None

    @property
    def can_undo(self) -> bool:
        return self._place > 0

    @property
    def can_redo(self) -> bool:
        return self._place < len(self._states) - 1

    def record(self, typing_in: object = None) -> None:
        """Note an edit that has been made. Those that are typed in one field make one step."""
        contents = self._draft.contents()
        if contents == self._states[self._place]:
            return
        goes_on = typing_in is not None and typing_in is self._typing_in
        kept = self._states[: self._place + (not goes_on)]
        self._states = [*kept[-_MOST_REMEMBERED:], contents]
        self._place, self._typing_in = len(self._states) - 1, typing_in

    def undo(self) -> None:
        self._go_to(self._place - self.can_undo)

    def redo(self) -> None:
        self._go_to(self._place + self.can_redo)

    def _go_to(self, place: int) -> None:
        self._place, self._typing_in = place, None
        self._draft.restore(self._states[place])
