"""Line icons in the theme's colours, sharp at any scale."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from yardplanner.paths import shipped
from yardplanner.ui.widgets.theme import mixed, themes

_SIZES = (18, 27, 36, 54, 72)


def app_icon() -> QIcon:
    return QIcon(str(shipped("resources", "icons", "yardplanner.svg")))


def icon(name: str, *, on_accent: bool = False) -> QIcon:
    theme = themes.current
    faded = mixed(theme.muted, theme.window, 0.45).name()
    return _icon(name, theme.on_accent if on_accent else theme.text, faded)


@cache
def _icon(name: str, colour: str, faded: str) -> QIcon:
    drawing = shipped("resources", "icons", f"{name}.svg").read_text(encoding="utf-8")
    made = QIcon()
    for mode, ink in ((QIcon.Mode.Normal, colour), (QIcon.Mode.Disabled, faded)):
        renderer = QSvgRenderer(drawing.replace("currentColor", ink).encode())
        for size in _SIZES:
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            made.addPixmap(pixmap, mode)
    return made
