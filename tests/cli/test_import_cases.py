"""Each folder of import-cases is one kind of misreading, with the right result."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from yardplanner import read_shift

FIXTURES = Path(__file__).parents[1] / "fixtures"
CASES = sorted(path.parent for path in (FIXTURES / "import-cases").glob("*/case.json"))
LISTS = "import lists --yard yard.json --start 2021-07-12T06:00 --out shift.json"


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_a_case(yardplanner, folder):
    shutil.copytree(folder, ".", dirs_exist_ok=True)
    case = json.loads(Path("case.json").read_text())
    status = 2 if case.get("refused") else 0
    said = yardplanner(f"import {shlex.join(case['import'])} --out shift.json", status)
    assert re.search(case.get("says", ""), said, re.IGNORECASE)
    assert len(said.splitlines()) <= case.get("most_lines", 25)
    if status:
        return
    shift = read_shift("shift.json")
    if "jobs" in case:
        assert shift.job_by_id.keys() == case["jobs"].keys()
        for job, values in case["jobs"].items():
            assert {name: getattr(shift.job_by_id[job], name) for name in values} == values
    for name, values in case.get("containers", {}).items():
        assert {field: getattr(shift.container_by_name[name], field) for field in values} == values
    if "in_stock" in case:
        assert sum(map(sum, shift.inventory.values())) == case["in_stock"]
    assert case.get("start", "") in shift.start.isoformat()
    if "gate_list_has" in case:
        yardplanner("solve shift.json --method rule --out plan.json")
        yardplanner("export shift.json plan.json --out orders.csv")
        gate_list = Path("orders-gate.csv").read_text("utf-8-sig")
        assert [time for time in case["gate_list_has"] if time not in gate_list] == []


def test_a_terminals_own_lists(yardplanner):
    shutil.copytree(FIXTURES / "terminal-lists", ".", dirs_exist_ok=True)
    said = yardplanner(f"{LISTS} --bay-numbers odd-even --relays relays.csv")
    assert re.findall("warning: .*reefers", said)
    assert said.count("warning") == 1
    shift, expected = read_shift("shift.json"), json.loads(Path("expected.json").read_text())
    kinds = [job.kind for job in shift.jobs]
    assert {kind: kinds.count(kind) for kind in expected["jobs"]} == expected["jobs"]
    assert (shift.start.isoformat(), len(shift.containers)) == (
        expected["start"],
        expected["in_stock"],
    )
    for name, place in expected["block_bay_row_tier_half"].items():
        one = shift.container_by_name[name]
        assert [one.block, one.bay, one.row, one.tier, one.half] == place

    _, first, *others = Path("relays.csv").read_text("utf-8-sig").splitlines()
    assert 1 + len(others) == kinds.count("relay")
    container = first.partition(",")[0]
    said = yardplanner(f"{LISTS} --look-ahead 1440 --drop-relay {container}")
    assert "1 job needs its relay, and is dropped too" in said
    ahead = read_shift("shift.json")
    assert container not in ahead.jobs_by_container
    assert len(ahead.jobs) > len(shift.jobs)


def test_a_word_is_mapped_by_a_flag_and_kept_in_the_profile(yardplanner):
    Path("a.csv").write_text("unit,kind,eta,F/E\nA,in,06:05,V\nB,in,06:06,L")
    assert "--word WORD=MEANING" in yardplanner("import a.csv --out a.json", 2)
    assert "use a length" in yardplanner("import a.csv --word V=very --out a.json", 2)
    yardplanner("import a.csv --word V=full --word L=empty --save-profile p.json --out a.json")
    yardplanner("import a.csv --profile p.json --out a.json")
    assert [job.type for job in read_shift("a.json").jobs] == ["dry", "empty"]


def test_a_short_list_warns_unless_it_holds_only_changes(yardplanner):
    Path("a.csv").write_text("unit,kind,eta\n" + "".join(f"C{n},in,07:{n:02}\n" for n in range(30)))
    Path("b.csv").write_text("unit,kind,eta\nC1,in,08:30")
    yardplanner("import a.csv --out a.json")
    assert "WARNING: this drops 29 jobs" in yardplanner("import b.csv --update a.json --out b.json")
    assert "WARNING" not in yardplanner("import b.csv --update a.json --changes-only --out b.json")
    jobs = read_shift("b.json").job_by_id
    assert (len(jobs), jobs["C1"].ready_min) == (30, 90)
