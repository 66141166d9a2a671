"""Work orders to print: a page for each crane, then the gate's. Any thread may write them."""

import re
from collections import defaultdict
from datetime import datetime
from itertools import product
from pathlib import Path

from yardplanner.files.spreadsheet import Cell, Page
from yardplanner.files.work_orders import WorkOrders
from yardplanner.model.geometry import Side
from yardplanner.model.rules import Slots
from yardplanner.model.shift import Shift
from yardplanner.ui.report.pages import Pages, pdf_pages
from yardplanner.ui.widgets.theme import LIGHT

Row = dict[str, str]

_CRANE = {"No.": 5, "Pick": 10, "Container": 16, "Job": 11, "From": 22, "To": 22, "Remarks": 14}
_GATE = {"Arrives": 10, "Truck": 12, "Container": 16, "Job": 11, "Slot": 25, "Remarks": 26}
_ALLOCATION = {"Block": 10, "Class": 16, "Containers to put in each bay": 74}
_OPEN_SLOTS = (
    "Send each inbound truck to the block whose crane can serve it first, and there to a bay with "
    "a place left for its class. A truck marked fixed keeps its own slot."
)


def print_work_orders(orders: WorkOrders, path: Path) -> None:
    cranes, withdrawn = _by_crane(orders.cranes()), _by_crane(orders.withdrawn())
    marks = "Rows in bold have changed since the last revision. " * bool(orders.changes)
    open_slots = "Slots are open, so trucks may swap them at the gate." * (
        orders.slots is Slots.OPEN
    )
    with pdf_pages(path, orders.title) as pages:
        for block, side in product(orders.shift.layout.blocks, Side):
            if (block, side) in cranes or (block, side) in withdrawn:
                _begin(
                    pages,
                    f"{block}, {side} crane",
                    orders,
                    marks + open_slots * (side is Side.LANDSIDE),
                )
                if gone := withdrawn[block, side]:
                    pages.paragraph("Withdrawn: do not do these", bold=True, colour=LIGHT.bad)
                    _table(pages, _CRANE, [_crane_row(row, orders.shift) for row in gone])
                    pages.paragraph("To do", bold=True)
                _table(
                    pages, _CRANE, [_crane_row(row, orders.shift) for row in cranes[block, side]]
                )
        if allocation := _allocation_rows(_rows(orders.allocation())):
            _begin(pages, "Gate: the allocation", orders, _OPEN_SLOTS)
            _table(pages, _ALLOCATION, allocation)
        _begin(pages, "Gate: the trucks", orders, marks + open_slots)
        _table(
            pages,
            _GATE,
            [_gate_row(row, orders.shift, bool(allocation)) for row in _rows(orders.gate())],
        )


def _begin(pages: Pages, heading: str, orders: WorkOrders, remark: str) -> None:
    pages.begin_part(heading)
    pages.paragraph(heading, size=20, bold=True)
    pages.paragraph(orders.title, colour=LIGHT.muted)
    if remark:
        pages.paragraph(remark)


def _table(pages: Pages, columns: dict[str, int], rows: list[tuple[list[str], bool]]) -> None:
    changed = {number for number, (_, is_changed) in enumerate(rows) if is_changed}
    pages.table([*columns], [*columns.values()], [cells for cells, _ in rows], bold=changed)


def _rows(page: Page) -> list[Row]:
    return [dict(zip(page.header, map(_text, row), strict=True)) for row in page.rows]


def _text(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return f"{cell:%H:%M:%S}"
    return "" if cell is None else str(cell)


def _by_crane(page: Page) -> dict[tuple[str, str], list[Row]]:
    by_crane = defaultdict(list)
    for row in _rows(page):
        by_crane[row["block"], row["crane"]].append(row)
    return by_crane


def _unbroken(position: str) -> str:
    """So that no line ends in the middle of it. Words break only between the parts."""
    return re.sub(r"(bay|row|half|tier) ", "\\1\u00a0", position)


def _place(row: Row, position: str, shift: Shift, prefix: str = "") -> str:
    """With the parts that the position leaves to columns of their own."""
    notation = shift.layout.notation
    if notation.pattern:
        names: tuple[str, ...] = () if notation.tells_halves else ("half",)
    else:
        names = ("row", "half", "tier") if prefix else ()
    parts = (f" {name} {row[prefix + name]}" for name in names if row.get(prefix + name))
    return _unbroken(position + "".join(parts))


def _remarks(*texts: str) -> str:
    return "; ".join(filter(None, texts))


def _crane_row(row: Row, shift: Shift) -> tuple[list[str], bool]:
    ends = (_place(row, row[end], shift, f"{end}_") for end in ("from", "to"))
    served = shift.job_by_id.get(row.get("serves", ""))
    serves = f"for {served.label}" if served else ""
    remarks = _remarks(row["change"], row["truck"], serves, row["note"])
    return [row["order"], row["pick"], row["container"], row["kind"], *ends, remarks], bool(
        row["change"]
    )


def _gate_row(row: Row, shift: Shift, has_open_slots: bool) -> tuple[list[str], bool]:
    slot = _place(row, row["position"], shift)
    is_exception = has_open_slots and row["kind"] == "inbound" and row["slot"] == "fixed"
    remarks = _remarks(row["change"], "fixed" * is_exception, row["note"])
    return [row["arrives"], row["truck"], row["container"], row["kind"], slot, remarks], bool(
        row["change"]
    )


def _allocation_rows(rows: list[Row]) -> list[tuple[list[str], bool]]:
    bays = defaultdict(list)
    for row in rows:
        where = row["block"], f"{row['length_ft']} ft {row['type']}"
        place = row["position"].removeprefix(f"{row['block']} ")
        bays[where].append(f"{row['containers']} in {place}".replace(" ", "\u00a0"))
    return [([*where, ",   ".join(its_bays)], False) for where, its_bays in bays.items()]
