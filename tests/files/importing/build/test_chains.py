from itertools import permutations

import pytest

from tests.files.importing.forms import HEADER, found, jobs_of, read, said
from tests.shifts import quick_run
from yardplanner.files.importing.findings import Level
from yardplanner.model.yard import Slot

RELAY = "C,relay,07:00,A,1,30\n"


def links(jobs):
    return {job.id: job.after for job in jobs.values()}


def test_a_load_waits_for_its_relay_even_if_it_is_listed_as_ready_first():
    shift = read(HEADER + "C,outbound,06:00,A,30,\n" + RELAY).accepted().shift
    assert links(shift.job_by_id) == {"C": None, "C-outbound": "C"}
    assert {job.label for job in shift.jobs} == {"C"}
    assert sum(shift.inventory["A"]) == 1
    moves = quick_run(shift, "rule").plan.moves_by_job
    assert moves["C-outbound"][0].pick_min > moves["C"][-1].drop_min


def test_discharge_relay_and_delivery_in_any_order_of_rows():
    rows = ("C,discharge,06:30,A,,30\n", "C,relay,06:10,A,30,2\n", "C,delivery,09:00,A,2,\n")
    for order in permutations(rows):
        jobs = jobs_of(HEADER + "".join(order))
        assert links(jobs) == {"C": None, "C-relay": "C", "C-delivery": "C-relay"}


def test_an_inbound_container_is_pinned_to_where_its_relay_takes_it_from():
    jobs = jobs_of(HEADER + "C,inbound,06:10,,,\n" + RELAY)
    assert (jobs["C"].target, jobs["C-relay"].after) == (Slot("A", 1), "C")


@pytest.mark.parametrize("place", [",", "A,1"], ids=["blank", "where it is now"])
def test_a_load_takes_its_container_from_where_the_relay_leaves_it(place):
    assert jobs_of(f"{HEADER}{RELAY}C,outbound,08:00,{place},")["C-outbound"].source == Slot(
        "A", 30
    )


def test_a_load_from_another_bay_still_waits_and_gets_a_warning():
    reading = read(HEADER + RELAY + "C,outbound,08:00,A,31,")
    assert reading.shift.job_by_id["C-outbound"].after == "C"
    assert "brings this container to A bay 30" in said(reading, Level.WARNING)


def test_a_container_may_leave_and_come_back():
    jobs = jobs_of(HEADER + "C,inbound,12:00,,,\nC,delivery,07:00,A,1,")
    assert links(jobs) == {"C": None, "C-inbound": "C"}


@pytest.mark.parametrize(
    "rows",
    [
        RELAY * 2,
        "C,outbound,07:00,A,30,\nc,delivery,08:00,A,1,",
        "C,in,07:00,,,\nC,dsch,08:00,A,,30",
    ],
)
def test_a_container_cannot_do_the_same_twice(rows):
    assert [row for row, *_ in found(read(HEADER + rows))] == [3]


@pytest.mark.parametrize("relay", ["C,relay,15:00,A,1,30\n", "C,relay,07:00,A,1,2\n"])
def test_a_load_whose_relay_is_not_in_the_shift_gets_a_warning(relay):
    reading = read(HEADER + relay + "C,outbound,08:00,A,30,")
    assert links(reading.shift.job_by_id) == {"C": None}
    assert "on row 2 of list, is not in the shift" in said(reading, Level.WARNING)


def test_stock_by_container_supplies_and_checks_places():
    reading = read(HEADER + "C,load,07:00,,,\nD,load,07:00,A,30,", "unit,position\nC,A-30\nD,A-31")
    assert reading.shift.job_by_id["C"].source == Slot("A", 30)
    assert "the stock has it in A-31" in said(reading, Level.WARNING)


def test_given_ids_and_afters():
    header = "id,container,kind,ready,after\n"
    jobs = jobs_of(header + "1,X,in,07:00,\n2,Y,in,07:00,x\n3,Z,in,07:00,2")
    assert links(jobs) == {"1": None, "2": "1", "3": "2"}
    bad = read(header + "1,X,in,07:00,\n1,Y,in,07:00,\n3,Z,in,07:00,9")
    assert found(bad) == [(3, "id", "1"), (4, "after", "9")]
    assert "cycle" in said(read(header + "1,X,in,07:00,2\n2,Y,in,07:00,1"), Level.PROBLEM)


def test_a_made_up_id_never_takes_a_containers_own():
    jobs = jobs_of(HEADER + RELAY + "C,outbound,08:00,A,30,\nC-outbound,inbound,09:00,,,")
    assert links(jobs) == {"C": None, "C-outbound-2": "C", "C-outbound": None}
