"""Make the pictures of the README and the guide again, from the real window."""

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from benchmarks import driving
from yardplanner.model.run import Settings
from yardplanner.model.shift import Job, Kind
from yardplanner.paths import shipped
from yardplanner.planning import edits
from yardplanner.planning.deviations import Deviations
from yardplanner.ui.app import application
from yardplanner.ui.shell.main_window import MainWindow
from yardplanner.ui.state.view_model import Selection
from yardplanner.ui.widgets.theme import LIGHT, themes
from yardplanner.ui.yard.legends import Colouring


def save(widget: QWidget, name: str) -> None:
    driving.pause(0.3)
    widget.grab().save(str(shipped("docs", "images", f"{name}.png")))


def busiest_minute(window: MainWindow) -> float:
    playback = window.view_model.playback
    return max(
        (tick / 4 for tick in range(480, 960)), key=lambda m: len(playback.moment(m).carrying)
    )


def next_truck(window: MainWindow) -> Job:
    inbound = (job for job in window.view_model.shift.jobs if job.kind is Kind.INBOUND)
    return min(
        (j for j in inbound if j.ready_min > window.view_model.minute), key=lambda j: j.ready_min
    )


def overview() -> None:
    with driving.window_on(shipped("data", "monday-early", "shift.json"), 1440, 860) as window:
        driving.plan(window, Settings())
        window.view_model.set_minute(busiest_minute(window))
        window.statusBar().clearMessage()
        save(window, "window")


def details() -> None:
    with driving.window_on(driving.sample("mixed-1"), 1300, 800) as window:
        view_model, view = window.view_model, window.yard.view
        themes.use(LIGHT)
        driving.plan(window, Settings(seconds=3))
        view_model.set_minute(busiest_minute(window))
        window.yard.colour_by(Colouring.TYPE)
        save(window.yard, "rules")
        window.yard.colour_by(Colouring.STOCK)

        window.chooser.begin(job := next_truck(window))
        driving.wait_until(lambda: window.chooser.costs)
        best = window.chooser.best[0]
        window.analysis.hide()
        window.resize(1300, 600)
        driving.pause(0.3)
        QTest.mouseMove(view, view.picture.cell(best).center().toPoint())
        save(window.panes, "override")
        window.chooser.choose(best)

        view_model.edit("Close a bay", lambda shift: edits.close(shift, best.block, best.bay + 2))
        view_model.select(Selection((), *best))
        view.zoom_by(2.4)
        save(view, "yard")

        window.planning.replan(Deviations(late={job.id: 25}))
        save(dialog := QApplication.activeModalWidget(), "replan")
        dialog.close()


def main() -> None:
    driving.ensure_display()
    _app = application()
    overview()
    details()


if __name__ == "__main__":
    main()
