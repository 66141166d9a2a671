"""Bays of stacks from above: row by row, each stack in the colour of its top container."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.present.yard.colouring import OF_SAFETY, Colouring, letter_of
from yardplanner.ui.widgets.pens import font
from yardplanner.ui.widgets.theme import mixed
from yardplanner.ui.yard.camera import Camera
from yardplanner.ui.yard.palette import SIGNS, palette_of
from yardplanner.ui.yard.style import YardStyle, merit_colour, refusal_hatching

Ints = NDArray[np.int64]
Boxes = NDArray[np.float64]  # left, top, width and height along the last axis

_MERITS = 8  # shades of green
_REFUSED, _NOT_OFFERED = _MERITS, _MERITS + 1
_LEAST_NUMBERED = (7.0, 9.0)  # pixels across and down, of a stack that shows its height
_LEAST_SIGNED = 3.0
_LEAST_FLAGGED = 7.0  # smaller marks would only speckle the yard


class StackPainter:
    """It works on whole arrays and paints each colour in one call, since stacks are many."""

    def __init__(self, playback: Playback, style: YardStyle) -> None:
        assert playback.stacks is not None
        self._stacks, self._style, self._layout = playback.stacks, style, playback.shift.layout
        self._palette = palette_of(playback, style.colouring, style.theme)
        self._rows = np.array([self._layout.shape(block).rows for block in self._layout.blocks])
        theme = style.theme
        self._shades = self._shade_numbers() if style.shades else None
        if style.shades:
            greens = [merit_colour(theme, 1 - n / (_MERITS - 1)) for n in range(_MERITS)]
            self._colours = [*greens, QColor(theme.window), QColor(theme.window)]
            self._inks = [QColor(theme.text)] * _MERITS + [QColor(theme.muted)] * 2
        else:
            self._colours, self._inks = self._palette.colours, self._palette.inks

    @cached_property
    def key(self) -> object:
        """What decides how the same contents look, besides the style."""
        lengths = [cargo.length_ft for cargo in self._stacks.cargoes]
        groups = self._palette.of_cargo.tobytes()
        return lengths, self._stacks.leaving_rank.tobytes(), groups, self._palette.labels

    def contents(self, minute: float) -> NDArray[np.int32]:
        return self._stacks.as_seen(minute)

    def paint(
        self, painter: QPainter, camera: Camera, contents: NDArray[np.int32], cells: Ints
    ) -> None:
        """`cells` lists the bays to paint, by block and column."""
        blocks, columns = cells.T
        stacks = contents[blocks, columns]  # by bay, row, half and tier
        heights = (stacks >= 0).sum(axis=-1)
        is_blocked = np.count_nonzero(self._stacks.blockers(stacks), axis=-1) > 0
        if self._shades is not None:
            groups = np.broadcast_to(self._shades[blocks, columns, :, None], heights.shape)
        elif self._style.colouring is Colouring.BLOCKERS:
            groups = is_blocked.astype(np.int64)
        elif self._shows_safety:
            groups = self._groups_in(stacks).min(axis=-1)
        else:
            tops = np.maximum(heights - 1, 0)[..., None]
            groups = np.take_along_axis(self._palette.groups(stacks), tops, axis=-1)[..., 0]
        groups = groups % len(self._colours)
        bays = camera.boxes(blocks, columns + 1)
        if camera.shows_rows:
            _fill(painter, bays, QColor(self._style.theme.surface))
            before = contents[blocks, columns - 1, :, 1, 0]
            reaches_in = (before >= 0) & (before == stacks[..., 0, 0])
            rows = self._rows[blocks]
            self._paint_rows(painter, bays, rows, stacks, groups, is_blocked, reaches_in)
        else:
            self._paint_whole_bays(painter, bays, groups, heights)

    @property
    def _shows_safety(self) -> bool:
        return self._shades is None and self._style.colouring in OF_SAFETY

    @property
    def _ordinary(self) -> int:
        """In a colouring for safety, the group of a container with nothing to mind."""
        return len(self._palette.labels) - 1

    def _groups_in(self, stacks: NDArray[np.int32]) -> Ints:
        return np.where(stacks >= 0, self._palette.groups(stacks), self._ordinary)

    def _paint_whole_bays(
        self, painter: QPainter, bays: Boxes, groups: Ints, heights: Ints
    ) -> None:
        """Too thin for rows, a bay shows its best shade, its share of blocked stacks, what
        matters most to safety, or its commonest colour."""
        if self._shades is not None:
            self._paint_groups(painter, bays, groups.min(axis=(1, 2)))
            return
        if self._style.colouring is Colouring.BLOCKERS:
            blocked = bays.copy()
            blocked[:, 2] *= groups.sum(axis=(1, 2)) / np.maximum(1, (heights > 0).sum(axis=(1, 2)))
            _fill(painter, bays, self._colours[0])
            _fill(painter, np.ceil(blocked[blocked[:, 2] > 0]), self._colours[1])
            return
        numbers = range(len(self._colours))
        counts = np.array([((groups == n) & (heights > 0)).sum(axis=(1, 2)) for n in numbers])
        _fill(painter, bays, self._ground)
        is_used = counts.any(axis=0)
        shown = (counts > 0 if self._shows_safety else counts).argmax(axis=0)
        self._paint_groups(painter, bays[is_used], shown[is_used])

    def _paint_rows(
        self,
        painter: QPainter,
        bays: Boxes,
        rows: Ints,
        stacks: NDArray[np.int32],
        groups: Ints,
        is_blocked: NDArray[np.bool_],
        reaches_in: NDArray[np.bool_],
    ) -> None:
        """`reaches_in` has the rows whose first half is the end of a stack across two bays."""
        heights = (stacks >= 0).sum(axis=-1)
        firsts, cargoes = stacks[..., 0, 0], self._stacks.cargoes
        is_halved = heights[..., 1] > 0
        is_halved[firsts >= 0] = [cargoes[n].length_ft == 20 for n in firsts[firsts >= 0].tolist()]
        is_halved |= reaches_in
        exists = np.arange(stacks.shape[1]) < rows[:, None]
        bay, row, half = np.nonzero(np.stack([exists, exists & is_halved], axis=-1))
        boxes = _stack_boxes(bays[bay], row, rows[bay], half, is_halved[bay, row])
        heights, groups = heights[bay, row, half], groups[bay, row, half]
        is_coloured = (heights > 0) | (self._shades is not None)
        _fill(painter, boxes[~is_coloured], self._ground)
        self._paint_groups(painter, boxes[is_coloured], groups[is_coloured])
        texts = heights.astype(str)
        if self._shows_safety:
            is_special = groups != self._ordinary
            tiers = self._groups_in(stacks).argmin(axis=-1)[bay, row, half]
            numbers = stacks[bay, row, half, tiers][is_special].tolist()
            self._sign(painter, boxes[is_special], groups[is_special])
            texts[~is_special] = ""
            texts[is_special] = [letter_of(cargoes[n], self._style.colouring) for n in numbers]
        elif self._shades is None and self._style.colouring is not Colouring.BLOCKERS:
            self._flag(painter, boxes[is_blocked[bay, row, half]])
        is_numbered = (heights > 0) & ~(reaches_in[bay, row] & (half == 0))
        self._write(painter, boxes[is_numbered], texts[is_numbered], groups[is_numbered])

    def _paint_groups(self, painter: QPainter, boxes: Boxes, groups: Ints) -> None:
        for group in np.unique(groups).tolist():
            _fill(painter, boxes[groups == group], self._colours[group])
        if self._shades is not None:
            _fill(painter, boxes[groups == _REFUSED], refusal_hatching(self._style.theme))

    def _sign(self, painter: QPainter, boxes: Boxes, groups: Ints) -> None:
        """Where a letter does not fit, a dot or a stroke tells the group apart without colour."""
        is_small = np.any(boxes[:, 2:] < _LEAST_NUMBERED, axis=1) & (boxes[:, 3] >= _LEAST_SIGNED)
        for group, sign in enumerate([*SIGNS.values()][: self._ordinary]):
            some = boxes[is_small & (groups == group)]
            for across, width, height in sign:
                middles = some[:, :2] + some[:, 2:] / 2 + (across, 0)
                size = np.minimum((width, height), some[:, 2:] - (2, 0))
                _fill(painter, np.hstack([np.round(middles - size / 2), size]), self._inks[group])

    def _flag(self, painter: QPainter, boxes: Boxes) -> None:
        """A red corner on each stack that has a blocker."""
        boxes = boxes[boxes[:, 3] >= _LEAST_FLAGGED]
        size = np.clip(boxes[:, 3] // 3, 2, 7)
        flags = np.stack([boxes[:, 0] + boxes[:, 2] - size, boxes[:, 1], size, size], axis=-1)
        _fill(painter, flags, QColor(self._style.theme.bad))

    def _write(
        self, painter: QPainter, boxes: Boxes, texts: NDArray[np.str_], groups: Ints
    ) -> None:
        """Each stack's height, or the letter for its colour."""
        fits = np.all(boxes[:, 2:] >= _LEAST_NUMBERED, axis=1)
        # The size goes by the zoom alone, so that a bay looks the same whenever it is painted.
        sizes = np.clip(boxes[:, 3] // 4 * 2 + 5, 9, 15).astype(np.int64)
        for size in np.unique(sizes[fits]).tolist():
            painter.setFont(font(size))
            metrics = painter.fontMetrics()
            digit, drop = metrics.horizontalAdvance("0"), metrics.capHeight() / 2
            for group in np.unique(groups[fits]).tolist():
                some = fits & (groups == group) & (sizes == size)
                painter.setPen(self._inks[group])
                for (left, top, width, height), text in zip(
                    boxes[some].tolist(), texts[some].tolist(), strict=True
                ):
                    at = QPointF(left + (width - digit * len(text)) / 2, top + height / 2 + drop)
                    painter.drawText(at, text)

    @property
    def _ground(self) -> QColor:
        return mixed(self._style.theme.surface, self._style.theme.window, 0.7)

    def _shade_numbers(self) -> Ints:
        """By block, bay and row."""
        layout = self._layout
        shades = np.full((len(layout.blocks), layout.most_bays, self._rows.max()), _NOT_OFFERED)
        for place, (merit, _) in self._style.shades.items():
            if isinstance(place, Stack):
                shade = _REFUSED if merit is None else round((1 - merit) * (_MERITS - 1))
                shades[layout.block_index[place.block], place.bay - 1, place.row - 1] = shade
        return shades


def _stack_boxes(
    bays: Boxes, row: Ints, rows: Ints, half: Ints, is_halved: NDArray[np.bool_]
) -> Boxes:
    left, top, width, height = bays.T
    upper, lower = (np.round(top + height * edge / rows) for edge in (row, row + 1))
    gap = np.where(height / rows >= 16, 2, 1)
    length = np.where(is_halved, (width - 1) // 2, width)
    return np.stack([left + half * (width - length), upper, length, lower - upper - gap], axis=-1)


def _fill(painter: QPainter, boxes: Boxes, brush: QColor | QBrush) -> None:
    if len(boxes):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(brush)
        painter.drawRects([*map(QRectF, *boxes.T.tolist())])
