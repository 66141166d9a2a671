"""The yard view as a picture file. It needs no display."""

from pathlib import Path

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QTextDocument

from yardplanner.files.atomic import written_whole
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.plan import Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Shift
from yardplanner.present.arrays.lookup import pinned_jobs
from yardplanner.present.yard.colouring import colourings_for
from yardplanner.ui.headless import application
from yardplanner.ui.widgets.pens import font
from yardplanner.ui.widgets.theme import LIGHT
from yardplanner.ui.yard.legends import kinds_legend, marks_legend, stacks_legend
from yardplanner.ui.yard.palette import palette_of
from yardplanner.ui.yard.picture import YardPicture
from yardplanner.ui.yard.style import YardStyle

_WIDTH = 1600
_TITLE = 40
_LEGEND = 30
_RULER = 36
_TALLEST = 8000


def save_yard_image(shift: Shift, plan: Plan, path: Path | str, at_min: float = 0.0) -> None:
    """Write a PNG of the whole yard at a minute of a plan that passes the checker."""
    if not 0 <= at_min <= MAX_MINUTES:
        raise InputError(f"the minute of the picture is {at_min}; use 0 to {MAX_MINUTES:,}")
    playback = Playback(shift, checked(shift, plan))
    application()
    blocks = len(shift.layout.blocks)
    colouring, pinned = colourings_for(shift)[0], pinned_jobs(shift, None)
    legend = marks_legend(shift, pinned, LIGHT, is_planned=True)
    pitch = 76 if blocks <= 16 else 36
    if shift.layout.has_stacks:
        legend += f" &nbsp; {stacks_legend(palette_of(playback, colouring, LIGHT), LIGHT)}"
        pitch = max(pitch, shift.layout.most_rows * (17 if blocks <= 16 else 8))
    size = QSize(_WIDTH, _RULER + min(_TALLEST, blocks * pitch))
    image = QImage(_WIDTH, _TITLE + size.height() + _LEGEND, QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.surface))
    with QPainter(image) as painter:
        _paint_title(painter, shift, at_min)
        _paint_legend(painter, legend, _TITLE + size.height())
        painter.translate(0, _TITLE)
        YardPicture(playback, YardStyle(LIGHT, colouring), pinned, size).paint(painter, at_min)
    with written_whole(path) as draft:
        if not image.save(str(draft), "PNG"):  # type: ignore[call-overload]
            raise OSError("the picture could not be encoded or stored")


def _paint_title(painter: QPainter, shift: Shift, at_min: float) -> None:
    painter.setFont(font(17, bold=True))
    painter.setPen(QColor(LIGHT.text))
    name = painter.fontMetrics().elidedText(shift.name, Qt.TextElideMode.ElideRight, _WIDTH // 3)
    title = f"{name} at {clock(shift.start, at_min, seconds=True)}"
    painter.drawText(QRectF(12, 0, _WIDTH, _TITLE), Qt.AlignmentFlag.AlignVCenter, title)
    _paint_legend(painter, kinds_legend(shift, {job.kind for job in shift.jobs}, LIGHT), 8)


def _paint_legend(painter: QPainter, entries: str, top: int) -> None:
    legend = QTextDocument()
    legend.setDefaultFont(font(13))
    legend.setHtml(f"<span style='color: {LIGHT.muted}'>{entries}</span>")
    painter.save()
    painter.translate(_WIDTH - legend.idealWidth() - 12, top)
    legend.drawContents(painter)
    painter.restore()
