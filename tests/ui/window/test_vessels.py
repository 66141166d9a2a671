"""A quay crane is about to stop, and the planner exchanges loads."""

from tests.quay_shifts import stopped_run
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.exchanges import ExchangesDialog
from yardplanner.ui.dialogs.replan import ReplanDialog


def turn_of(planner, job):
    return planner.view_model.shift.job_by_id[job].sequence


def test_exchanging_loads_saves_the_etd_and_is_one_step_to_undo(planner):
    planner.start(stopped_run().shift).plan()
    appraisal = planner.window.appraisal
    planner.wait_until(lambda: appraisal.concerns)
    first = appraisal.concerns[0]
    assert (first.what, first.jobs) == ("Ada misses its ETD by 10 min", ("L2",))

    planner.choose("Exchange alike loads")
    planner.click("Save the list…", dialog := planner.dialog(ExchangesDialog))
    path = planner.name_file("exchanges.csv")
    planner.wait_until(lambda: dialog.remark.text().startswith("Saved"))
    assert "L2,L1" in path.read_text()
    planner.confirm(ExchangesDialog)
    assert turn_of(planner, "L2") == 1
    assert planner.view_model.run.plan.figures.quay_delay_min == 0

    planner.view_model.undo()
    planner.settle()
    assert (turn_of(planner, "L2"), planner.view_model.is_outdated) == (2, False)


def test_a_replan_offers_the_exchange_and_what_has_begun_stays(planner):
    planner.start(stopped_run().shift).plan()
    planner.view_model.set_minute(20)
    planner.click("Replan from here")
    planner.confirm(ReplanDialog)
    planner.click("Exchange alike loads…", planner.dialog(ChangesDialog))
    planner.confirm(ExchangesDialog)
    assert (turn_of(planner, "L1"), turn_of(planner, "L2")) == (1, 4)
    assert planner.view_model.run.plan.settled_min == 20
