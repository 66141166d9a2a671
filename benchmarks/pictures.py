"""Make the pictures of the README and the guide again, from the real window."""

from PySide6.QtWidgets import QApplication, QWidget

from benchmarks import driving
from yardplanner.model.plan import Move
from yardplanner.model.run import Settings
from yardplanner.model.shift import Job, Kind
from yardplanner.paths import shipped
from yardplanner.planning.changes.deviations import Deviations
from yardplanner.ui.app import application
from yardplanner.ui.shell.main_window import MainWindow
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import LIGHT, themes


def save(widget: QWidget, name: str) -> None:
    driving.pause(0.3)
    widget.grab().save(str(shipped("docs", "images", f"{name}.png")))


def busiest_minute(window: MainWindow) -> float:
    playback = window.view_model.playback
    return max(
        (tick / 4 for tick in range(480, 960)), key=lambda m: len(playback.moment(m).carrying)
    )


def by_time(window: MainWindow) -> list[Move]:
    """The moves from the time cursor on."""
    moves = (m for m in window.view_model.run.plan.moves if m.pick_min >= window.view_model.minute)
    return sorted(moves, key=lambda move: move.pick_min)


def next_truck(window: MainWindow) -> Job:
    inbound = (job for job in window.view_model.shift.jobs if job.kind is Kind.INBOUND)
    return min(
        (j for j in inbound if j.ready_min > window.view_model.minute), key=lambda j: j.ready_min
    )


def pictures() -> None:
    with driving.window_on(shipped("data", "three-days", "late-shift.json"), 1440, 860) as window:
        view_model, view = window.view_model, window.yard.view
        driving.plan(window, Settings())
        driving.wait_until(lambda: window.appraisal.gain)
        view_model.set_minute(busiest_minute(window))
        digging = next(m for m in by_time(window) if m.job is None and m.from_tier > 2)
        view_model.set_minute(digging.pick_min + 0.35)
        view_model.select(Selection((), digging.block, round(digging.from_bay)))
        window.statusBar().clearMessage()
        save(window, "window")

        themes.use(LIGHT)
        window.chooser.begin(job := next_truck(window))
        driving.wait_until(lambda: window.chooser.costs)
        window.analysis.hide()
        window.resize(1300, 600)
        driving.pause(0.3)
        view.fit()
        save(window.panes, "override")
        window.chooser.cancel()

        window.planning.replan(Deviations(late={job.id: 25}))
        save(dialog := QApplication.activeModalWidget(), "replan")
        dialog.done(0)


def main() -> None:
    driving.ensure_display()
    _app = application()
    pictures()


if __name__ == "__main__":
    main()
