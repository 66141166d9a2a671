"""The yard with its search box, colouring, brush and legend."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QSizePolicy, QVBoxLayout, QWidget

from yardplanner.model.containers import ORDINARY_TYPES
from yardplanner.model.yard import Slot
from yardplanner.present.lookup import jobs_of_container, room_left
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.controls import row, tool_button
from yardplanner.ui.widgets.theme import themes
from yardplanner.ui.yard.bay_rule_brush import BrushBar
from yardplanner.ui.yard.colouring import (
    SHADES_LEGEND,
    Colouring,
    kinds_legend,
    marks_legend,
    room_legend,
)
from yardplanner.ui.yard.view import YardView


class YardPanel(QWidget):
    said = Signal(str)

    def __init__(self, view_model: ViewModel, chooser: SlotChooser) -> None:
        super().__init__()
        self._view_model, self._chooser = view_model, chooser
        self.view = YardView(view_model, chooser)
        self.brush = BrushBar(view_model)
        self.search = QLineEdit(
            placeholderText="Find a container or truck", clearButtonEnabled=True
        )
        self.search.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Find a container or truck") + 34
        )
        # Focus that another widget gives up must not land here, where it would swallow the keys.
        self.search.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.colouring = QComboBox()
        self.colouring.setAccessibleName("Colour the bays by")
        self.colouring.addItems([f"By {colouring}" for colouring in Colouring])
        self.kinds, self.room = (QLabel(textFormat=Qt.TextFormat.RichText) for _ in range(2))
        self.kinds.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.room.setWordWrap(True)
        for legend in (self.kinds, self.room):
            legend.setProperty("role", "muted")
            legend.setIndent(6)
        self._top = row(self.search, self.colouring)
        self._top.addWidget(self.kinds, 1)
        self._top.setSpacing(4)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(self._top)
        column.addWidget(self.brush)
        column.addWidget(self.view, 1)
        column.addWidget(self.room)

        self.search.returnPressed.connect(self._find)
        self.colouring.currentIndexChanged.connect(self._colour)
        self.view.painted.connect(self._paint)
        self.brush.done.connect(self.end_painting)
        view_model.planning_changed.connect(self._make_way_for_plan)
        view_model.changed.connect(self._show_legends)
        themes.changed.connect(self._show_legends)
        chooser.changed.connect(self._show_kinds)
        self._show_legends()

    def add_buttons(self, actions: Iterable[QAction]) -> None:
        for action in actions:
            self._top.addWidget(tool_button(action))

    def begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def begin_painting(self) -> None:
        self.view.is_painting = True
        self.brush.show()
        if self.view.colouring is Colouring.STOCK:
            self.colour_by(Colouring.TYPE)

    def end_painting(self) -> None:
        self.view.is_painting = False
        self.brush.hide()

    def _make_way_for_plan(self, is_planning: bool) -> None:
        self.end_painting()
        if is_planning:
            self.view.setFocus()

    def _paint(self, slots: list[Slot]) -> None:
        self.brush.paint(slots)
        use = self.brush.use  # show the colours in which this stroke can be seen
        if use.types != ORDINARY_TYPES or use.length_ft != 40:
            self.colour_by(Colouring.LENGTH if use.types == ORDINARY_TYPES else Colouring.TYPE)

    def colour_by(self, colouring: Colouring) -> None:
        self.colouring.setCurrentIndex(list(Colouring).index(colouring))

    def _colour(self, index: int) -> None:
        self.view.colour_by(list(Colouring)[index])
        self._show_legends()

    def _find(self) -> None:
        shift, text = self._view_model.shift, self.search.text()
        if shift and (jobs := jobs_of_container(shift, text)):
            self._view_model.select_jobs(job.id for job in jobs)
            self.view.follow()
            self.view.setFocus()
            self.said.emit(f"Following {jobs[0].label}. Ctrl+J jumps to its pick.")
        elif text.strip():
            self.search.selectAll()
            self.said.emit(f"No container, job or truck in this shift matches “{text}”.")

    def _show_legends(self) -> None:
        shift, run = self._view_model.shift, self._view_model.run
        self._show_kinds()
        if shift:
            rooms = room_left(shift, run.plan if run else None)
            theme, is_planned = themes.current, run is not None
            room = room_legend(rooms, self.view.colouring, theme, is_planned=is_planned)
            marks = marks_legend(shift, theme, is_planned=is_planned)
            self.room.setText(f"{marks} &nbsp; &nbsp; {room}" if marks else room)
        else:
            self.room.clear()

    def _show_kinds(self) -> None:
        shift = self._view_model.shift
        legend = kinds_legend(shift, themes.current) if shift else ""
        self.kinds.setText(SHADES_LEGEND if self._chooser.job else legend)
        self.kinds.setToolTip(self.kinds.text())
