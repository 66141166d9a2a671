"""A chart as a PNG or SVG file."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from yardplanner.files.atomic import written_whole
from yardplanner.model.errors import InputError
from yardplanner.ui.charts.chart import Chart, Span
from yardplanner.ui.charts.plain_svg import plain_svg
from yardplanner.ui.charts.plot import print_dpi, print_font, printing
from yardplanner.ui.charts.style import one_line
from yardplanner.ui.widgets.theme import Theme

_WIDTH, _HEIGHT, _MOST_HEIGHT = 1200, 520, 4000
_TITLE_HEIGHT, _ROW_HEIGHT = 36, 18
_PNG_SCALE = 2


def save_chart(
    chart: Chart, path: Path | str, theme: Theme, *, subject: str = "", across: Span | None = None
) -> None:
    """Save all of a chart's rows, over `across` or all of its x axis, at a size for documents."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".png", ".svg"):
        raise InputError("a chart is saved as .png or .svg", str(path))
    rows = len(chart.y.names)
    size = QSize(_WIDTH, round(min(max(_HEIGHT, 120 + rows * _ROW_HEIGHT), _MOST_HEIGHT)))
    title = f"{chart.title}: {subject}" if subject else chart.title

    def paint(painter: QPainter, data_painter: QPainter | None = None) -> QRectF:
        painter.fillRect(QRect(0, 0, size.width(), size.height()), QColor(theme.surface))
        painter.setFont(print_font(16, bold=True))
        painter.setPen(QColor(theme.text))
        heading = QRectF(16, 0, size.width() - 32, _TITLE_HEIGHT)
        painter.drawText(heading, Qt.AlignmentFlag.AlignVCenter, one_line(title))
        painter.setFont(print_font(13))
        area = QRectF(8, _TITLE_HEIGHT, size.width() - 16, size.height() - _TITLE_HEIGHT - 8)
        *_, between_axes = printing(painter, area, chart, theme, across, data_painter=data_painter)
        return between_axes

    # Qt does not tell of a full disk, so it writes to memory.
    content = _png(size, paint) if suffix == ".png" else _svg(size, one_line(title), paint)
    with written_whole(path) as draft:
        draft.write_bytes(content)


def _png(size: QSize, paint: Callable[[QPainter], object]) -> bytes:
    image, buffer = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32), QBuffer()
    image.setDevicePixelRatio(_PNG_SCALE)
    with QPainter(image) as painter:
        paint(painter)
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def _svg(size: QSize, title: str, paint: Callable[[QPainter, QPainter], QRectF]) -> bytes:
    buffers, drawings = (QBuffer(), QBuffer()), (QSvgGenerator(), QSvgGenerator())
    for buffer, drawing in zip(buffers, drawings, strict=True):
        drawing.setOutputDevice(buffer)
        drawing.setResolution(print_dpi())
        drawing.setSize(size)
        drawing.setViewBox(QRect(0, 0, size.width(), size.height()))
        drawing.setTitle(title)
    with QPainter(drawings[0]) as frame_painter, QPainter(drawings[1]) as data_painter:
        data_area = paint(frame_painter, data_painter)
    frame, data = (bytes(buffer.data().data()) for buffer in buffers)
    return plain_svg(frame, data, data_area)
