"""What is drawn on a container in the section of its bay."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from yardplanner.present.yard.colouring import caption_lines
from yardplanner.ui.widgets.pens import write

_LETTER_PX = 6


def write_on_container(
    painter: QPainter, rect: QRectF, caption: str, marks: Sequence[str], ink: QColor
) -> None:
    """Its marks go under its caption, or in place of that where there is room for only one."""
    most_letters = int(rect.width() // _LETTER_PX)
    lines = caption_lines(caption, most_letters) if caption else []
    if marks:
        whole = " ".join(marks)
        lines = lines if len(lines) == 1 and rect.height() >= 18 else []
        lines += [whole] if len(whole) <= most_letters else marks[: 2 - len(lines)]
    lines = lines or ["–"]  # else a pale container would pass for an empty place
    line = QRectF(rect.left(), rect.top(), rect.width(), rect.height() / len(lines))
    for number, text in enumerate(lines):
        write(
            painter, line.translated(0, number * line.height()), text[: most_letters + 1], ink, 11
        )


def paint_corner(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    corner, size = rect.topRight(), min(9.0, rect.width() / 2)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([corner, corner - QPointF(size, 0), corner + QPointF(0, size)]))


def paint_exposure(painter: QPainter, rect: QRectF, ink: QColor) -> None:
    painter.setPen(QPen(ink, 2, Qt.PenStyle.DotLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(rect.adjusted(1, 1, -1, -1))
