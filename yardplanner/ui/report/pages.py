"""Text, tables and charts flowing down A4 pages. Nothing is markup, so all text stays text."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPageLayout, QPageSize, QPainter, QPdfWriter, QTextOption

from yardplanner.files.atomic import written_whole
from yardplanner.ui.charts.chart import Chart, Span
from yardplanner.ui.charts.plot import print_dpi, print_font, printing
from yardplanner.ui.charts.style import one_line
from yardplanner.ui.widgets.theme import LIGHT
from yardplanner.version import __version__

_BODY = QRectF(56, 52, 682, 1006)  # in pixels of a page at 96 to the inch
_WIDE_BODY = QRectF(40, 48, 1042, 690)
_TEXT, _SMALL, _SMALLEST = 11, 9, 8
_MOST_UNWRAPPED = 0.87  # of a table's width
_PADDING = 3
_LONGEST_TEXT = 1200  # so that any row fits on a page


@contextmanager
def pdf_pages(path: Path | str, title: str, *, landscape: bool = False) -> Iterator["Pages"]:
    # Qt does not tell of a full disk, so it writes to memory.
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    if landscape:
        writer.setPageOrientation(QPageLayout.Orientation.Landscape)
    writer.setPageMargins(QMarginsF())
    writer.setResolution(print_dpi())
    writer.setTitle(one_line(title))
    writer.setCreator(f"Yardplanner {__version__}")
    with QPainter(writer) as painter:
        painter.scale(print_dpi() / 96, print_dpi() / 96)
        yield Pages(writer, painter, title, _WIDE_BODY if landscape else _BODY)
    with written_whole(path) as draft:
        draft.write_bytes(buffer.data().data())


class Pages:
    def __init__(
        self, writer: QPdfWriter, painter: QPainter, title: str, body: QRectF = _BODY
    ) -> None:
        self._body = body
        self._writer, self._painter, self._title = writer, painter, one_line(title)
        self._number = 0
        self._top = self._body.top()  # of what comes next
        self._part = ""
        self._begin_page()

    def begin_part(self, name: str) -> None:
        """On a new page. Its later pages repeat the name, since they are handed out apart."""
        self._part = ""
        if self._top > self._body.top():
            self._make_room(self._body.height() + 1)
        self._part = one_line(name)

    def paragraph(
        self, text: str, *, size: int = _TEXT, bold: bool = False, colour: str = LIGHT.text
    ) -> None:
        self._painter.setFont(print_font(size, bold=bold))
        height = self._height(text, self._body.width())
        self._make_room(height)
        self._write(QRectF(self._body.left(), self._top, self._body.width(), height), text, colour)
        self._top += height + 4

    def heading(self, text: str, *, keep_with: float = 60) -> None:
        self._top += 12
        self._make_room(24 + keep_with)
        self.paragraph(text, size=14, bold=True)

    def table(
        self,
        header: Sequence[str],
        shares: Sequence[float],
        rows: Sequence[Sequence[str]],
        bold: Collection[int] = (),
    ) -> None:
        """`shares` are the columns' widths, in any unit. Each page repeats the header."""
        widths = [share / sum(shares) * self._body.width() for share in shares]
        self._rows(header, widths, rows, bold, _TEXT)

    def fitted_table(
        self, header: Sequence[str], rows: Sequence[Sequence[str]], bold: Collection[int] = ()
    ) -> None:
        """Only the last column wraps. The others are as wide as their text, in type that fits."""
        for size in range(_TEXT + 1, _SMALLEST - 1, -1):
            self._painter.setFont(print_font(size, bold=bool(bold)))
            columns = [*zip(header, *rows, strict=True)][:-1]
            widths = [max(map(self._width, set(column))) + 4 * _PADDING for column in columns]
            if sum(widths) <= _MOST_UNWRAPPED * self._body.width():
                break
        while sum(widths) > _MOST_UNWRAPPED * self._body.width():  # a user's very long text
            widths[widths.index(max(widths))] *= 0.9
        self._rows(header, [*widths, self._body.width() - sum(widths)], rows, bold, size)

    def _rows(
        self,
        header: Sequence[str],
        widths: list[float],
        rows: Sequence[Sequence[str]],
        bold: Collection[int],
        size: int,
    ) -> None:
        for place, row in enumerate(rows):
            height = self._row_height(row, widths, size, is_bold=place in bold)
            if self._make_room(height + 22 * (place == 0)) or place == 0:
                self._row(header, widths, self._row_height(header, widths, size), is_header=True)
            self._painter.setFont(print_font(size, bold=place in bold))
            self._row(row, widths, height)
        self._top += 6

    def chart(self, chart: Chart, height: float, rows: Span | None = None) -> Iterator[object]:
        """It is drawn step by step, as this is iterated."""
        self.heading(chart.title, keep_with=height)
        yield None
        self._painter.setFont(print_font(_SMALL))
        area = QRectF(self._body.left() - 4, self._top, self._body.width() + 16, height)
        yield from printing(self._painter, area, chart, LIGHT, rows=rows)
        self._top += height

    def _row_height(
        self, row: Sequence[str], widths: list[float], size: int, *, is_bold: bool = False
    ) -> float:
        self._painter.setFont(print_font(size, bold=is_bold))
        cells = zip(row, widths, strict=True)
        return 2 * _PADDING + max(self._height(text, width - 3 * _PADDING) for text, width in cells)

    def _row(
        self, row: Sequence[str], widths: list[float], height: float, *, is_header: bool = False
    ) -> None:
        left, painter = self._body.left(), self._painter
        if is_header:
            painter.fillRect(
                QRectF(left, self._top, self._body.width(), height), QColor(LIGHT.window)
            )
        for text, width in zip(row, widths, strict=True):
            box = QRectF(left + _PADDING, self._top + _PADDING, width - 3 * _PADDING, height)
            self._write(box, text, LIGHT.muted if is_header else LIGHT.text)
            left += width
        self._top += height
        painter.fillRect(
            QRectF(self._body.left(), self._top, self._body.width(), 0.6), QColor(LIGHT.line)
        )

    def _width(self, text: str) -> float:
        return self._painter.boundingRect(QRectF(), Qt.TextFlag.TextSingleLine, _cut(text)).width()

    def _height(self, text: str, width: float) -> float:
        box = QRectF(0, 0, width, self._body.height())
        return self._painter.boundingRect(box, _cut(text), _wrapping()).height()

    def _write(self, box: QRectF, text: str, colour: str) -> None:
        self._painter.setPen(QColor(colour))
        self._painter.drawText(box, _cut(text), _wrapping())

    def _make_room(self, height: float) -> bool:
        """Turn the page if need be, and say whether it was."""
        if self._top + height <= self._body.bottom():
            return False
        self._writer.newPage()
        self._begin_page()
        return True

    def _begin_page(self) -> None:
        self._number, self._top, painter = self._number + 1, self._body.top(), self._painter
        painter.save()
        painter.setFont(print_font(_SMALL))
        painter.setPen(QColor(LIGHT.muted))
        foot = QRectF(self._body.left(), self._body.bottom() + 14, self._body.width(), 16)
        title = painter.fontMetrics().elidedText(self._title, Qt.TextElideMode.ElideRight, 560)
        painter.drawText(foot, Qt.AlignmentFlag.AlignLeft, title)
        painter.drawText(foot, Qt.AlignmentFlag.AlignRight, f"Page {self._number}")
        if self._part:
            painter.setFont(print_font(_TEXT, bold=True))
            painter.setPen(QColor(LIGHT.text))
            painter.drawText(
                QPointF(self._body.left(), self._body.top() - 10), f"{self._part}, continued"
            )
        painter.restore()


def _cut(text: str) -> str:
    return one_line(text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…")


def _wrapping() -> QTextOption:
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    return option
