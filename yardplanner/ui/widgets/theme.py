"""The light and the dark theme. Every view takes its colours from here."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from string import Template

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from yardplanner.model.shift import Kind
from yardplanner.paths import shipped

# Colour is never the only cue: wherever there is room, a kind also shows as its mark.
KIND_MARKS = {
    Kind.INBOUND: "I",
    Kind.RELAY: "R",
    Kind.OUTBOUND: "O",
    Kind.DISCHARGE: "S",
    Kind.DELIVERY: "D",
}
RESHUFFLE_MARK = "X"
MOVE_MARKS = (*KIND_MARKS.values(), RESHUFFLE_MARK)


@dataclass(frozen=True)
class Theme:
    """Colours as #rrggbb. Those of the kinds are from Okabe and Ito's colour-blind-safe set."""

    name: str
    window: str  # behind panels
    surface: str  # behind tables, charts and the yard
    raised: str  # buttons and alternate rows
    line: str  # borders and grids
    text: str
    muted: str  # captions and axes
    accent: str  # the selection and the time cursor
    on_accent: str  # text on the accent, or on a kind's colour
    good: str
    warning: str
    bad: str  # late jobs, outages, breaches
    stock: str  # a full bay
    scale: tuple[str, ...]  # from a container that is soon to leave, or heavy, to the opposite
    reshuffle: str
    kinds: Mapping[Kind, str]

    @property
    def moves(self) -> tuple[str, ...]:
        """The colours of the kinds of job, and then that of a reshuffle."""
        return (*self.kinds.values(), self.reshuffle)


LIGHT = Theme(
    name="light",
    window="#eef1f5",
    surface="#ffffff",
    raised="#f6f8fa",
    line="#d3d9e1",
    text="#1b2430",
    muted="#5b6878",
    accent="#1f5fd0",
    on_accent="#ffffff",
    good="#177245",
    warning="#9a6200",
    bad="#c22a2a",
    stock="#7d8fa6",
    scale=("#182a5c", "#2c6fb0", "#4db3bd", "#a9dbb8", "#eef0c4"),
    reshuffle="#6240c4",
    kinds=dict(zip(Kind, ("#0072b2", "#c98500", "#008a64", "#b85c91", "#d55e00"), strict=True)),
)
DARK = Theme(
    name="dark",
    window="#11161d",
    surface="#181f28",
    raised="#212a36",
    line="#303c4b",
    text="#e3e9f0",
    muted="#93a2b4",
    accent="#6aa9ff",
    on_accent="#0d1219",
    good="#55c98f",
    warning="#f0b849",
    bad="#ff7474",
    stock="#62778f",
    scale=("#e2f7dc", "#5fc9ab", "#318bb0", "#3f5496", "#3f2d5e"),
    reshuffle="#9f85ff",
    kinds=dict(zip(Kind, ("#56b4e9", "#f0c33c", "#22bd92", "#d98cb7", "#f07a2e"), strict=True)),
)
THEMES = {theme.name: theme for theme in (LIGHT, DARK)}


class _Themes(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.current = LIGHT

    def use(self, theme: Theme) -> None:
        """Restyle the whole application, and tell the views that paint themselves."""
        self.current = theme
        app = QApplication.instance()
        if isinstance(app, QApplication) and app.styleSheet() != (sheet := _style_sheet(theme)):
            app.setPalette(_palette(theme))
            app.setStyleSheet(sheet)
        self.changed.emit()


# Connect bound methods of QObjects to `themes.changed`, so that the link ends with the object.
themes = _Themes()


def mixed(colour: str | QColor, other: str | QColor, share: float) -> QColor:
    """`colour` with a share of `other` in it."""
    start, end = QColor(colour), QColor(other)
    return QColor.fromRgbF(
        start.redF() + (end.redF() - start.redF()) * share,
        start.greenF() + (end.greenF() - start.greenF()) * share,
        start.blueF() + (end.blueF() - start.blueF()) * share,
    )


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.raised), QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for colour, roles in (
        (theme.text, texts),
        (theme.surface, (role.Base, role.ToolTipBase)),
        (theme.raised, (role.AlternateBase,)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
        (theme.on_accent, (role.HighlightedText,)),
        (theme.line, (role.Mid,)),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, one, mixed(theme.muted, theme.window, 0.4))
    return palette


def _style_sheet(theme: Theme) -> str:
    return Template(shipped("resources", "style.qss").read_text(encoding="utf-8")).substitute(
        {field.name: getattr(theme, field.name) for field in fields(theme)},
        tint=mixed(theme.surface, theme.accent, 0.18).name(),
        warning_tint=mixed(theme.surface, theme.warning, 0.14).name(),
        bad_tint=mixed(theme.surface, theme.bad, 0.14).name(),
    )
