"""The outlook: shifts across, and the vessels and the blocks down."""

import math
from enum import StrEnum
from typing import TYPE_CHECKING, cast

import numpy as np

from yardplanner.model.clock import day_and_clock, moment
from yardplanner.model.geometry import Minutes, Side
from yardplanner.model.words import counted, duration
from yardplanner.ui.charts.chart import Chart, Hit, Pointer, Scale
from yardplanner.ui.charts.style import SOLID, Colour, LegendKey, Mark
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme, mixed

if TYPE_CHECKING:
    from yardplanner.present.ahead.forecast import Forecast
    from yardplanner.present.ahead.shift_digest import Berthing, BlockState
    from yardplanner.ui.charts.canvas import Canvas

_SHADES, _LAST_PALE = 20, 12
_SWAMPED = 0.9  # of a crane's hour, or of a side's room


class Measure(StrEnum):
    LOAD = "Crane load"
    FILL = "Fill"
    PLUGS = "Free reefer plugs"


class OutlookChart(Chart):
    """A unit across is one shift."""

    def __init__(self, forecast: "Forecast", measure: Measure, opened: int | None) -> None:
        shift = forecast.shift
        self._forecast, self._measure, self._opened = forecast, measure, opened
        self._start = shift.start
        self._lanes = _in_lanes(forecast.berthings)
        self.title = f"{measure} in the days ahead"
        self.note = "click one to open it"
        self.x = Scale.of_names(
            "Shift, by its start" if shift.start else "Shift",
            [self._name(n) for n in range(forecast.shifts)],
        )
        berths = ["Vessels", *[""] * len(self._lanes)][: len(self._lanes)]
        self.y = Scale.of_names("Block", [*berths, *shift.layout.blocks])

    def legend(self, theme: Theme) -> list[LegendKey]:
        labels = {
            Measure.LOAD: ("Crane idle", "Busy (land above sea)", "Over 90%"),
            Measure.FILL: ("Empty", "Fuller", "A side over 90%"),
            Measure.PLUGS: ("Many free", "Few", "None"),
        }[self._measure]
        colours = self._colours(theme)
        shades = colours[0], colours[3 * _SHADES // 4], colours[-1]
        keys = [LegendKey(label, fill) for label, (fill, _) in zip(labels, shades, strict=True)]
        return keys + [LegendKey("ETD", theme.text, Mark.DIAMOND)] * bool(self._lanes)

    def draw(self, canvas: "Canvas") -> None:
        if self._measure is Measure.LOAD:
            self._draw_loads(canvas)
        else:
            self._draw_blocks(canvas)
        canvas.uprights(range(1, len(self.x.names)), canvas.theme.muted, SOLID)
        self._draw_vessels(canvas)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        if self._opened:
            canvas.outline((self._opened - 1, self._opened, *self.y.span), grow=-1)

    def place_of(self, across: float) -> tuple[int, float]:
        """The number of the shift there, and the minute in it."""
        since = max(0.0, self._minute(int(across)))
        return int(across) + 1, max(0.0, self._minute(across) - since)

    def hit(self, at: Pointer) -> Hit | None:
        minute, row = self._minute(at.x), int(at.y) - len(self._lanes)
        if row < 0:
            near = (one for one in self._lanes[int(at.y)] if one.start_min <= minute <= _end(one))
            return next((Hit(self._vessel_in_words(one)) for one in near), None)
        if int(at.x) >= len(self._forecast.digests):
            return Hit("This shift has not been planned")
        digest = self._forecast.digests[int(at.x)]
        hour = int(np.searchsorted(digest.hours[1:-1], minute - digest.start_min, "right"))
        state, loads = digest.blocks[row], digest.loads[2 * row : 2 * row + 2, hour]
        since = day_and_clock(self._start, digest.start_min + digest.hours[hour])
        lines = [f"{self._forecast.shift.layout.blocks[row]}, in the hour from {since}"]
        lines += (
            f"{side.capitalize()}: crane {load:.0%} busy; {state.fill[side]:.0%} full at the end"
            for side, load in zip(Side, loads, strict=True)
            if side in state.fill
        )
        if state.plugs is not None:
            lines.append(f"{counted(state.plugs, 'reefer plug')} free at the shift's end")
        return Hit("\n".join(lines))

    def _across(self, minutes: Minutes) -> Minutes:
        shift = self._forecast.shift
        return cast(Minutes, (minutes + shift.elapsed_min) / shift.usual_horizon_min)

    def _minute(self, across: float) -> float:
        shift = self._forecast.shift
        return across * shift.usual_horizon_min - shift.elapsed_min

    def _name(self, index: int) -> str:
        if self._start is None:
            return str(index + 1)
        return f"{moment(self._start, self._minute(index)):%a %H:%M}"

    def _colours(self, theme: Theme) -> list[tuple[Colour, Colour]]:
        """Ever deeper shades, each with its ink, and last the colour of alarm."""
        shades: list[tuple[Colour, Colour]] = [
            (
                mixed(theme.surface, theme.accent, 0.07 + 0.93 * level / _SHADES),
                theme.on_accent if level > _LAST_PALE else theme.text,
            )
            for level in range(_SHADES + 1)
        ]
        return [*shades, (theme.warning, theme.on_accent)]

    def _draw_loads(self, canvas: "Canvas") -> None:
        for digest in self._forecast.digests:
            cranes, hours = np.indices(digest.loads.shape).reshape(2, -1)
            edges = self._across(digest.start_min + digest.hours)
            top, loads = len(self._lanes) + cranes / 2, digest.loads.ravel()
            gap = 0.06 * (cranes % 2)  # between two blocks
            sides = edges[hours], edges[hours + 1], top + 0.06 - gap, top + 0.5 - gap
            levels = np.where(loads > _SWAMPED, _SHADES + 1, np.round(loads * _SHADES)).astype(int)
            canvas.cells(sides, self._colours(canvas.theme), levels, lambda _: [], "")

    def _draw_blocks(self, canvas: "Canvas") -> None:
        cells = [
            (column, len(self._lanes) + row, state)
            for column, digest in enumerate(self._forecast.digests)
            for row, state in enumerate(digest.blocks)
        ]
        if not cells:
            return
        most = max(state.plugs or 1 for *_, state in cells)
        levels, captions = zip(*(self._look_of(state, most) for *_, state in cells), strict=True)
        columns, rows = np.array([cell[:2] for cell in cells]).T
        sides = columns, columns + 1, rows, rows + 1
        canvas.cells(sides, self._colours(canvas.theme), levels, lambda n: [captions[n]], "00%")

    def _look_of(self, state: "BlockState", most_plugs: int) -> tuple[int, str]:
        if self._measure is Measure.FILL:
            level = round(min(1.0, state.whole_fill) * _SHADES)
            is_full = max(state.fill.values()) >= _SWAMPED
            return _SHADES + 1 if is_full else level, f"{state.whole_fill:.0%}"
        if state.plugs is None:
            return 0, "–"
        level = round((1 - state.plugs / most_plugs) * _SHADES)
        return level if state.plugs else _SHADES + 1, f"{state.plugs:,}"

    def _draw_vessels(self, canvas: "Canvas") -> None:
        theme, forecast = canvas.theme, self._forecast
        colours = [(fill, theme.on_accent) for fill in (theme.good, theme.stock, theme.bad)]
        planned_min = math.inf if forecast.is_whole else self._minute(len(forecast.digests))
        for row, lane in enumerate(self._lanes):
            times = [(one.start_min, one.finish_min, one.etd_min) for one in lane]
            starts, ends, etds = self._across(np.array(times, dtype=float)).T
            names = [[f"{one.vessel} late"] * one.misses_etd + [one.vessel] for one in lane]
            late = [2 if one.misses_etd else int(one.finish_min > planned_min) for one in lane]
            canvas.strokes((ends, etds), (row + 0.5, row + 0.5), theme.muted)
            canvas.cells((starts, ends, row, row + 1), colours, late, names.__getitem__, "")
            canvas.marks(Mark.DIAMOND, etds[~np.isnan(etds)], row + 0.5, theme.text, 12)

    def _vessel_in_words(self, one: "Berthing") -> str:
        times = (day_and_clock(self._start, minute) for minute in (one.start_min, one.finish_min))
        text = "{} is worked from {} to {}".format(one.vessel, *times)
        if one.etd_min is None:
            return text
        spare = duration(abs(one.etd_min - one.finish_min))
        etd = day_and_clock(self._start, one.etd_min)
        return f"{text}\nThat is {spare} {'after' if one.misses_etd else 'before'} its ETD, {etd}"


def _end(berthing: "Berthing") -> float:
    return max(berthing.finish_min, berthing.etd_min or -math.inf)


def _in_lanes(berthings: list["Berthing"]) -> list[list["Berthing"]]:
    """As few rows as keep them apart."""
    lanes: list[list[Berthing]] = []
    for one in berthings:
        if (lane := next((row for row in lanes if _end(row[-1]) < one.start_min), None)) is None:
            lanes.append(lane := [])
        lane.append(one)
    return lanes
