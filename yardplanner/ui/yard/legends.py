"""What the colours of the bays stand for, and the legend that says so."""

from collections.abc import Collection
from html import escape

from yardplanner.model.cargo import ORDINARY_TYPES, ContainerType
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.words import counted
from yardplanner.model.yard import ANY_USE, BayUse, Layout
from yardplanner.present.arrays.lookup import Room
from yardplanner.present.yard.colouring import OF_SAFETY, Colouring
from yardplanner.present.yard.special_cargo import SPECIALS
from yardplanner.ui.widgets.theme import KIND_MARKS, RESHUFFLE_MARK, Theme, mixed
from yardplanner.ui.yard.palette import SIGNS, Palette

_GAP = "&nbsp; "
_LONGEST_LABEL = 40
_LEADS = {
    Colouring.LEAVING: "Top container leaves: ",
    Colouring.VESSEL: "Top container's vessel: ",
    Colouring.PORT: "Top container's port: ",
    Colouring.WEIGHT: "Top container's weight: ",
    Colouring.CARGO_TYPE: "Stacks that hold: ",
    Colouring.DANGER: "Stacks that hold class: ",
}
_LETTERS = {Colouring.CARGO_TYPE: "".join(one.mark[0] for one in SPECIALS), Colouring.EXPOSURE: "!"}
SHADES_LEGEND = "Greener is cheaper · hatched is refused · Esc cancels"


def bay_style(use: BayUse, colouring: Colouring, theme: Theme) -> tuple[str, str]:
    """A bay's colour, and the mark that tells the same without colour."""
    blue, amber, green, pink, red = theme.kinds.values()
    if colouring is Colouring.LENGTH and use.length_ft in (20, 45):
        return green if use.length_ft == 20 else pink, str(use.length_ft)
    if colouring is Colouring.TYPE and use != ANY_USE:
        if ContainerType.HAZARDOUS in use.types:
            return red, "Hz"
        if ContainerType.REEFER in use.types:
            return blue, "Rf"
        if ContainerType.DRY not in use.types:
            return amber, "Em"
    return theme.stock, ""


def kinds_legend(shift: Shift, kinds: Collection[Kind], theme: Theme) -> str:
    """As markup, like the other legends."""
    entries = [
        _entry(theme.kinds[kind], KIND_MARKS[kind], kind, theme.on_accent)
        for kind in Kind
        if kind in kinds
    ]
    if shift.layout.has_stacks:
        entries.append(_entry(theme.reshuffle, RESHUFFLE_MARK, "reshuffle", theme.on_accent))
    return _GAP.join(entries)


def marks_legend(shift: Shift, pinned: Collection[Job], theme: Theme, *, is_planned: bool) -> str:
    entries = []
    placed = shift.jobs if is_planned else pinned
    if not shift.layout.has_stacks and any(job.kind is Kind.INBOUND for job in placed):
        band = mixed(theme.surface, theme.kinds[Kind.INBOUND], 0.55).name()
        entries.append(f"<span style='color: {band}'>▀▀</span>&nbsp;inbound&nbsp;goes&nbsp;here")
    if pinned:
        entries.append("◆&nbsp;pin")
    if shift.closed:
        entries.append(f"<span style='color: {theme.bad}'>▨</span>&nbsp;closed")
    return _GAP.join(entries)


def stacks_legend(palette: Palette, theme: Theme) -> str:
    marks = ["&nbsp;"] * len(palette.labels)
    if palette.colouring in OF_SAFETY:
        letters = _LETTERS.get(palette.colouring, "")
        for n, sign in enumerate([*SIGNS][: len(marks) - 1]):
            marks[n] = f"{letters[n : n + 1]} {sign}".strip().replace(" ", "&nbsp;")
    entries = [
        _entry(palette.colours[n].name(), marks[n], label, palette.inks[n].name())
        for n, label in enumerate(palette.labels)
    ]
    if palette.colouring not in (Colouring.BLOCKERS, *OF_SAFETY):
        entries.append(
            f"<span style='color: {theme.bad}'>▪</span>&nbsp;blocker,&nbsp;when&nbsp;zoomed&nbsp;in"
        )
    return _LEADS.get(palette.colouring, "") + _GAP.join(entries)


def uses_legend(layout: Layout, colouring: Colouring, theme: Theme) -> str:
    uses = dict.fromkeys(BayUse(rule.length_ft, rule.types) for rule in layout.bay_rules)
    styles = ((*bay_style(use, colouring, theme), str(use)) for use in uses)
    entries = [_entry(colour, mark, text, theme.on_accent) for colour, mark, text in styles if mark]
    return f"Bays set aside: {_GAP.join(entries) or 'none'}"


def room_legend(rooms: list[Room], colouring: Colouring, theme: Theme, *, is_planned: bool) -> str:
    entries = []
    for use, places in rooms:
        takes = f"{use.length_ft} ft" if use.length_ft and use.types == ORDINARY_TYPES else str(use)
        text = f"{places:,} × {takes}" if use != ANY_USE else counted(places, "container")
        colour, mark = bay_style(use, colouring, theme)
        entries.append(
            _entry(colour, mark, text, theme.on_accent) if mark else text.replace(" ", "&nbsp;")
        )
    lead = "Landside room after this plan" if is_planned else "Landside room for inbound"
    return f"{lead}: {'&nbsp;&nbsp;·&nbsp; '.join(entries) or 'none'}"


def _entry(colour: str, mark: str, text: str, ink: str) -> str:
    text = escape(text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…")
    swatch = f"&nbsp;{mark}&nbsp;"
    style = f"background: {colour}; color: {ink}; font-weight: 600"
    return f"<span style='{style}'>{swatch}</span>&nbsp;{text.replace(' ', '&nbsp;')}"
