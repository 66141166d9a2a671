"""Taking a crane out of a yard of stacks, and a yard whose blocks have one crane."""

import re

import pytest

from yardplanner import Side, generate
from yardplanner.model.shift import AGV_KINDS
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.dialogs.replan import ReplanDialog


def yard(**recipe):
    return generate("paper", blocks=2, jobs=120, stacks=True, **recipe)


def agv_delay_in(label):
    """The mean, in minutes."""
    said = label.text().partition("AGVs wait ")[2].partition(" longer")[0]
    units = {"h": 60, "min": 1, "s": 1 / 60}
    return sum(float(n) * units[unit] for n, unit in re.findall(r"([\d.]+) (h|min|s)", said))


def weighed(planner):
    """The dialog, once it has priced two hours of the first seaside crane either way."""
    dialog = planner.dialog(OutageDialog)
    dialog.crane.setCurrentText("seaside")
    dialog.until.setValue(dialog.since.value() + 120)
    planner.wait_until(lambda: "…" not in dialog.cover.costs[True].text())
    standing, covered = map(agv_delay_in, dialog.cover.costs.values())
    assert covered < standing / 10
    return dialog, covered


def test_taking_a_crane_out_shows_the_cost_either_way_and_then_has_that_cost(planner):
    planner.start(yard()).plan()
    before = planner.view_model.run.plan.figures.outbound_delay_min
    planner.choose("Take a crane out")
    dialog, promised = weighed(planner)
    assert not dialog.outage.cleared
    dialog.cover.covers.click()
    planner.click("Take out", dialog)
    planner.settle()
    run = planner.view_model.run
    assert [(one.crane, one.cleared) for one in run.shift.outages] == [(Side.SEASIDE, True)]
    assert run.plan.has_cover
    agvs = sum(job.kind in AGV_KINDS for job in run.shift.jobs)
    added = (run.plan.figures.outbound_delay_min - before) / agvs
    assert added == pytest.approx(promised, abs=0.05)


def test_a_replan_prices_an_outage_too(planner):
    planner.start(yard()).plan()
    planner.view_model.set_minute(60)
    planner.click("Replan from here")
    planner.click("Crane out…", planner.dialog(ReplanDialog))
    weighed(planner)


def test_a_block_of_one_crane_has_no_twin_to_ask_about(planner):
    planner.start(yard(cranes=1)).plan()
    planner.choose("Take a crane out")
    dialog = planner.dialog(OutageDialog)
    assert not (dialog.cover.isVisible())
    assert not (dialog.crane.isEnabled())
    planner.click("Take out", dialog)
    planner.settle()
    assert [one.crane for one in planner.view_model.shift.outages] == [Side.LANDSIDE]
