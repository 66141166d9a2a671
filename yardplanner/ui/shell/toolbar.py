"""The few commands that a shift goes through, from left to right."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolBar, QToolButton

from yardplanner.ui.shell.actions import Actions

_GROUPS = (("Import", "Edit shift"), ("Plan", "Issue", "Replan from here"), ("Undo", "Redo"))


class Toolbar(QToolBar):
    def __init__(self, actions: Actions, export: QAction) -> None:
        super().__init__("Toolbar", movable=False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(QSize(18, 18))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for names in _GROUPS:
            self.addActions([actions[name] for name in names])
            self.addSeparator()
        plan = self.widgetForAction(actions["Plan"])
        plan.setProperty("role", "primary")
        plan.installEventFilter(self)
        self.addAction(export)
        actions.set_icon(export, "export")
        if isinstance(button := self.widgetForAction(export), QToolButton):
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        """The second half of a double click on Plan would press Stop, and on Stop, Plan."""
        return event.type() == QEvent.Type.MouseButtonDblClick
