from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from yardplanner import NoPlanError, import_shift
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.conflowgen.export import read_visits
from yardplanner.files.importing.conflowgen.flow import Flow
from yardplanner.files.importing.progress import unheard
from yardplanner.files.importing.read.sheets import read_sheets
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.validation import require_plannable
from yardplanner.model.yard import Layout
from yardplanner.planning.changes.relays import with_relays

EXPORT = Path(__file__).parents[3] / "fixtures" / "conflowgen"
START = datetime(2021, 7, 10, 6)


def read_flow():
    visits, _ = read_visits(read_sheets([EXPORT]).sheets, Request(start=START), unheard)
    return Flow(visits, START)


def test_an_export_becomes_a_yard_of_stacks_with_the_same_containers():
    counts, stacks = (import_shift(EXPORT, start=START, stacks=on).shift for on in (False, True))
    require_plannable(stacks)
    assert len(stacks.containers) == sum(map(sum, counts.inventory.values())) > 0
    assert all(one.weight_kg for one in stacks.containers)
    loads = [job for job in stacks.jobs if job.kind is Kind.OUTBOUND]
    assert {job.worked_vessel for job in loads} == {stacks.cargo_of(job).vessel for job in loads}
    assert loads


def test_a_pick_up_is_unknown_until_its_own_shift():
    flow = read_flow()
    opening = flow.opening()
    visit = next(
        v for v in flow.visits if v.leaves.truck and v.comes.minute < 0 < v.leaves.minute - 480
    )
    assert flow.with_jobs(opening).container_by_name[visit.container].leaves_min is None
    shifts = visit.leaves.minute // 480
    later = flow.with_jobs(replace(opening, start=START + timedelta(hours=8 * shifts)))
    minute = pytest.approx(visit.leaves.minute % 480, abs=1e-3)
    assert later.container_by_name[visit.container].leaves_min == minute
    assert later.job_by_id[f"{visit.container}-delivery"].ready_min == minute
    assert flow.with_jobs(later) == later
    require_plannable(with_relays(later))


def test_a_yard_that_is_too_small():
    with pytest.raises(NoPlanError, match="cannot hold"):
        read_flow().opening(Shift("tiny", Layout(("A",), 1, 1, 1, rows=1, tiers=2)))
