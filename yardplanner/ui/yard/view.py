"""The yard on the screen: it plays, zooms and pans, and containers are dragged in it."""

from enum import Enum, auto

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from yardplanner.model.plan import Move
from yardplanner.model.yard import Slot
from yardplanner.present.arrays.lookup import Place
from yardplanner.present.inspector.picked_up import Overridable
from yardplanner.ui.playback.timeline import scrub
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.pens import outline
from yardplanner.ui.widgets.theme import themes
from yardplanner.ui.yard import marks, pointing
from yardplanner.ui.yard.picture import YardPicture
from yardplanner.ui.yard.stock_layer import StockLayer
from yardplanner.ui.yard.style import YardStyle, shades_of

ZOOM_STEP = 1.4
_PAN_STEP = 60
_EMPTY = "No shift is open.\nImport a job list, drop one here, or open a sample from the File menu."
_Cursor = Qt.CursorShape


class _Gesture(Enum):
    CLICK = auto()  # until the mouse has moved far enough
    PAN = auto()
    DRAG = auto()
    PAINT = auto()


class YardView(QWidget):
    painted = Signal(list)  # the slots that a stroke of the brush covered

    def __init__(self, view_model: ViewModel, chooser: SlotChooser) -> None:
        super().__init__()
        self.view_model, self.chooser = view_model, chooser
        self.is_painting = False
        self.is_following = False
        self._picture: YardPicture | None = None
        self._unshaded: StockLayer | None = None
        self._is_stale = True
        self._gesture: _Gesture | None = None
        self._pressed_at = self._mouse = QPointF()
        self._grabbed: Overridable | None = None
        self.setAccessibleName("Yard")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(360, 120)
        for signal in (
            view_model.changed,
            view_model.colouring_changed,
            chooser.changed,
            themes.changed,
        ):
            signal.connect(self._redraw)
        chooser.carried_to.connect(self._carry)
        chooser.dropped_at.connect(self._drop)
        view_model.minute_changed.connect(self._play)
        view_model.selection_changed.connect(self._show_selection)

    @property
    def picture(self) -> YardPicture | None:
        if self._is_stale:
            old, prepared, self._is_stale = self._picture, self.view_model.prepared, False
            costs = {place: cost.cost_min for place, cost in self.chooser.costs.items()}
            shades = shades_of(costs, self.chooser.best)
            style = YardStyle(themes.current, self.view_model.colouring, shades)
            self._picture = None
            if prepared:
                self._picture = YardPicture(prepared.playback, style, prepared.pinned, self.size())
            if old and self._picture:
                self._picture.look_where(old)
            if self._picture and not style.shades:
                if self._unshaded:
                    self._picture.stock_layer.build_on(self._unshaded)
                self._unshaded = self._picture.stock_layer
        return self._picture

    def zoom_by(self, factor: float, anchor: QPointF | None = None) -> None:
        """Without an anchor, about the selection, else the middle."""
        if picture := self.picture:
            picture.camera.zoom_by(factor, anchor or picture.camera.area.center())
            if anchor is None:
                self._bring_into_view()
            self.update()

    def pan(self, by: QPointF) -> None:
        if self.picture:
            self.is_following = False
            self.picture.camera.pan(by)
            self.update()

    def fit(self) -> None:
        if self.picture:
            self.picture.camera.fit()
            self.update()

    def follow(self) -> None:
        """Keep the selected container in sight, until the planner looks elsewhere."""
        self.is_following = True
        if self.picture and (camera := self.picture.camera).pitch < camera.readable_pitch:
            self.zoom_by(1.01 * camera.readable_pitch / camera.pitch)
        self._play()

    def paintEvent(self, _: QPaintEvent) -> None:
        theme, picture = themes.current, self.picture
        with QPainter(self) as painter:
            if picture is None:
                painter.fillRect(self.rect(), QColor(theme.surface))
                painter.setPen(QColor(theme.muted))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, _EMPTY)
                return
            picture.paint(painter, self.view_model.minute)
            marks.mark_selection(painter, picture, self.view_model.selection)
            if self.chooser.held:
                self._paint_choice(painter, picture)
            else:
                selection, minute = self.view_model.selection, self.view_model.minute
                marks.mark_container(painter, picture, selection, minute)
            if self._gesture is _Gesture.PAINT:
                outline(painter, QRectF(self._pressed_at, self._mouse).normalized(), theme.accent)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._picture:
            self._picture.resize(event.size())

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            self.pan(QPointF(turn) / 2)
        else:
            self.zoom_by(ZOOM_STEP ** (turn.y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = self._mouse = event.position()
        if self.picture is None:
            return
        if event.button() is Qt.MouseButton.MiddleButton:
            self._gesture = _Gesture.PAN
        elif event.button() is Qt.MouseButton.RightButton:
            self._gesture = None
            self.chooser.cancel()
            self.view_model.select(pointing.selection_at(self.picture, self._mouse))
        else:
            self._gesture = _Gesture.PAINT if self.is_painting else _Gesture.CLICK
            # Zoomed in on stacks, nearly every point has a container to pick up.
            pans = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self._grabbed = None if self.chooser.held or pans else self._move_under_mouse()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        last, self._mouse = self._mouse, event.position()
        distance = (self._mouse - self._pressed_at).manhattanLength()
        if self._gesture is _Gesture.CLICK and distance >= QApplication.startDragDistance():
            self._gesture, last = _Gesture.DRAG if self._grabbed else _Gesture.PAN, self._pressed_at
            if self._grabbed:
                self.chooser.begin(self._grabbed)
        if self._gesture is _Gesture.PAN:
            self.pan(self._mouse - last)
        elif self._gesture is _Gesture.DRAG:
            self._pan_at_edge()
        if self._gesture or self.chooser.held:
            self.update()
        self._show_cursor()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, self._gesture, self._mouse = self._gesture, None, event.position()
        picture = self.picture
        if picture is None or gesture in (None, _Gesture.PAN):
            pass
        elif gesture is _Gesture.PAINT:
            self.painted.emit(self._slots_in_stroke(picture))
        elif self.chooser.held:
            self._drop(self.mapToGlobal(self._mouse))
        elif gesture is _Gesture.CLICK:
            self._click(picture, event.modifiers())
        self._show_cursor()
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self.is_painting:
            self.zoom_by(ZOOM_STEP**2, event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, is_shifted = Qt.Key, event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        pans: dict[int, QPointF] = {key.Key_Up: QPointF(0, 1), key.Key_Down: QPointF(0, -1)}
        if is_shifted:
            pans |= {key.Key_Left: QPointF(1, 0), key.Key_Right: QPointF(-1, 0)}
        if event.key() in pans:
            self.pan(pans[event.key()] * _PAN_STEP)
        else:
            event.setAccepted(scrub(self.view_model, event))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            if self.picture and not self.chooser.held:
                text = pointing.explanation_at(
                    self.picture, QPointF(event.pos()), self.view_model.minute
                )
                QToolTip.showText(event.globalPos(), plain_text.tooltip(text), self)
            return True
        return super().event(event)

    def _paint_choice(self, painter: QPainter, picture: YardPicture) -> None:
        chooser, theme = self.chooser, picture.style.theme
        if isinstance(chooser.held, Move) and (source := chooser.held.from_stack):
            outline(painter, picture.cell(source), theme.reshuffle, 3)
        marks.mark_best(painter, picture, chooser.best)
        if place := self._place_under_mouse(picture):
            cost, cell = chooser.costs.get(place), picture.cell(place)
            colour = theme.bad if chooser.costs and (cost is None or cost.refusal) else theme.text
            words = filter(None, (chooser.in_words(place), chooser.contents_in_words(place)))
            outline(painter, cell, colour)
            marks.paint_tag(painter, picture, cell.center(), " · ".join(words), colour, under=True)

    def _place_under_mouse(self, picture: YardPicture) -> Place | None:
        return pointing.place_at(picture, self._mouse, self.chooser.costs)

    def _click(self, picture: YardPicture, modifiers: Qt.KeyboardModifier) -> None:
        found, slot = pointing.selection_at(picture, self._mouse), picture.slot_at(self._mouse)
        if found.jobs and modifiers & Qt.KeyboardModifier.ControlModifier:
            self.view_model.select_jobs(sorted({*self.view_model.selection.jobs} ^ {*found.jobs}))
        elif slot and found == self.view_model.selection:
            self.view_model.select(Selection((), *slot))  # a second click reaches the bay under it
        else:
            self.view_model.select(found)

    def _move_under_mouse(self) -> Overridable | None:
        picture = self.picture
        return pointing.move_to_drag(picture, self._mouse, self.chooser) if picture else None

    def _carry(self, on_screen: QPointF) -> None:
        self._mouse = self.mapFromGlobal(on_screen)
        self.update()

    def _drop(self, on_screen: QPointF) -> None:
        self._carry(on_screen)
        if self.picture and (place := self._place_under_mouse(self.picture)):
            self.chooser.choose(place)
        else:
            self.chooser.cancel()

    def _slots_in_stroke(self, picture: YardPicture) -> list[Slot]:
        ends = [picture.camera.place_at(point) for point in (self._pressed_at, self._mouse)]
        (top, bottom), (first, last) = map(sorted, zip(*ends, strict=True))
        layout = picture.layout
        return [
            Slot(block, bay)
            for block in layout.blocks[max(0, top) : max(0, bottom + 1)]
            for bay in range(first, last + 1)
            if layout.shape(block).is_storage(bay)
        ]

    def _show_cursor(self) -> None:
        if self._gesture in (_Gesture.PAN, _Gesture.DRAG):
            self.setCursor(_Cursor.ClosedHandCursor)
        elif self.is_painting or self.chooser.held:
            self.setCursor(_Cursor.CrossCursor)
        else:
            self.setCursor(
                _Cursor.OpenHandCursor if self._move_under_mouse() else _Cursor.ArrowCursor
            )

    def _pan_at_edge(self) -> None:
        if self.picture:
            area, mouse = self.picture.camera.area, self._mouse
            x = min(max(mouse.x(), area.left()), area.right())
            self.pan((QPointF(x, min(max(mouse.y(), area.top()), area.bottom())) - mouse) / 2)

    def _redraw(self) -> None:
        self._is_stale = True
        self.update()

    def _play(self) -> None:
        if self.is_following:
            self._bring_into_view()
        self.update()

    def _show_selection(self) -> None:
        self.is_following = False
        if not self.underMouse():
            self._bring_into_view()
        self.update()

    def _bring_into_view(self) -> None:
        picture, view_model = self.picture, self.view_model
        if picture and (at := marks.position_of(picture, view_model.selection, view_model.minute)):
            picture.camera.keep_in_view(*at)
