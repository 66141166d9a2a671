"""Where the cranes of one block are, over time."""

from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.geometry import Side
from yardplanner.model.playback.meetings import Meeting
from yardplanner.model.playback.motion import crane_track
from yardplanner.model.shift import Outage
from yardplanner.present.arrays.timetable import Ints, Timetable
from yardplanner.ui.charts.chart import Focus, Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import SOLID, Colour, LegendKey, Mark, faint
from yardplanner.ui.charts.time_chart import TimeChart
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas

_REACH_PX = 8


class CranePaths(TimeChart):
    first_zoom = 30.0

    def __init__(self, table: Timetable, block: str, meetings: list[Meeting]) -> None:
        super().__init__(table)
        self.block, self._shape = block, self.shift.layout.shape(block)
        self.title = f"The {'cranes' if self._shape.cranes == 2 else 'crane'} of {block}"
        end = self._shape.lane(Side.SEASIDE)
        labels = ["lane", *self.shift.layout.notation.bays(range(1, end)), "lane"]
        is_cleared = any(o.cleared and o.block == block for o in self.shift.outages)
        margin = max(0.07 * end, is_cleared * (self._shape.half_zone + 1))
        self.y = Scale("Bay", Span(-margin, end + margin), is_whole=True, labels=labels)
        self.note = "trucks are at the bottom, and AGVs at the top"
        self.meetings = [meeting for meeting in meetings if meeting.block == block]
        self._tracks = {
            side: crane_track(self.shift, table.plan, block, side) for side in self._shape.sides
        }
        self._outages = [outage for outage in self.shift.outages if outage.block == block]
        first = table.crane_number(block, Side.LANDSIDE)
        self._moves = table.moves_of(range(first, first + 2))

    def legend(self, theme: Theme) -> list[LegendKey]:
        keys = [LegendKey("Empty", theme.muted, SOLID)]
        keys += self.keys_for(self._moves, self._outages, theme)
        meet = LegendKey(f"Cranes meet ({len(self.meetings):,})", theme.bad, Mark.RING)
        keys += [LegendKey("Transfer zone", faint(theme.stock, 0.3))] * (self._shape.cranes == 2)
        return keys + [meet] * bool(self.meetings)

    def focus_of(self, selection: Selection) -> Focus:
        return Focus(super().focus_of(selection).minute)

    def draw(self, canvas: "Canvas") -> None:
        theme, table, shape = canvas.theme, self.table, self._shape
        if zone := shape.zone_bays:
            canvas.fill((*self.x.span, zone[0] - 0.5, zone[-1] + 0.5), faint(theme.stock, 0.2))
        for outage in self._outages:
            low, high = self._stretch_of(outage)
            colour = theme.muted if outage.is_carried_over else theme.bad
            canvas.hatch((outage.from_min, outage.to_min, low, high), faint(colour, 0.6))
        for minutes, bays in self._tracks.values():
            canvas.curve(np.r_[minutes, table.end_min], np.r_[bays, bays[-1]], theme.muted)
        for kind, colour in enumerate(theme.moves):
            self._draw_loaded(canvas, self._moves[table.move_kind[self._moves] == kind], colour, 3)
        self.draw_minutes(canvas)
        canvas.marks(Mark.RING, self._meeting_minutes(), shape.transfer_point, theme.bad, 13)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        moves = np.intersect1d(self._moves, self.selected_moves(selection))
        self._draw_loaded(canvas, moves, faint(canvas.theme.text, 0.4), 9)

    def hit(self, at: Pointer) -> Hit | None:
        shape, x = self._shape, at.x
        if abs(at.y - shape.transfer_point) <= _REACH_PX * at.y_pixel:
            for minute in self._meeting_minutes():
                if abs(minute - x) <= _REACH_PX * at.x_pixel:
                    return Hit(f"The cranes meet at {self.clock(minute)}, as paper rules allow.")
        side = min(self._tracks, key=lambda side: abs(self._tracks[side].at(x) - at.y))
        side = side if self.shift.has_cover else shape.side_of(at.y)
        crane = self.table.crane_number(self.block, side)
        for move in self.moves_in(crane, Span(x - at.x_pixel, x + at.x_pixel)):
            return self.move_hit(move)
        for outage in self._outages:
            if outage.crane is side and outage.from_min <= x <= outage.to_min:
                return self.outage_hit(outage)
        where = self.shift.layout.notation.along(self.block, shape, self._tracks[side].at(x))
        text = f"{self.block} {side} crane at {self.clock(x)}: empty, {where}"
        return Hit(text, Selection(block=self.block, crane=side))

    def _stretch_of(self, outage: Outage) -> list[float]:
        """The part of the block that lacks a crane. A cleared one is outside it."""
        shape = self._shape
        inner = shape.transfer_point if shape.cranes == 2 else shape.lane(Side.SEASIDE)
        return sorted(
            (shape.lane(outage.crane), shape.parking(outage.crane) if outage.cleared else inner)
        )

    def _meeting_minutes(self) -> list[float]:
        return [(meeting.from_min + meeting.to_min) / 2 for meeting in self.meetings]

    def _draw_loaded(self, canvas: "Canvas", moves: Ints, colour: Colour, width: float) -> None:
        table, times = self.table, self.shift.crane
        start, end, pick = table.from_bay[moves], table.to_bay[moves], table.pick[moves]
        sets_off = table.drop[moves] - times.rolling_min(start, end)
        minutes = pick, sets_off, table.drop[moves], table.end[moves]
        canvas.strokes(minutes, (start, start, end, end), colour, width)
