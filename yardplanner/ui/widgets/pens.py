"""Small strokes that all layers of the yard use."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_LEAST_TEXT = 8  # pixels; anything smaller is left out


@lru_cache(maxsize=64)
def font(pixels: int, *, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(pixels)
    made.setBold(bold)
    return made


def write(painter: QPainter, rect: QRectF, text: str, colour: str | QColor, most: int = 15) -> None:
    """Centre a short text at the largest size that fits, if that can be read."""
    pixels = int(min(most, rect.height() * 0.95, rect.width() / (0.66 * max(1, len(text)))))
    if pixels >= _LEAST_TEXT:
        painter.setFont(font(pixels))
        painter.setPen(QColor(colour))
        painter.drawText(rect, CENTRED, text)


def outline(painter: QPainter, rect: QRectF, colour: str | QColor, width: float = 2.0) -> None:
    painter.setPen(QPen(QColor(colour), width))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(rect)
