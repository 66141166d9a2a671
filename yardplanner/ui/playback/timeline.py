"""The time cursor on a scale of clock times, with the moments that a planner should see."""

import math

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from yardplanner.model.clock import clock, round_minutes
from yardplanner.model.playback.meetings import Meeting, meetings
from yardplanner.model.rules import Rules
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.pens import font
from yardplanner.ui.widgets.theme import mixed, themes

_MARGIN = 18
_TRACK_Y = 12
_STEPS_MIN = (1, 2, 5, 10, 15, 30, 60, 120, 240, 720, 1440, 10_080)


def scrub(view_model: ViewModel, event: QKeyEvent) -> bool:
    """Move the time cursor for an arrow, page, Home or End key. Returns whether it was one."""
    key = Qt.Key
    steps: dict[int, float] = {
        key.Key_Left: -1,
        key.Key_Right: 1,
        key.Key_PageUp: -15,
        key.Key_PageDown: 15,
        key.Key_Home: -math.inf,
        key.Key_End: math.inf,
    }
    if event.key() in steps:
        view_model.set_minute(view_model.minute + steps[event.key()])
    return event.key() in steps


class Timeline(QWidget):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__()
        self.view_model = view_model
        self.meetings: list[Meeting] = []
        self._cursor_x = 0
        self.setAccessibleName("Timeline")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(160, 34)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        view_model.changed.connect(self._refresh)
        view_model.present_changed.connect(self.update)
        view_model.minute_changed.connect(self._follow)
        self._refresh()

    def x_of(self, minute: float) -> float:
        return _MARGIN + (self.width() - 2 * _MARGIN) * minute / (self.view_model.end_min or 1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.view_model.set_minute(self._minute_at(event.position().x()))

    mouseMoveEvent = mousePressEvent

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(scrub(self.view_model, event))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), plain_text.tooltip(self._explain(event.x())), self)
            return True
        return super().event(event)

    def paintEvent(self, _: QPaintEvent) -> None:
        theme, view_model, shift = themes.current, self.view_model, self.view_model.shift
        if shift is None:
            return
        with QPainter(self) as painter:
            self._paint_scale(painter)
            self._paint_span(painter, 0, view_model.end_min, theme.line, 4)
            self._paint_span(painter, 0, view_model.minute, mixed(theme.accent, theme.line, 0.3), 4)
            if present_min := view_model.present_min:
                self._paint_span(painter, 0, present_min, theme.muted, 4)
                self._paint_span(painter, present_min, present_min, theme.text, 20)
            for outage in (outage for outage in shift.outages if not outage.is_carried_over):
                self._paint_span(painter, outage.from_min, outage.to_min, theme.warning, 3, -6)
            for x in {round(self.x_of(meeting.from_min)) for meeting in self.meetings}:
                painter.fillRect(x, 0, 1, 6, QColor(theme.bad))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(theme.text if self.hasFocus() else theme.surface))
            painter.setBrush(QColor(theme.accent if view_model.run else theme.muted))
            painter.drawEllipse(QPointF(self.x_of(view_model.minute), _TRACK_Y), 6.5, 6.5)

    def _paint_scale(self, painter: QPainter) -> None:
        start = self.view_model.shift.start if self.view_model.shift else None
        per_minute = self.x_of(1) - self.x_of(0)
        step = next((step for step in _STEPS_MIN if step * per_minute >= 56), _STEPS_MIN[-1])
        painter.setFont(font(11))
        painter.setPen(QColor(themes.current.muted))
        for minute in round_minutes(start, step, 0, self.view_model.end_min):
            rect = QRectF(self.x_of(minute) - 40, _TRACK_Y + 7, 80, 14)
            painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, clock(start, minute))

    def _paint_span(
        self,
        painter: QPainter,
        first: float,
        last: float,
        colour: str | QColor,
        height: int,
        above: int = 0,
    ) -> None:
        left, right = (self.x_of(min(minute, self.view_model.end_min)) for minute in (first, last))
        rect = QRectF(left, _TRACK_Y + above - height / 2, max(2.0, right - left), height)
        painter.fillRect(rect, QColor(colour))

    def _explain(self, x: float) -> str:
        shift, minute = self.view_model.shift, self._minute_at(x)
        if shift is None:
            return ""
        lines = [clock(shift.start, minute)]
        lines += [
            f"The {outage.block} {outage.crane} crane is out of service"
            for outage in shift.outages
            if outage.from_min <= minute < outage.to_min and not outage.is_carried_over
        ]
        near = [meeting for meeting in self.meetings if abs(self.x_of(meeting.from_min) - x) < 2]
        lines += [
            f"The cranes of {block} meet at {clock(shift.start, since, seconds=True)}"
            for since, _, block in near[:6]
        ]
        if 0 <= minute < (present_min := self.view_model.present_min):
            lines.append(f"Done and locked. The present is {clock(shift.start, present_min)}")
        return "\n".join(lines)

    def _minute_at(self, x: float) -> float:
        return (x - _MARGIN) / (self.x_of(1) - _MARGIN)

    def _refresh(self) -> None:
        run = self.view_model.run
        playback = self.view_model.playback if run and run.plan.rules is Rules.PAPER else None
        self.meetings = meetings(playback) if playback else []
        self.update()

    def _follow(self, minute: float) -> None:
        if round(self.x_of(minute)) != self._cursor_x:
            self._cursor_x = round(self.x_of(minute))
            self.update()
