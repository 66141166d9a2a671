"""Drawing to a file, with or without a window."""

import sys

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QFont, QPainterPath
from PySide6.QtWidgets import QApplication

from yardplanner.model.errors import SaveError


def application() -> QCoreApplication:
    """The running application, or a new one that needs no display, with a font to write in."""
    running = QApplication.instance() or QApplication(["yardplanner", "-platform", platform()])
    if not _has_font():
        raise SaveError(
            "nothing was drawn, since Qt finds no font and every letter would be a box. "
            "Install one, such as Debian's fonts-dejavu-core"
        )
    return running


def platform() -> str:
    """Qt's offscreen platform has no fonts on Windows, whose own platform needs no display."""
    return "windows" if sys.platform == "win32" else "offscreen"


def _has_font() -> bool:
    """With none, Qt still lists families, and draws the same box for every letter."""
    first, second = QPainterPath(), QPainterPath()
    first.addText(0, 0, QFont(), "a")
    second.addText(0, 0, QFont(), "1")
    return first != second
