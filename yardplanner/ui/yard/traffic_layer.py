"""The layer of the yard that moves: cranes, their loads, trucks, AGVs and the transfer zone."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.playback.meetings import too_close
from yardplanner.model.playback.playback import Moment, Playback
from yardplanner.present.arrays.lookup import outage_at
from yardplanner.present.yard.spreader import spreader_at
from yardplanner.ui.widgets.pens import outline, write
from yardplanner.ui.widgets.theme import KIND_MARKS, RESHUFFLE_MARK, Theme
from yardplanner.ui.yard.camera import QUEUE_BAYS, Camera

_VEHICLE_BAYS = 1.4
_LEAST_DETAIL = 14  # the height of a block under which things are plain rectangles


class Sprite(NamedTuple):
    """Where a container or its vehicle, or else a crane, was drawn."""

    rect: QRectF
    block: str
    job: str | None = None
    crane: Side | None = None
    container: str | None = None  # one that is being reshuffled, and so has no job
    opening: QRectF | None = None  # of a crane's frame, through which the stacks are seen


class TrafficLayer:
    """Paints one frame. `sprites` then lists what it drew, the topmost last."""

    def __init__(self, painter: QPainter, camera: Camera, playback: Playback, theme: Theme) -> None:
        self.sprites: list[Sprite] = []
        self._painter, self._camera, self._playback = painter, camera, playback
        self._shift, self._theme = playback.shift, theme
        self._steel, self._alarm = QColor(theme.text), QColor(theme.bad)
        self._veil = QColor(theme.surface)
        self._veil.setAlphaF(0.35 if camera.shows_heights else 0.7)
        self._is_detailed = camera.strip(0)[1] >= _LEAST_DETAIL

    def paint(self, moment: Moment) -> None:
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, self._is_detailed)
        for index in self._camera.blocks_in_view():
            block = self._shift.layout.blocks[index]
            if block in moment.in_zone:
                self._paint_zone(index, block, moment.in_zone[block])
            positions = []
            for side in Side:
                if (block, side) in moment.vehicles:
                    self._paint_queue(index, block, side, moment)
                positions.append(self._playback.track(block, side).at(moment.minute))
            for side, position in zip(self._camera.shape(index).sides, positions, strict=False):
                self._paint_crane(index, block, side, position, moment)
            if too_close(self._playback, positions[0], positions[1], block):
                self._paint_meeting(index, sum(positions) / 2)

    def _paint_zone(self, index: int, block: str, jobs: list[str]) -> None:
        shape = self._camera.shape(index)
        # From the middle outward, where the cranes set them down.
        places = sorted(shape.zone_bays, key=lambda bay: abs(bay - shape.transfer_point))
        for job, bay in zip(jobs, places, strict=False):
            self._paint_container(self._box(index, bay, 0.8, 0.6), block, job)
        if len(jobs) > len(places):
            self._paint_count(self._box(index, places[-1], 1, 1), len(jobs) - len(places) + 1)

    def _paint_queue(self, index: int, block: str, side: Side, moment: Moment) -> None:
        jobs, lane = moment.vehicles[block, side], self._camera.shape(index).lane(side)
        outward = -1 if side is Side.LANDSIDE else 1
        room = int((QUEUE_BAYS + 1.2) / _VEHICLE_BAYS)
        shown = jobs if len(jobs) <= room else jobs[: room - 1]
        carried = {move.job for one in Side if (move := moment.carrying.get((block, one)))}
        for place, job in enumerate(shown):
            body = self._box(index, lane + outward * place * _VEHICLE_BAYS, 0.85, 0.55)
            brings = self._shift.job_by_id[job].brings_container
            is_loaded = brings and job not in carried
            self._paint_vehicle(body, side, block, job, is_loaded=is_loaded)
        if len(shown) < len(jobs):
            rest = self._box(index, lane + outward * len(shown) * _VEHICLE_BAYS, 1.3, 0.8)
            self._paint_count(rest, len(jobs) - len(shown))

    def _paint_vehicle(
        self, body: QRectF, side: Side, block: str, job: str, *, is_loaded: bool
    ) -> None:
        if self._is_detailed:
            painter, size = self._painter, min(body.width() * 0.28, body.height() * 0.3)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(self._theme.muted))
            if side is Side.LANDSIDE:
                cab = QRectF(body.left() - size - 1, body.center().y(), size, body.height() / 2)
                painter.drawRoundedRect(cab, 1.5, 1.5)
            for x in (body.left(), body.right() - size):
                painter.drawEllipse(QRectF(x, body.bottom(), size, size))
        self._paint_container(body, block, job, is_there=is_loaded)

    def _paint_container(self, box: QRectF, block: str, job: str, *, is_there: bool = True) -> None:
        """A vehicle that waits for a container shows only its outline."""
        kind = self._shift.job_by_id[job].kind
        self._paint_box(box, self._theme.kinds[kind], KIND_MARKS[kind], is_there=is_there)
        self.sprites.append(Sprite(box, block, job))

    def _paint_box(self, box: QRectF, colour: str, mark: str, *, is_there: bool = True) -> None:
        if is_there or not self._is_detailed:
            self._painter.fillRect(box, QColor(colour))
        else:
            outline(self._painter, box, colour, 1.2)
        if self._is_detailed:
            write(self._painter, box, mark, self._theme.on_accent if is_there else colour, 22)

    def _paint_load(self, index: int, position: float, move: Move, minute: float) -> None:
        near = 0.7 + 0.3 * self._playback.lift(move, minute)  # a lifted load looks larger
        box = self._box(index, position, 0.9 * near, 0.7 * near)
        if self._camera.shows_heights:
            row = spreader_at(self._playback, move.block, move.crane, minute).row
            box = self._box(index, position, near + 0.25, 1)
            box.setHeight((near + 0.4) * self._row_height(index))
            box.moveTop(self._camera.y(index, row) - box.height() / 2)
        if move.job:
            self._paint_container(box, move.block, move.job)
        else:
            self._paint_box(box, self._theme.reshuffle, RESHUFFLE_MARK)
            self.sprites.append(Sprite(box, move.block, container=move.container))

    def _paint_crane(
        self, index: int, block: str, side: Side, position: float, moment: Moment
    ) -> None:
        painter, minute = self._painter, moment.minute
        frame = self._box(index, position, 1.15, 1.2)
        outage = outage_at(self._shift, block, side, minute)
        is_out = outage is not None and not outage.is_carried_over
        colour = self._alarm if is_out else self._steel
        is_open = self._is_detailed and self._shift.layout.has_stacks
        opening = self._box(index, position, 1.2, 1) if is_open else None
        self.sprites.append(Sprite(frame, block, crane=side, opening=opening))
        if self._is_detailed:
            if self._shift.layout.has_stacks:  # a veil, or the crane is lost among the stacks
                painter.fillRect(frame, self._veil)
            outline(painter, frame, colour, 1.0)
            beam = max(2.0, min(5.0, frame.height() / 14))
            for y in (frame.top(), frame.bottom()):  # the bogies on the rails
                bogie = QRectF(frame.left() - beam, y - beam / 2, frame.width() + 2 * beam, beam)
                painter.fillRect(bogie, colour)
        else:
            painter.fillRect(frame, colour)
        if is_out:
            painter.setPen(QPen(colour, 2))
            painter.drawLine(frame.topLeft(), frame.bottomRight())
            painter.drawLine(frame.topRight(), frame.bottomLeft())
        if move := moment.carrying.get((block, side)):
            self._paint_load(index, position, move, minute)

    def _paint_meeting(self, index: int, position: float) -> None:
        ring = self._box(index, position, 4.5, 1.5)
        self._painter.setPen(QPen(self._alarm, 2.5))
        self._painter.setBrush(Qt.BrushStyle.NoBrush)
        self._painter.drawEllipse(ring)

    def _paint_count(self, rect: QRectF, count: int) -> None:
        self._painter.fillRect(rect, QColor(self._theme.muted))
        write(self._painter, rect, f"+{count}", self._theme.on_accent)

    def _box(self, index: int, position: float, bays: float, share: float) -> QRectF:
        """A rectangle so many bays wide and such a share of a block high, centred on a place."""
        top, height = self._camera.strip(index)
        width = self._camera.bay_width * bays
        share = share if self._is_detailed else max(share, 0.8)
        if self._camera.shows_heights and share < 1:  # a container, among others of its size
            share = min(share, 1.4 * self._row_height(index) / height)
        x = self._camera.x(position) - width / 2 - 0.5
        return QRectF(x, top + height * (1 - share) / 2, width, height * share)

    def _row_height(self, index: int) -> float:
        return self._camera.y(index, 2) - self._camera.y(index, 1)
