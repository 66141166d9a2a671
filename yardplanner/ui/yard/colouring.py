"""What the colours of the bays stand for, and the legend that says so."""

from enum import StrEnum

from yardplanner.model.containers import ORDINARY_TYPES, ContainerType
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import counted
from yardplanner.model.yard import BayUse
from yardplanner.present.lookup import Room
from yardplanner.ui.widgets.theme import KIND_MARKS, Theme, mixed

_GAP = "&nbsp;&nbsp; "
SHADES_LEGEND = "Greener is cheaper · hatched is refused · Esc cancels"


class Colouring(StrEnum):
    STOCK = "stock"
    LENGTH = "length"
    TYPE = "type"


def bay_style(use: BayUse, colouring: Colouring, theme: Theme) -> tuple[str, str]:
    """A bay's colour, and the mark that tells the same without colour."""
    blue, amber, green, pink, red = theme.kinds.values()
    if colouring is Colouring.LENGTH and use.length_ft in (20, 45):
        return green if use.length_ft == 20 else pink, str(use.length_ft)
    if colouring is Colouring.TYPE and use.length_ft is not None:
        if ContainerType.HAZARDOUS in use.types:
            return red, "Hz"
        if ContainerType.REEFER in use.types:
            return blue, "Rf"
        if ContainerType.DRY not in use.types:
            return amber, "Em"
    return theme.stock, ""


def kinds_legend(shift: Shift, theme: Theme) -> str:
    """As markup, like the other legends. None holds any text of the user's."""
    kinds = {job.kind for job in shift.jobs}
    entries = [
        _entry(theme.kinds[kind], KIND_MARKS[kind], kind, theme) for kind in Kind if kind in kinds
    ]
    return _GAP.join(entries)


def marks_legend(shift: Shift, theme: Theme, *, is_planned: bool) -> str:
    entries = []
    if any(job.kind is Kind.INBOUND and (is_planned or job.is_overridden) for job in shift.jobs):
        band = mixed(theme.surface, theme.kinds[Kind.INBOUND], 0.55).name()
        entries.append(f"<span style='color: {band}'>▀▀</span>&nbsp;inbound&nbsp;goes&nbsp;here")
    if any(job.is_overridden for job in shift.jobs):
        entries.append("◆&nbsp;pin")
    if shift.closed:
        entries.append("▨&nbsp;closed")
    return _GAP.join(entries)


def room_legend(rooms: list[Room], colouring: Colouring, theme: Theme, *, is_planned: bool) -> str:
    entries = []
    for use, places in rooms:
        takes = f"{use.length_ft} ft" if use.types == ORDINARY_TYPES else str(use)
        text = f"{places:,} × {takes}" if use.length_ft else counted(places, "container")
        colour, mark = bay_style(use, colouring, theme)
        entries.append(_entry(colour, mark, text, theme) if mark else text.replace(" ", "&nbsp;"))
    lead = "Landside room after this plan" if is_planned else "Landside room for inbound"
    return f"{lead}: {'&nbsp;&nbsp;·&nbsp; '.join(entries) or 'none'}"


def _entry(colour: str, mark: str, text: str, theme: Theme) -> str:
    swatch = f"&nbsp;{mark}&nbsp;"
    style = f"background: {colour}; color: {theme.on_accent}; font-weight: 600"
    return f"<span style='{style}'>{swatch}</span>&nbsp;{text.replace(' ', '&nbsp;')}"
