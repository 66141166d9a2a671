"""Drawing to a file, with or without a window."""

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QApplication


def application() -> QCoreApplication:
    """The running application, or a new one that needs no display. Qt has no fonts without one."""
    return QApplication.instance() or QApplication(["yardplanner", "-platform", "offscreen"])
