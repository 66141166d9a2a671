"""The relays that were worked out, each of which the planner can drop."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from yardplanner.model.shift import Shift
from yardplanner.planning.lists.from_lists import AddedRelay, RelayChoice
from yardplanner.present.lists import added_relays
from yardplanner.ui.importing.grid import Grid, GridColumn
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import column

_WIDTHS = (19, 33, 8, 12, 12, 10)
_HINT = "Untick a relay to drop it. A job that needs it is dropped with it."


class RelaysPage(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._start: datetime | None = None
        self._dropped: set[str] = set()
        columns = [
            GridColumn(title.capitalize(), width, partial(self._cell, number))
            for number, (title, width) in enumerate(zip(added_relays.HEADER, _WIDTHS, strict=True))
        ]
        columns[0] = columns[0]._replace(is_ticked=lambda one: one.relay.label not in self._dropped)
        self.grid = Grid("Relays", columns)
        self.setLayout(column(self.grid, plain_text.label(_HINT, role="muted")))
        self.grid.ticked.connect(self._toggle)

    @property
    def choice(self) -> RelayChoice:
        shown = {one.relay.label for one in self.grid.items}
        return RelayChoice(dropped=frozenset(self._dropped & shown))

    def show_relays(self, relays: Sequence[AddedRelay], shift: Shift) -> None:
        self._start = shift.start
        self._dropped = {one.relay.label for one in relays if one.is_dropped}
        self.grid.show_items(relays)

    def _cell(self, column: int, relay: AddedRelay) -> str:
        return added_relays.cells_of(relay, self._start)[column]

    def _toggle(self, added: AddedRelay) -> None:
        self._dropped ^= {added.relay.label}
        self.changed.emit()
