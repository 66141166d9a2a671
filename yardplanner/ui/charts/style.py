"""The colours, lines and marks that a chart and its legend share."""

from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

Colour = str | QColor
SOLID, DASHED, DOTTED = Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine


class Mark(Enum):
    """The values are pyqtgraph's symbols, where it has one."""

    BOX = "s"
    CIRCLE = "o"
    TRIANGLE = "t1"
    DIAMOND = "d"
    RING = "ring"
    HATCH = "hatch"


class LegendKey(NamedTuple):
    """An entry of a legend."""

    label: str
    colour: Colour
    look: Mark | Qt.PenStyle = Mark.BOX


def faint(colour: Colour, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


def one_line(text: str) -> str:
    """With spaces for control characters, which an SVG file may not hold."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)
