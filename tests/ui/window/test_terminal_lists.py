import csv
import json
from collections import Counter
from pathlib import Path

from tests.ui.window.test_files import drop, export

LISTS = Path(__file__).parents[2] / "fixtures" / "terminal-lists"


def test_a_terminals_lists_go_from_import_to_work_orders_with_no_mapping(planner, shift):
    expected = json.loads((LISTS / "expected.json").read_text())
    drop(planner.start(shift), LISTS / "lists")
    planner.finish_import()
    imported = planner.view_model.shift
    kinds = Counter(job.kind for job in imported.jobs)
    assert kinds.pop("relay") > 0
    assert (kinds, imported.start.isoformat()) == (expected["jobs"], expected["start"])
    for name, place in expected["block_bay_row_tier_half"].items():
        one = imported.container_by_name[name]
        assert [one.block, one.bay, one.row, one.tier, one.half] == place

    with export(planner.plan(), "Work orders", "orders.csv").open(encoding="utf-8-sig") as file:
        orders = list(csv.DictReader(file))
    assert {order["job"] for order in orders} >= imported.job_by_id.keys()
    assert {order["to_tier"] for order in orders} == {"", "1", "2", "3", "4"}
