"""The Help menu."""

from PySide6.QtCore import QObject, Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox, QWidget

from yardplanner.log import log_path
from yardplanner.ui.dialogs.guide import GuideDialog
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.icons import app_icon
from yardplanner.version import __version__


class HelpCommands(QObject):
    def __init__(self, window: QWidget, library: Library) -> None:
        super().__init__(window)
        self._window, self._library = window, library

    def guide(self) -> None:
        guide = self._window.findChild(GuideDialog) or GuideDialog(self._window)
        guide.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        guide.show()
        guide.raise_()

    def log(self) -> None:
        if not log_path().exists():
            text = f"Nothing has gone wrong. Failures are logged to {log_path()}"
            plain_text.inform(self._window, "Log", text)
        elif not QDesktopServices.openUrl(QUrl.fromLocalFile(log_path())):
            plain_text.inform(self._window, "Log", f"The log is {log_path()}")

    def about(self) -> None:
        box = plain_text.message_box(
            self._window,
            "About Yardplanner",
            f"Yardplanner {__version__}\n"
            "Slots and crane schedules for a shift in an automated container terminal.\n\n"
            f"Workspace: {self._library.autosave.shown_path}\n\n"
            "MIT licence. It uses Qt and PySide6 under the LGPL, version 3.",
            QMessageBox.Icon.Information,
        )
        box.setIconPixmap(app_icon().pixmap(64))
        box.open()
