"""What every chart is: two scales, a legend, something to draw, and an answer for the pointer."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

from yardplanner.ui.charts.style import LegendKey
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas


class Span(NamedTuple):
    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def part(self, low: float, length: float) -> "Span":
        """A stretch of this span, moved and shortened as it must be to fit."""
        length = min(length, self.length)
        low = min(max(low, self.low), self.high - length)
        return Span(low, low + length)


class Scale(NamedTuple):
    """What an axis measures: plain numbers, clock times, or names."""

    title: str
    span: Span
    is_whole: bool = False
    is_clock: bool = False
    start: datetime | None = None
    names: Sequence[str] = ()  # name `i` has the stretch from `i` to `i + 1`, downwards on the left
    pair_names: Sequence[str] = ()  # for rows that are too thin for a name each
    labels: Sequence[str] = ()  # to show for the whole numbers from 0

    @classmethod
    def of_time(cls, start: datetime | None, low: float, high: float, title: str = "") -> "Scale":
        title = title or ("Time of day" if start else "Time into the shift")
        return cls(title, Span(low, high), is_clock=True, start=start)

    @classmethod
    def of_names(cls, title: str, names: Sequence[str]) -> "Scale":
        return cls(title, Span(0, len(names)), names=names)

    @classmethod
    def of_cranes(cls, blocks: Sequence[str]) -> "Scale":
        names = [f"{block} {side}" for block in blocks for side in ("land", "sea")]
        return cls.of_names("Crane (land, sea)", names)._replace(pair_names=blocks)


class Pointer(NamedTuple):
    """Where the mouse is, and the size of a pixel, in the chart's units."""

    x: float
    y: float
    x_pixel: float
    y_pixel: float


class Hit(NamedTuple):
    """What is under the pointer, and what a click on it selects."""

    text: str
    selection: Selection | None = None


class Focus(NamedTuple):
    """Where to look for something in a chart that is zoomed or scrolled."""

    minute: float | None = None
    row: int | None = None


class Chart(ABC):
    title: str
    x: Scale
    y: Scale
    note = ""  # follows the title of the x axis
    least_zoom: float | None = None  # the shortest stretch of x to show; None: it does not zoom
    first_zoom: float | None = None  # the stretch that a view opens with; None: all

    @abstractmethod
    def legend(self, theme: Theme) -> list[LegendKey]: ...

    @abstractmethod
    def draw(self, canvas: "Canvas") -> None: ...

    @abstractmethod
    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None: ...

    @abstractmethod
    def hit(self, at: Pointer) -> Hit | None: ...

    def y_span(self, across: Span) -> Span:
        return self.y.span

    def focus_of(self, selection: Selection) -> Focus:
        return Focus()
