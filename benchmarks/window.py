"""The window at 1920 × 1080: start, frames, opening, pauses, overrides and memory."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle
from pathlib import Path

import psutil
from PySide6.QtWidgets import QApplication

from benchmarks import driving
from benchmarks.measuring import (
    Line,
    large_yard_of_stacks,
    print_table,
    timed,
)
from yardplanner import generate, write_shift
from yardplanner.model.run import Method, Settings
from yardplanner.model.shift import Kind, Shift
from yardplanner.ui.app import application
from yardplanner.ui.shell.main_window import MainWindow
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.state.prepared import Ready

Rest = Callable[[MainWindow], None]

_SIZE = (1920, 1080)
_FRAMES = 200
_REPEATS = 3
_FIRST_PAINT = """
import os
from yardplanner.ui.yard.view import YardView
def painted(view, _):
    if view.view_model.shift or not {needs_shift}:
        os._exit(0)
YardView.paintEvent = painted
from yardplanner.cli import main
main()
"""


def _seconds(work: Callable[[], object]) -> float:
    return timed(work)[0]


def _drawn(change: Callable[[], object]) -> float:
    """The time for a change, and for every view to catch up and be painted."""
    return _seconds(lambda: (change(), QApplication.processEvents(), QApplication.processEvents()))


def _spread(seconds: list[float]) -> str:
    p95 = statistics.quantiles(seconds, n=20)[-1]
    return f"{statistics.median(seconds) * 1000:.1f} ms; 95th percentile {p95 * 1000:.1f} ms"


def _megabytes() -> float:
    return psutil.Process().memory_info().rss / 1e6


def starting() -> Iterator[Line]:
    def start(*, needs_shift: bool) -> float:
        with driving.scratch_home():
            command = [sys.executable, "-c", _FIRST_PAINT.format(needs_shift=needs_shift)]
            # An installed copy has its bytecode, whatever this environment says.
            keeping = {"PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": ""}
            return _seconds(lambda: subprocess.run(command, check=True, env=os.environ | keeping))

    with tempfile.TemporaryDirectory() as bytecode:
        start(needs_shift=True)
        yield "First start, to the window on the screen", f"{start(needs_shift=False):.2f} s"
        yield "First start, to the sample in it", f"{start(needs_shift=True):.2f} s"


def _frames(window: MainWindow, speed: int) -> list[float]:
    """Frames as far apart in the shift as they are at this speed, at 60 a second."""
    view_model = window.view_model
    view_model.set_minute(view_model.end_min / 2)
    return [_drawn(lambda: window.player.skip(speed / 3600)) for _ in range(_FRAMES)]


def _longest_pause(window: MainWindow, work: Callable[[], object], rest: Rest) -> float:
    with driving.pauses() as gaps:
        work()
        rest(window)
    return max(gaps)


def _steps(window: MainWindow) -> dict[str, Callable[[], object]]:
    def edit() -> None:
        before = view_model.run
        job = next(inbound)
        view_model.pin([job.id], before.plan.slot_of(job.id).block)
        driving.wait_until(lambda: not view_model.is_repairing)
        assert view_model.run is not before, "the edit was refused"

    def report() -> None:
        with tempfile.TemporaryDirectory() as folder:
            window.exporting.write_report(path := Path(folder, "report.pdf"))
            driving.wait_until(path.exists)

    view_model = window.view_model
    inbound = (job for job in reversed(view_model.shift.jobs) if job.kind is Kind.INBOUND)
    return {
        "a plan": lambda: driving.plan(window, Settings(seconds=1)),
        "an edit": edit,
        "an undo": view_model.undo,
        "a report": report,
    }


def _pauses(window: MainWindow, name: str, repeats: int = _REPEATS) -> Iterator[Line]:
    """Until all that a step sets off is done: redrawing, saving, and the top row's drawn days."""
    steps = _steps(window)
    longest = (
        max(_longest_pause(window, work, driving.come_to_rest) for _ in range(repeats))
        for work in steps.values()
    )
    measured = ", ".join(f"{seconds * 1000:.0f}" for seconds in longest)
    yield f"Longest pause in {', '.join(steps)}: {name}", f"{measured} ms"


def _pauses_by_tab(window: MainWindow, name: str) -> Iterator[Line]:
    """With each tab in front, the plan changes to the one before or after the last edit.

    Both are ready and saved beforehand: a whole edit for each tab would take many minutes.
    """

    def show(state: Ready) -> None:
        view_model.show(view_model.expect(state))

    def caught_up(_: MainWindow) -> None:
        driving.wait_until(
            lambda: driving.is_shown(window) and window.appraisal.concerns is not None
        )

    view_model, tabs = window.view_model, window.analysis
    states = [(view_model.open_shift, view_model.prepared)]
    window.appraisal.pause.blockSignals(True)  # the drawn days have counted in `_pauses`
    view_model.redo()
    driving.settle(window)
    states.append((view_model.open_shift, view_model.prepared))
    other = OtherRun.of(0, "Before the edit", states[0][0].run)
    view_model.other_runs.offer([other])
    view_model.other_runs.compare_with(other, other.load())
    caught_up(window)
    turning, following = {}, {}
    shown = filter(tabs.offers, tabs.pages)
    for tab, state in zip(shown, cycle(states)):
        turning[tab] = _longest_pause(window, partial(tabs.turn_to, tab), caught_up)
        following[tab] = _longest_pause(window, partial(show, state), caught_up)
    for what, longest in (
        ("turning to a tab", turning),
        ("redrawing, with each tab in front", following),
    ):
        worst = max(longest, key=longest.__getitem__)
        middle = statistics.median(longest.values())
        yield (
            f"Longest pause in {what}: {name}",
            f"{middle * 1000:.0f} ms; at worst {longest[worst] * 1000:.0f} ms ({worst})",
        )


def _planning_and_playing(window: MainWindow, name: str) -> Iterator[Line]:
    yield from _pauses(window, f"`{name}`")
    yield f"A frame of `{name}` at 600×", _spread(_frames(window, 600))
    window.yard.view.zoom_by(3)
    yield "The same, zoomed in", _spread(_frames(window, 600))
    window.yard.view.fit()


def _move_one(window: MainWindow, number: int) -> tuple[float, float]:
    """Move a container to its best other block. Returns the times to cost and to move it."""
    chooser, inbound = (
        window.chooser,
        [j for j in window.view_model.shift.jobs if j.kind is Kind.INBOUND],
    )
    job = inbound[number * 37 % len(inbound)]
    costing = _seconds(lambda: (chooser.begin(job), driving.wait_until(lambda: chooser.costs)))
    here, before = chooser.present_place.block, window.view_model.run
    slot = next(s for s, cost in chooser.costs.items() if s.block != here and not cost.refusal)
    driving.pause(0.02)

    def move() -> None:
        chooser.choose(slot)
        driving.wait_until(lambda: window.view_model.run is not before and driving.is_shown(window))

    moving = _drawn(move)
    driving.settle(window)
    return costing, moving


def peak() -> Iterator[Line]:
    with driving.window_on(driving.sample("peak-1"), *_SIZE) as window:
        yield from _planning_and_playing(window, "peak-1")
        costing, moving = zip(*(_move_one(window, number) for number in range(20)), strict=True)
        yield "The costs of all bays for one container of `peak-1`", _spread(costing)
        yield "An override re-timed, checked and redrawn", _spread(moving)


def mega() -> Iterator[Line]:
    with driving.window_on(driving.sample("mega-1"), *_SIZE) as window:
        yield from _planning_and_playing(window, "mega-1")
        ids = window.library.open_ids
        window.view_model.show(None)

        def reopen() -> None:
            window.library.open(*ids)
            driving.wait_until(lambda: window.view_model.run and driving.is_shown(window))

        yield "Open the stored `mega-1` run, to its first frame", f"{_drawn(reopen):.2f} s"
        yield "Memory of the window with it", f"{_megabytes():.0f} MB"


def _large(shift: Shift, name: str) -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        write_shift(shift, file := Path(folder, "shift.json"))
        del shift
        with driving.window_on(file, *_SIZE) as window:
            yield from _pauses(window, name, repeats=1)
            yield from _pauses_by_tab(window, name)


def stacks() -> Iterator[Line]:
    return _large(large_yard_of_stacks(), "100,000 containers in stacks")


def tenfold() -> Iterator[Line]:
    return _large(generate("mega", blocks=600), "ten times `mega`")


def cycling() -> Iterator[Line]:
    sizes = []
    with driving.window_on(driving.sample("paper-1"), *_SIZE) as window:
        for number in range(40):
            driving.plan(window, Settings(Method.IOOA_PLUS, seconds=0.05, seed=number))
            for minute in range(0, 480, 48):
                _drawn(lambda: window.view_model.set_minute(minute))  # noqa: B023
            _move_one(window, number)
            sizes.append(_megabytes())
    measured = ", ".join(f"{sizes[done - 1]:.0f}" for done in (1, 10, 20, 30, 40))
    yield (
        "Memory after 1, 10, 20, 30 and 40 cycles of plan, play and override",
        f"{measured} MB",
    )


def main() -> None:
    parts = {part.__name__: part for part in (starting, peak, cycling, mega, stacks, tenfold)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    driving.ensure_display()
    _app = application()
    print_table(line for name, part in parts.items() if only in (None, name) for line in part())


if __name__ == "__main__":
    main()
