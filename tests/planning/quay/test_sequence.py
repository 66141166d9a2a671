from collections import Counter
from dataclasses import replace

import pytest
from click.testing import CliRunner

from tests.quay_shifts import export, load, quay_shift, stopped_run
from tests.shifts import small_shift
from yardplanner import (
    ContainerType,
    InputError,
    Job,
    Kind,
    Outage,
    Settings,
    Side,
    generate,
    read_shift,
    replan,
    solve,
    write_plan,
    write_shift,
)
from yardplanner.cli.group import commands
from yardplanner.planning.quay.sequence import sequence_loads, stops_by_alike_loads

DISPATCH = Settings(method="dispatch")


def buried(**top):
    """LOW is called first, from under HIGH."""
    containers = export("LOW", "A", 6, leaves_min=5), export("HIGH", "A", 6, tier=2, **top)
    return quay_shift(containers, [load("LOW", 5, 1), load("HIGH", 20, 7, "QC2")])


def test_a_buried_load_changes_turns_with_the_one_on_top():
    found = sequence_loads(buried(weight_kg=24_999))
    assert found.shift.jobs == (load("LOW", 20, 7, "QC2"), load("HIGH", 5, 1))
    assert [container.leaves_min for container in found.shift.containers] == [20, 5]
    assert found.in_the_way == (1, 0)
    assert solve(found.shift, DISPATCH).plan.figures.reshuffles == 0


@pytest.mark.parametrize(
    "top",
    [
        {"port": "SGSIN"},
        {"weight_kg": 25_000},
        {"weight_kg": None},
        {"type": ContainerType.EMPTY},
        {"needs_power": True},
        {"top_only": True},
    ],
)
def test_loads_that_are_not_alike_keep_their_turns(top):
    assert sequence_loads(buried(**top)).shift == buried(**top)


@pytest.mark.parametrize("both", [{"type": ContainerType.HAZARDOUS}, {"imdg": ("9",)}])
def test_dangerous_goods_keep_their_turns(both):
    shift = replace(buried(), containers=tuple(replace(c, **both) for c in buried().containers))
    assert not sequence_loads(shift).exchanges


def test_loads_that_are_called_together_come_from_different_blocks():
    containers = [export(f"{block}{row}", block, 6, row) for block in "AB" for row in (1, 2)]
    loads = map(load, ("A1", "A2", "B1", "B2"), (10, 10.5, 40, 40.5))
    jobs = sequence_loads(quay_shift(containers, loads)).shift.jobs
    assert sorted(job.id[0] for job in jobs if job.ready_min < 20) == ["A", "B"]


def test_loads_that_must_wait_anyway_stop_as_few_quay_cranes_as_they_can():
    containers = [export(f"{block}{row}", block, 6, row) for block in "AB" for row in (1, 2)]
    loads = map(load, ("B1", "A1", "A2", "B2"), (10, 10, 20, 20), range(4), ("QC1", "QC2") * 2)
    shift = quay_shift(containers, loads, outages=(Outage("B", Side.SEASIDE, 0, 200),))
    assert len({job.queue for job in sequence_loads(shift).shift.jobs if job.id[0] == "B"}) == 1


def test_exchanging_again_changes_nothing():
    once = sequence_loads(generate(blocks=2, jobs=400, quay_cranes=2))
    assert once.exchanges
    assert not sequence_loads(once.shift).exchanges


def test_no_load_is_called_before_its_relay_even_to_avoid_an_outage():
    containers = export("SEA", "A", 6), export("LAND", "B", 1)
    jobs = load("SEA", 5), Job("relay", Kind.RELAY, 6, container="LAND"), load("LAND", 900)
    shift = quay_shift(containers, jobs, outages=(Outage("A", Side.SEASIDE, 0, 800),))
    assert not sequence_loads(shift).exchanges


def test_a_load_that_has_begun_keeps_its_turn():
    shift, plan = stopped_run().shift, stopped_run().plan
    # L1 is called before the outage, so L2 could have had its turn.
    assert sequence_loads(shift).shift.job_by_id["L2"].ready_min == 10
    later = sequence_loads(shift, plan, 20).shift.job_by_id
    assert (later["L1"].ready_min, later["L2"].ready_min) == (10, 58)


def test_a_replan_names_the_stops_that_an_exchange_could_mend():
    run = stopped_run()
    assert [stop.job.id for stop in stops_by_alike_loads(run.shift, run.plan)] == ["L2"]
    unlike = tuple(replace(one, port=one.container) for one in run.shift.containers)
    assert stops_by_alike_loads(replace(run.shift, containers=unlike), run.plan) == []


@pytest.mark.parametrize("at_min", [0, 200])
def test_in_a_whole_shift_the_turns_and_the_past_stay(at_min):
    shift = generate(blocks=2, jobs=400, mixed=True, two_way=True, quay_cranes=2)
    plan = solve(shift, DISPATCH).plan
    found = sequence_loads(shift, plan, at_min)

    def turns(shift):
        return Counter(
            (
                job.kind,
                job.ready_min,
                job.queue,
                job.sequence,
                job.due_min,
                cargo.port,
                cargo.length_ft,
            )
            for job in shift.jobs
            for cargo in [shift.cargo_of(job)]
        )

    assert found.exchanges
    assert turns(found.shift) == turns(shift)
    for job in (job for job in found.shift.jobs if job.kind is Kind.OUTBOUND):
        assert found.shift.cargo_of(job).leaves_min == job.ready_min
    after = replan(found.shift, plan, at_min, Settings(iterations=1)).plan
    assert {move for move in plan.moves if move.pick_min < at_min} <= set(after.moves)


def test_a_yard_of_counts_is_refused():
    with pytest.raises(InputError, match="rows and tiers"):
        sequence_loads(small_shift())


def test_a_replan_offers_the_command_which_lists_the_exchanges(tmp_path, monkeypatch):
    def run(line):
        result = CliRunner().invoke(commands, line.split())
        assert result.exit_code == 0, result.output
        return result.output

    monkeypatch.chdir(tmp_path)
    write_shift(stopped_run().shift, "s.json")
    write_plan(stopped_run().plan, "p.json")
    said = run("replan s.json p.json --at 20 --iterations 1 --out r.json")
    assert "min late" in said
    assert "L2 would stop its quay crane for 20." in said
    offer = said[said.index("sequence s.json") :].split("--report")[0]
    assert "2 of 6 loads" in run(f"{offer} --report list.csv --out t.json")
    assert read_shift("t.json").job_by_id["L2"].sequence == 4
    rows = (tmp_path / "list.csv").read_text().splitlines()
    assert rows[1].startswith("Ada,QC1,2,06:42,L4,L2,NLRTM,40 ft dry,21000,21000,A bay 6 row 2")
