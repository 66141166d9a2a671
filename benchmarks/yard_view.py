"""The window on a yard of stacks: frames and memory at 100,000 containers, and an override."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from benchmarks import driving
from benchmarks.measuring import Line, large_yard_of_stacks, peak_mb, print_table, timed
from yardplanner import Settings, write_shift
from yardplanner.model.shift import Kind
from yardplanner.ui.app import application
from yardplanner.ui.shell.main_window import MainWindow

_FRAMES = 200
_FRAME_MIN = 600 / 3600  # at 600×, and 60 frames a second
_OVERRIDES = 10


def _drawn(change: Callable[[], object]) -> float:
    """The time for a change, and for every view to catch up and be painted."""
    return timed(lambda: (change(), QApplication.processEvents(), QApplication.processEvents()))[0]


def _spread(seconds: list[float]) -> str:
    return f"{statistics.median(seconds) * 1000:.0f} ms; at worst {max(seconds) * 1000:.0f} ms"


def _frames(window: MainWindow, what: str) -> Iterator[Line]:
    view = window.yard.view
    window.view_model.set_minute(window.view_model.end_min / 2)
    playing = [_drawn(partial(window.player.skip, _FRAME_MIN)) for _ in range(_FRAMES)]
    yield f"A frame at 600×, {what}", _spread(playing)
    if view.picture and view.picture.camera.zoom > 1:
        steps = (QPointF(0, 9 * (-1) ** frame) for frame in range(_FRAMES // 4))
        panning = [_drawn(partial(view.pan, step)) for step in steps]
        yield "A frame while panning there", _spread(panning)


def large_yard() -> Iterator[Line]:
    shift = large_yard_of_stacks()
    size = f"{len(shift.layout.blocks)} blocks and {len(shift.containers):,} containers"
    with tempfile.TemporaryDirectory() as folder:
        write_shift(shift, file := Path(folder, "shift.json"))
        name = shift.containers[-1].container
        del shift
        with driving.window_on(file, 1920, 1080) as window:
            driving.plan(window, Settings("dispatch"))
            driving.come_to_rest(window)
            yield from _frames(window, f"all {size}")
            window.yard.search.setText(name)
            yield (
                "Finding a container",
                f"{_drawn(window.yard.search.returnPressed.emit) * 1e3:.0f} ms",
            )
            yield from _frames(window, "with heights and a bay in section")
            yield "The window's memory at its peak, planning included", f"{peak_mb():,.0f} MB"


def overrides() -> Iterator[Line]:
    with driving.window_on(driving.sample("stacks-busy-1"), 1920, 1080) as window:
        driving.plan(window, Settings(seconds=3))
        view_model, chooser = window.view_model, window.chooser

        def offer(number: int) -> None:
            assert view_model.shift
            inbound = [job for job in view_model.shift.jobs if job.kind is Kind.INBOUND]
            chooser.begin(inbound[number * len(inbound) // _OVERRIDES])
            driving.wait_until(lambda: chooser.costs and driving.is_shown(window))

        def drop() -> None:
            before = view_model.run
            chooser.choose(chooser.best[0])
            driving.wait_until(lambda: driving.is_shown(window))
            assert view_model.run is not before, "the override was refused"

        offers, drops, pauses = [], [], []
        for number in range(_OVERRIDES):
            driving.come_to_rest(window)
            with driving.pauses() as gaps:
                offers.append(_drawn(partial(offer, number)))
                drops.append(_drawn(drop))
                driving.settle(window)
            pauses.append(max(gaps))
        yield "Every stack's cost for one container, `stacks-busy-1`", _spread(offers)
        yield "From its drop to the repaired, checked plan on the screen", _spread(drops)
        yield "The window's longest pause in such an override", _spread(pauses)


def main() -> None:
    driving.ensure_display()
    app = application()
    print_table(
        (line for part in (overrides, large_yard) for line in part()), ("Figure", "Measured")
    )
    app.quit()


if __name__ == "__main__":
    main()
