"""The colours of containers in stacks, for the yard from above and for a bay in section."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, qGray

from yardplanner.model.playback.playback import Playback
from yardplanner.present.yard.colouring import (
    MOST_NAMED,
    NOT_KNOWN,
    OF_CARGO,
    OF_SAFETY,
    Colouring,
    groups_of,
)
from yardplanner.ui.widgets.theme import THEMES, Theme, mixed

# For the groups of a colouring for safety, in turn: a sign as the legend shows it, and its
# strokes, each by its offset from the middle, its width and its height in pixels.
SIGNS: dict[str, list[tuple[float, int, int]]] = {
    "·": [(0, 2, 2)],
    "–": [(0, 8, 1)],
    "|": [(0, 1, 8)],
    "‥": [(-1.5, 1, 1), (1.5, 1, 1)],
    "‖": [(-1.5, 1, 8), (1.5, 1, 8)],
}


class Palette:
    """Each container falls in one group, which has a colour and a label.

    The last group is that of `NOT_KNOWN`, so that its number, -1, finds it.
    """

    def __init__(self, playback: Playback, colouring: Colouring, theme: Theme) -> None:
        assert playback.stacks is not None
        self.colouring, self._stacks = colouring, playback.stacks
        self.of_cargo = np.zeros(len(self._stacks.cargoes), dtype=np.int64)
        plain = mixed(theme.surface, theme.stock, 0.35)
        pale = mixed(theme.surface, theme.stock, 0.22)
        if colouring in OF_CARGO:
            labels, self.of_cargo, is_scale = groups_of(
                playback.shift, self._stacks.cargoes, colouring
            )
            colours = _scale(theme, len(labels)) if is_scale else _distinct(theme)
        elif colouring is Colouring.EXPOSURE:
            labels, colours = ["exposed to wind", "sheltered"], [QColor(theme.warning), pale]
        elif colouring in OF_SAFETY:
            labels, self.of_cargo, _ = groups_of(playback.shift, self._stacks.cargoes, colouring)
            colours = [*_warning_colours(theme, colouring), pale]
        elif colouring is Colouring.BLOCKERS:
            labels, colours = (
                ["in good order", "has a blocker"],
                [plain, mixed(theme.surface, theme.bad, 0.72)],
            )
        else:
            tiers = playback.shift.layout.most_tiers
            labels = [f"{height} high" for height in range(1, tiers + 1)]
            colours = [
                mixed(theme.surface, theme.stock, 0.2 + 0.8 * n / tiers)
                for n in range(1, tiers + 1)
            ]
        self.colours = [*colours[: len(labels)], mixed(theme.surface, theme.stock, 0.3)]
        self.labels = [*labels, *["not given"] * bool((self.of_cargo == NOT_KNOWN).any())]
        self.inks = [_ink_on(colour, theme) for colour in self.colours]

    def groups(self, stacks: NDArray[np.int32]) -> NDArray[np.int64]:
        """Of the containers in some whole bays, whose tiers are the last axis."""
        if self.colouring is Colouring.EXPOSURE:
            return (~self._stacks.exposed(stacks)).astype(np.int64)
        if self.colouring in (*OF_CARGO, *OF_SAFETY):
            return self.of_cargo[stacks] if len(self.of_cargo) else stacks.astype(np.int64)
        if self.colouring is Colouring.BLOCKERS:
            return self._stacks.blockers(stacks).astype(np.int64)
        return np.broadcast_to(np.arange(stacks.shape[-1]), stacks.shape)


@lru_cache(maxsize=1)
def _latest(playback: Playback, colouring: Colouring, theme_name: str) -> Palette:
    return Palette(playback, colouring, THEMES[theme_name])


def palette_of(playback: Playback, colouring: Colouring, theme: Theme) -> Palette:
    """The yard, its legend and the section share one, since it looks at every container."""
    return _latest(playback, colouring, theme.name)


def _scale(theme: Theme, steps: int) -> list[QColor]:
    """Neighbours differ in hue and in lightness, so that they are told apart by any eye."""
    last = len(theme.scale) - 1
    places = (n * last / (steps - 1) for n in range(steps))
    return [
        mixed(theme.scale[int(at)], theme.scale[min(int(at) + 1, last)], at % 1) for at in places
    ]


def _warning_colours(theme: Theme, colouring: Colouring) -> list[QColor]:
    """From the colour-blind-safe set, and unlike in lightness too. Types match the bay rules'."""
    blue, amber, _, pink, red = map(QColor, theme.kinds.values())
    light = mixed(theme.surface, amber, 0.55)
    if colouring is Colouring.CARGO_TYPE:
        return [red, blue, QColor(theme.text), light]
    return [QColor(theme.text), blue, red, light, mixed(theme.surface, pink, 0.7)]


def _distinct(theme: Theme) -> list[QColor]:
    named = [mixed(theme.surface, colour, 0.62) for colour in theme.moves[:MOST_NAMED]]
    return [*named, mixed(theme.surface, theme.stock, 0.7)]


def _ink_on(colour: QColor, theme: Theme) -> QColor:
    def contrast(ink: QColor) -> float:
        return abs(qGray(ink.rgb()) - qGray(colour.rgb()))

    return max(QColor(theme.text), QColor(theme.on_accent), key=contrast)
