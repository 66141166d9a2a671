"""How the yard is to look: its theme, its colouring, and the shades of a choice of place."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor

from yardplanner.present.arrays.lookup import Place
from yardplanner.present.yard.colouring import Colouring
from yardplanner.ui.widgets.theme import Theme, mixed


class Shade(NamedTuple):
    """How a bay or a stack looks while a place is chosen."""

    merit: float | None  # 1 for the cheapest and 0 for the dearest; None if it is refused
    rank: int | None = None  # among the best few


@dataclass(frozen=True)
class YardStyle:
    theme: Theme
    colouring: Colouring = Colouring.STOCK
    shades: Mapping[Place, Shade] = field(default_factory=dict)


def shades_of(costs: Mapping[Place, float | None], best: list[Place]) -> dict[Place, Shade]:
    """By rank, since one dear place would leave all the others looking alike."""
    levels = sorted({round(cost, 1) for cost in costs.values() if cost is not None})
    merits = {level: 1 - rank / max(1, len(levels) - 1) for rank, level in enumerate(levels)}
    ranks = {place: rank for rank, place in enumerate(best, 1)}
    return {
        place: Shade(None if cost is None else merits[round(cost, 1)], ranks.get(place))
        for place, cost in costs.items()
    }


def merit_colour(theme: Theme, merit: float) -> QColor:
    return mixed(theme.surface, theme.good, 0.08 + 0.47 * merit)


def refusal_hatching(theme: Theme) -> QBrush:
    return QBrush(mixed(theme.window, theme.muted, 0.45), Qt.BrushStyle.FDiagPattern)
