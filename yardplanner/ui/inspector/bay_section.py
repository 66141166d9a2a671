"""A bay in section: rows across and tiers up, with the spreader as the plan plays.

A container is dragged from here to another row, or out to the yard.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QSizePolicy, QToolTip, QWidget

from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.stacks import EMPTY
from yardplanner.model.yard import Slot
from yardplanner.present.inspector.container_details import stack_in_words, stack_on
from yardplanner.present.yard.colouring import caption_of
from yardplanner.present.yard.special_cargo import marks_of
from yardplanner.present.yard.spreader import Spreader, spreader_at
from yardplanner.ui.inspector.container_marks import (
    paint_corner,
    paint_exposure,
    write_on_container,
)
from yardplanner.ui.state.selected import container_of, selection_of
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.pens import CENTRED, font, outline, write
from yardplanner.ui.widgets.theme import KIND_MARKS, RESHUFFLE_MARK, mixed, themes
from yardplanner.ui.yard.palette import palette_of
from yardplanner.ui.yard.style import merit_colour, refusal_hatching, shades_of

_LINE = 13
_MARGIN = 2 * _LINE  # for the numbers of the rows and the tiers, and those two words
_TIER_PX, _MOST_HEIGHT = 28, 280
_WIDEST_ROW = 56
_HEADROOM = 2.0  # in tiers, for the gantry and what it carries
_NEAR_BAYS = 1.5  # a crane fades in from this far


class DrawnContainer(NamedTuple):
    rect: QRectF
    stack: Stack
    container: str


class BaySection(QWidget):
    """`bay_at` says which bay to show at a minute, so that the section can follow a container."""

    def __init__(
        self, chooser: SlotChooser, playback: Playback, bay_at: Callable[[float], Slot]
    ) -> None:
        super().__init__()
        self._chooser, view_model = chooser, chooser.view_model
        self._view_model, self._playback, self._bay_at = view_model, playback, bay_at
        self.slot = bay_at(view_model.minute)
        self.boxes: list[DrawnContainer] = []
        self._chosen = container_of(playback.shift, view_model.selection)
        self._pressed: DrawnContainer | None = None
        self._pressed_at = self._mouse = QPointF()
        self._has_picked_up = False
        self.setAccessibleName("The bay in section")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        view_model.minute_changed.connect(self._play)
        view_model.colouring_changed.connect(self._play)
        chooser.changed.connect(self._play)

    @property
    def is_dragging(self) -> bool:
        return self._has_picked_up and self._chooser.held is not None

    def sizeHint(self) -> QSize:
        tiers = self._playback.shift.layout.most_tiers + _HEADROOM
        return QSize(200, min(_MOST_HEIGHT, round(tiers * _TIER_PX)) + _MARGIN)

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._paint_frame(painter)
            self._paint_stacks(painter)
            if self.is_dragging:
                self._paint_choice(painter)
            else:
                self._paint_crane(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._pressed_at = self._box_at(event.position()), event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._mouse = event.position()
        distance = (self._mouse - self._pressed_at).manhattanLength()
        if self._pressed and distance >= QApplication.startDragDistance():
            name, self._pressed = self._pressed.container, None
            if held := self._chooser.move_for(name):
                self._chosen, self._has_picked_up = name, True
                self._chooser.begin(held)
        if self.is_dragging:
            self._chooser.carried_to.emit(self.mapToGlobal(self._mouse))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_dragging, self._has_picked_up = self.is_dragging, False
        if self._pressed:
            self._view_model.select(selection_of(self._playback.shift, self._pressed.container))
        elif was_dragging and (row := self._row_at(event.position())):
            self._chooser.choose(row)
        elif was_dragging:
            self._chooser.dropped_at.emit(self.mapToGlobal(event.position()))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            box, minute = self._box_at(QPointF(event.pos())), self._view_model.minute
            text = stack_in_words(self._playback, box.stack, minute) if box else ""
            QToolTip.showText(event.globalPos(), plain_text.tooltip(text), self)
            return True
        return super().event(event)

    def _play(self) -> None:
        if not self.is_dragging:
            self.slot = self._bay_at(self._view_model.minute)
        self.update()

    def _row_at(self, point: QPointF) -> Stack | None:
        rows = (Stack(*self.slot, row) for row in range(1, self._size[0] + 1))
        under = (
            row for row in rows if 0 <= point.x() - self._column(row.row).left() <= self._pitch
        )
        return next(under, None) if self.rect().contains(point.toPoint()) else None

    def _box_at(self, point: QPointF) -> DrawnContainer | None:
        return next((box for box in self.boxes if box.rect.contains(point)), None)

    @property
    def _size(self) -> tuple[int, int]:
        """In rows and tiers."""
        shape = self._playback.shift.layout.shape(self.slot.block)
        return shape.rows or 1, shape.tiers or 1

    @property
    def _pitch(self) -> float:
        """From one row to the next."""
        return min(_WIDEST_ROW, (self.width() - _MARGIN - 4) / self._size[0])

    def _column(self, row: int) -> QRectF:
        """All the room that a row has."""
        highest = self._playback.shift.layout.max_tier(*self.slot)
        return self._cell(row, 1).united(self._cell(row, highest))

    def _cell(self, row: float, tier: float, half: int | None = None) -> QRectF:
        """Two 20-footers stand one behind the other, and are drawn side by side."""
        width, height = self._pitch, (self.height() - _MARGIN) / (self._size[1] + _HEADROOM)
        left, top = _MARGIN + (row - 1) * width, self.height() - _MARGIN - tier * height
        cell = QRectF(left + 1.5, top + 0.5, width - 3, height - 1.5)
        if half:
            cell.setWidth((cell.width() - 1) / 2)
            cell.translate((half > 1) * (cell.width() + 1), 0)
        return QRectF(cell.toRect())

    def _paint_frame(self, painter: QPainter) -> None:
        theme, (rows, tiers) = themes.current, self._size
        notation = self._playback.shift.layout.notation
        painter.setFont(font(10))
        painter.setPen(QColor(theme.muted))
        for row in range(1, rows + 1):
            room = self._column(row)
            painter.fillRect(room, mixed(theme.surface, theme.window, 0.6))
            under = QRectF(room.left(), room.bottom() + 2, room.width(), _LINE)
            painter.drawText(under, CENTRED, notation.row(self.slot.block, row))
        for tier in range(1, tiers + 1):
            cell = self._cell(1, tier)
            beside = QRectF(_LINE, cell.top(), _LINE, cell.height())
            painter.drawText(beside, CENTRED, notation.tier(tier))
        bay = self._cell(1, 1).united(self._cell(rows, tiers))
        line = QRectF(bay.left() - 1, bay.bottom() + 1, bay.width() + 2, 1)
        painter.fillRect(line, QColor(theme.muted))
        painter.drawText(
            QRectF(bay.left(), self.height() - _LINE, bay.width(), _LINE), CENTRED, "row"
        )
        painter.rotate(-90)
        painter.drawText(QRectF(-bay.bottom(), 0, bay.height(), _LINE), CENTRED, "tier")
        painter.rotate(90)

    def _paint_choice(self, painter: QPainter) -> None:
        """A band over each row has its shade, as in the yard."""
        theme, chooser, (rows, tiers) = themes.current, self._chooser, self._size
        shades = shades_of({place: cost.cost_min for place, cost in chooser.costs.items()}, [])
        for row in range(1, rows + 1):
            if shade := shades.get(Stack(*self.slot, row)):
                band, merit = self._cell(row, tiers + 1), shade.merit
                band.setTop(band.bottom() - _LINE)
                painter.fillRect(
                    band, refusal_hatching(theme) if merit is None else merit_colour(theme, merit)
                )
        if place := self._row_at(self._mouse):
            colour = theme.bad if chooser.refusal(place) else theme.text
            outline(painter, self._column(place.row), colour)
            painter.setFont(font(11))
            painter.setPen(QColor(colour))
            above = QRectF(0, 0, self.width(), self._cell(1, tiers).top() - _LINE)
            painter.drawText(above, CENTRED | Qt.TextFlag.TextWordWrap, chooser.in_words(place))

    def _paint_stacks(self, painter: QPainter) -> None:
        theme, minute, stacks = themes.current, self._view_model.minute, self._playback.stacks
        assert stacks is not None
        palette = palette_of(self._playback, self._view_model.colouring, theme)
        block = self._playback.shift.layout.block_index[self.slot.block]
        bay = stacks.as_seen(minute)[block, self.slot.bay - 1]
        reaches_in = bay[:, 0, 0] != stacks.at(minute)[block, self.slot.bay - 1, :, 0, 0]
        groups, blockers = palette.groups(bay), stacks.blockers(bay)
        exposed = stacks.exposed(bay)
        self.boxes = []
        for row, half, tier in np.argwhere(bay != EMPTY).tolist():
            number, group = bay[row, half, tier], groups[row, half, tier]
            cargo = stacks.cargoes[number]
            is_halved = half > 0 or cargo.length_ft == 20 or reaches_in[row]
            stack = stack_on(self._playback, Stack(*self.slot, row + 1, half + 1), minute)
            rect = self._cell(stack.row, tier + 1, half + 1 if is_halved else None)
            painter.fillRect(rect, palette.colours[group])
            if blockers[row, half, tier]:
                paint_corner(painter, rect, QColor(theme.bad))
            if exposed[row, half, tier]:
                paint_exposure(painter, rect, palette.inks[group])
            caption = caption_of(cargo, palette.colouring, minute)
            write_on_container(painter, rect, caption, marks_of(cargo), palette.inks[group])
            self.boxes.append(DrawnContainer(rect, stack, stacks.names[number]))
        for box in self.boxes:
            if box.container == self._chosen:
                outline(painter, box.rect.adjusted(-1, -1, 1, 1), theme.accent, 2.5)

    def _paint_crane(self, painter: QPainter) -> None:
        playback, minute, (block, bay) = self._playback, self._view_model.minute, self.slot
        cranes = playback.shift.layout.shape(block).sides
        away, side = min((abs(playback.track(block, one).at(minute) - bay), one) for one in cranes)
        if away >= _NEAR_BAYS or playback.plan_if_any is None:
            painter.setFont(font(11))
            painter.setPen(QColor(themes.current.muted))
            rows, tiers = self._size
            above = self._cell(1, tiers + 1).united(self._cell(rows, tiers + 1))
            name = playback.shift.layout.notation.name(self.slot)
            painter.drawText(above, CENTRED, name if self._chosen else "")
            return
        painter.setOpacity(1 - away / _NEAR_BAYS)
        spreader = spreader_at(playback, block, side, minute)
        load = self._paint_load(painter, spreader)
        steel, (rows, _) = QColor(themes.current.text), self._size
        span = self._cell(1, 1).united(self._cell(rows, 1))
        painter.fillRect(QRectF(span.left() - 1, 2, span.width() + 2, 3), steel)
        painter.fillRect(QRectF(load.left() + load.width() / 5, 0, load.width() * 0.6, 8), steel)
        painter.fillRect(QRectF(load.left(), load.top() - 3, load.width(), 3), steel)
        painter.setPen(QPen(steel, 1))
        for x in (load.left() + load.width() * share for share in (0.3, 0.7)):
            painter.drawLine(QPointF(x, 8), QPointF(x, load.top() - 3))

    def _paint_load(self, painter: QPainter, spreader: Spreader) -> QRectF:
        """Returns where it is, or would be."""
        theme, move = themes.current, spreader.move
        load = self._cell(
            spreader.row, spreader.tier, (move.from_half or move.to_half) if move else None
        )
        if move:
            colour, mark = theme.reshuffle, RESHUFFLE_MARK
            if move.job:
                kind = self._playback.shift.job_by_id[move.job].kind
                colour, mark = theme.kinds[kind], KIND_MARKS[kind]
            painter.fillRect(load, QColor(colour))
            write(painter, load, mark, theme.on_accent, 13)
            if move.container == self._chosen:
                outline(painter, load.adjusted(-1, -1, 1, 1), theme.accent, 2.5)
        return load
