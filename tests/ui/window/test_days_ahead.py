"""The outlook and a study, as a planner gets them."""

from PySide6.QtCore import QPointF, Qt

from tests.days import three_shifts
from yardplanner.model.run import Settings
from yardplanner.model.shift import Outage
from yardplanner.ui.charts.chart import Pointer
from yardplanner.ui.dialogs.study import StudyDialog

SEASIDE_OUT = tuple(Outage(block, "seaside", 100, 150) for block in "AB")


def at_the_tab(planner, shift):
    window = planner.start(shift).window
    window.preferences.settings = Settings("dispatch")
    window.analysis.turn_to("Days ahead")
    return window.analysis.days_ahead


def test_the_outlook_names_the_first_trouble_and_a_click_opens_a_shift(planner):
    tab = at_the_tab(planner, three_shifts(etd_min=140, outages=SEASIDE_OUT))
    view_model, first = planner.view_model, planner.view_model.shift
    planner.click("Look ahead")
    planner.wait_until(lambda: not tab.days.is_working)
    assert "V will finish" in tab.headline.text()
    assert "the seaside crane is out of service" in tab.headline.text()
    assert "after its ETD" in tab.shown.hit(Pointer(2.0, 0.5, 0, 0)).text
    for measure in ("Fill", "Free reefer plugs"):
        tab.choice.setCurrentText(measure)
        assert tab.shown.title.startswith(measure)

    point = tab.view.mapFromScene(tab.view.box.mapViewToScene(QPointF(2.5, 1.5)))
    planner.qtbot.mouseClick(tab.view.viewport(), Qt.MouseButton.LeftButton, pos=point)
    planner.wait_until(lambda: tab.days.opened == 3)
    assert view_model.shift.name == "days, shift 3"
    assert view_model.editable is None
    planner.click("Show it")
    planner.wait_until(lambda: tab.days.opened == 2)
    assert view_model.selection.jobs == (tab.days.forecast.trouble.job,)
    planner.click("Back to the plan")
    assert (view_model.shift, tab.days.opened) == (first, None)

    view_model.pin([next(job.id for job in first.jobs if job.kind == "inbound")], "B")
    planner.settle()
    assert "has changed since" in tab.remark.text()


def test_the_outlook_can_be_stopped(planner):
    tab = at_the_tab(planner, three_shifts())
    tab.look.click()
    tab.stop.click()
    planner.let_views_catch_up()
    assert (tab.days.is_working, tab.look.isVisible(), tab.days.forecast) == (False, True, None)


def test_a_study_ends_in_a_chart_a_sentence_and_a_table(planner):
    tab = at_the_tab(planner, three_shifts())
    planner.choose("Study the yard")
    dialog = planner.dialog(StudyDialog)
    planner.type_in(dialog.zone, "3, 40")
    dialog.accept()
    assert "use 1 to 9" in dialog.problem.text()
    planner.type_in(dialog.zone, "3, 5")
    dialog.accept()
    planner.wait_until(lambda: tab.days.study and not tab.days.is_working)
    assert "vehicle waits" in tab.headline.text()
    assert list(tab.shown.y.names) == ["3 bays", "5 bays (as now)"]
    tab.save(planner.folder / "study.csv")
    assert "5 landside bays" in (planner.folder / "study.csv").read_text("utf-8-sig")
