"""Actions that know when they apply, and keep their icons in the theme's colours."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from yardplanner.ui.widgets.icons import icon
from yardplanner.ui.widgets.theme import themes

Keys = str | QKeySequence.StandardKey


class Actions(QObject):
    """They are looked up by their first text, less its marks: `actions["Replan from here"]`."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._by_name: dict[str, QAction] = {}
        self._conditions: dict[QAction, Callable[[], object]] = {}
        self._icons: dict[QAction, tuple[str, bool]] = {}
        themes.changed.connect(self._recolour)

    def __getitem__(self, name: str) -> QAction:
        return self._by_name[name]

    def add(
        self,
        menu: QMenu | None,
        text: str,
        do: Callable[[], object],
        *keys: Keys,
        when: Callable[[], object] | None = None,
        icon: str = "",
    ) -> QAction:
        action = QAction(text, self._window)
        action.triggered.connect(lambda: do())
        shortcuts = [found for key in keys for found in _bindings(key)]
        action.setShortcuts(list(dict.fromkeys(shortcuts)))
        name = text.replace("&", "").removesuffix("…")
        native = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setIconText(name)
        action.setToolTip(f"{name} ({native})" if native else name)
        self._by_name[name] = action
        self._window.addAction(action)  # so that its keys work in full screen too
        if menu:
            menu.addAction(action)
        if when:
            self._conditions[action] = when
        if icon:
            self.set_icon(action, icon)
        return action

    def set_icon(self, action: QAction, name: str, *, on_accent: bool = False) -> None:
        if self._icons.get(action) != (name, on_accent):
            self._icons[action] = (name, on_accent)
            action.setIcon(icon(name, on_accent=on_accent))
            action.setIconVisibleInMenu(False)

    def enable(self) -> None:
        for action, applies in self._conditions.items():
            action.setEnabled(bool(applies()))

    def _recolour(self) -> None:
        for action, (name, on_accent) in self._icons.items():
            action.setIcon(icon(name, on_accent=on_accent))


def _bindings(key: Keys) -> list[QKeySequence]:
    return [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
