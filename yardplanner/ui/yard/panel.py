"""The yard with its search box, colouring, brush and legend."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QSizePolicy, QWidget

from yardplanner.editing.typed_place import read_place
from yardplanner.model.cargo import ORDINARY_TYPES
from yardplanner.model.errors import InputError
from yardplanner.model.yard import Slot
from yardplanner.present.arrays.lookup import find_container
from yardplanner.present.inspector.container_details import found_in_words
from yardplanner.present.inspector.found_at import found_at
from yardplanner.present.yard.colouring import OF_BAY_RULES, Colouring, colourings_for
from yardplanner.present.yard.special_cargo import find_special
from yardplanner.ui.state.selected import Selection, container_of, selection_of
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.controls import column, row, tool_button
from yardplanner.ui.widgets.theme import themes
from yardplanner.ui.yard.bay_rule_brush import BrushBar
from yardplanner.ui.yard.legends import (
    SHADES_LEGEND,
    kinds_legend,
    marks_legend,
    room_legend,
    stacks_legend,
    uses_legend,
)
from yardplanner.ui.yard.palette import palette_of
from yardplanner.ui.yard.view import YardView


class YardPanel(QWidget):
    said = Signal(str)

    def __init__(self, view_model: ViewModel, chooser: SlotChooser) -> None:
        super().__init__()
        self._view_model, self._chooser = view_model, chooser
        self.view = YardView(view_model, chooser)
        self.brush = BrushBar(view_model)
        self.search = QLineEdit(placeholderText="Find a container", clearButtonEnabled=True)
        self.search.setFixedWidth(self.fontMetrics().horizontalAdvance("Find a container") + 34)
        self.search.setToolTip(
            "By its number, its job or its truck, a part of one, or its position.\n"
            "Or type reefer, empty, top-only, dangerous, or a class such as 5.1 (Ctrl+F)"
        )
        # Focus that another widget gives up must not land here, where it would swallow the keys.
        self.search.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.colouring = QComboBox()
        self.colouring.setAccessibleName("Colour the yard by")
        self.colouring.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._colourings: tuple[Colouring, ...] = ()
        self.kinds, self.room = (QLabel(textFormat=Qt.TextFormat.RichText) for _ in range(2))
        self.kinds.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.room.setWordWrap(True)
        for legend in (self.kinds, self.room):
            legend.setProperty("role", "muted")
            legend.setIndent(6)
        self._top = row(self.search, self.colouring, (self.kinds, 1), spacing=4)
        self.setLayout(
            column(self._top, self.brush, (self.view, 1), self.room, margins=0, spacing=2)
        )

        self.search.returnPressed.connect(self._find)
        self.colouring.activated.connect(self._colour)
        self.view.painted.connect(self._paint)
        self.brush.done.connect(self.end_painting)
        view_model.planning_changed.connect(self._make_way_for_plan)
        view_model.changed.connect(self._offer_colourings)
        view_model.colouring_changed.connect(self._show_legends)
        themes.changed.connect(self._show_legends)
        chooser.changed.connect(self._show_legends)
        self._offer_colourings()

    def add_buttons(self, actions: Iterable[QAction]) -> None:
        for action in actions:
            self._top.addWidget(tool_button(action))

    def begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def begin_painting(self) -> None:
        self.view.is_painting = True
        self.brush.show()
        if self._view_model.colouring not in OF_BAY_RULES:
            self._view_model.colour_by(Colouring.TYPE)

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
        if use.types != ORDINARY_TYPES or use.length_ft in (20, 45):
            self._view_model.colour_by(
                Colouring.LENGTH if use.types == ORDINARY_TYPES else Colouring.TYPE
            )

    def _offer_colourings(self) -> None:
        shift = self._view_model.shift
        if (offered := colourings_for(shift) if shift else (Colouring.STOCK,)) != self._colourings:
            self._colourings = offered
            self.colouring.clear()
            self.colouring.addItems([f"By {colouring}" for colouring in offered])
            self._view_model.colour_by(offered[0])
        self._show_legends()

    def _colour(self, index: int) -> None:
        self._view_model.colour_by(self._colourings[index])

    def _find(self) -> None:
        view_model, text = self._view_model, self.search.text()
        if self._find_special(text) or self._find_place(text):
            return
        if (playback := view_model.playback) and (name := find_container(playback.shift, text)):
            view_model.select(selection_of(playback.shift, name))
            self.view.follow()
            self.view.setFocus()
            self.said.emit(found_in_words(playback, name, view_model.minute))
        elif text.strip():
            self.search.selectAll()
            self.said.emit(f"No container, job, truck or position in this shift matches “{text}”.")

    def _find_special(self, text: str) -> bool:
        """Colours all of a kind or a class, and selects the next of them at each Enter."""
        view_model, playback = self._view_model, self._view_model.playback
        if playback is None or text.strip() in playback.shift.jobs_by_container:
            return False
        if (found := find_special(playback, text, view_model.minute)) is None:
            return False
        if not found.names:
            self.said.emit(f"This shift has no {found.what} container.")
            return True
        chosen = container_of(playback.shift, view_model.selection)
        place = (found.names.index(chosen) + 1) % len(found.names) if chosen in found.names else 0
        if playback.stacks:
            view_model.colour_by(Colouring.DANGER if found.is_dangerous else Colouring.CARGO_TYPE)
        view_model.select(selection_of(playback.shift, name := found.names[place]))
        self.view.follow()
        count = f"{found.what[0].upper()}{found.what[1:]}, {place + 1:,} of {len(found.names):,}"
        words = found_in_words(playback, name, view_model.minute)
        self.said.emit(f"{count}; Enter finds the next. {words}")
        return True

    def _find_place(self, text: str) -> bool:
        """Selects what stands at a position at the time cursor, or else its bay."""
        view_model, playback = self._view_model, self._view_model.playback
        if playback is None or text.strip() in playback.shift.jobs_by_container:
            return False
        try:
            place = read_place(text, playback.shift.layout)
        except InputError:
            return False
        if place.bay is None:
            return False
        found = found_at(playback, Slot(place.block, place.bay), *place[2:], view_model.minute)
        if found.container:
            view_model.select(selection_of(playback.shift, found.container))
        elif found.slot:
            view_model.select(Selection((), *found.slot))
        if found.slot:
            self.view.follow()
            self.view.setFocus()
        self.said.emit(found.words)
        return True

    def _show_legends(self) -> None:
        prepared, colouring = self._view_model.prepared, self._view_model.colouring
        self._show_kinds()
        if colouring in self._colourings:
            self.colouring.setCurrentIndex(self._colourings.index(colouring))
        if prepared is None:
            self.room.clear()
            return
        shift, plan, theme = prepared.shift, prepared.plan, themes.current
        if not shift.layout.has_stacks:
            legend = room_legend(prepared.room, colouring, theme, is_planned=bool(plan))
        elif self._chooser.held:
            legend = "Zoomed in, each stack shows its height at the time cursor."
        elif colouring in OF_BAY_RULES:
            legend = uses_legend(shift.layout, colouring, theme)
        else:
            legend = stacks_legend(palette_of(prepared.playback, colouring, theme), theme)
        marks = marks_legend(shift, prepared.pinned, theme, is_planned=bool(plan))
        self.room.setText(f"{marks} &nbsp; &nbsp; {legend}" if marks else legend)

    def _show_kinds(self) -> None:
        prepared = self._view_model.prepared
        legend = kinds_legend(prepared.shift, prepared.kinds, themes.current) if prepared else ""
        self.kinds.setText(SHADES_LEGEND if self._chooser.held else legend)
        self.kinds.setToolTip(self.kinds.text())
