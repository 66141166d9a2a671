"""Work orders to print: pages for each crane, the gate and the reefers. Any thread may do it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from itertools import product
from pathlib import Path

from yardplanner.files.orders import notices
from yardplanner.files.spreadsheet import Cell, Page
from yardplanner.files.work_orders import WorkOrders
from yardplanner.model.cover import covers
from yardplanner.model.geometry import Side
from yardplanner.model.vessels import ALL_CRANES
from yardplanner.ui.report.pages import Pages, pdf_pages
from yardplanner.ui.widgets.theme import LIGHT

Row = Mapping[str, str]
Columns = Mapping[str, Callable[[Row], str]]

_CHANGED = "Rows in bold have changed since the last revision."
_BOX = "[   ]"
_LINE = "_" * 40


def print_work_orders(orders: WorkOrders, path: Path) -> None:
    cranes = _grouped(_rows(orders.cranes()), "block", "crane")
    withdrawn = _grouped(_rows(orders.withdrawn()), "block", "crane")
    spare = _grouped(_rows(orders.spare()), "block", "side")
    trucks = _rows(orders.gate())
    is_open = orders.gate_hands_out_slots
    handed_out = [_for_any_truck(row) for row in trucks if is_open and row["slot"] == "open"]
    any_truck = {row["job"] for row in handed_out}
    with pdf_pages(path, orders.title, landscape=True) as pages:
        for block, side in product(orders.shift.layout.blocks, Side):
            to_do, gone = cranes[block, side], withdrawn[block, side]
            if to_do or gone or any(notice[:2] == (block, side) for notice in orders.notices):
                to_do = [_for_any_truck(row) if row["job"] in any_truck else row for row in to_do]
                _print_crane(pages, orders, block, side, to_do, gone)
                _print_spare_places(pages, orders, block, side, spare)
        _print_gate(pages, orders, [r for r in trucks if r["job"] not in any_truck], handed_out)
        if reefers := _rows(orders.reefers()):
            _begin(pages, "Reefers to plug in and unplug", orders, [notices.FOR_REEFERS])
            _table(pages, _REEFERS, reefers)


def _print_crane(
    pages: Pages, orders: WorkOrders, block: str, side: Side, to_do: list[Row], gone: list[Row]
) -> None:
    _begin(pages, f"{block}, {side} crane", orders, notices.crane_rules(orders.shift, block))
    for notice in (notice for notice in orders.notices if notice[:2] == (block, side)):
        pages.paragraph(notice.text, bold=True, colour=LIGHT.bad)
    if gone:
        pages.paragraph("Withdrawn: do not do these", bold=True, colour=LIGHT.bad)
        _table(pages, {name: cell for name, cell in _CRANE.items() if name != "Done"}, gone)
        pages.paragraph("To do", bold=True)
    _table(pages, _CRANE, to_do)


def _print_spare_places(
    pages: Pages,
    orders: WorkOrders,
    block: str,
    crane: Side,
    spare: Mapping[tuple[str, ...], list[Row]],
) -> None:
    may_cover = any(cover.crane is crane for cover in covers(orders.shift, block))
    for side in (crane, crane.other) if may_cover else (crane,):
        if rows := spare[block, side]:
            pages.heading("Spare places" if side is crane else f"Spare places, {side}")
            pages.paragraph(notices.FOR_SPARES)
            _table(pages, _SPARE, rows)


def _print_gate(pages: Pages, orders: WorkOrders, own: list[Row], handed_out: list[Row]) -> None:
    _begin(pages, "Gate", orders, [orders.gate_rule])
    for block, crane, _, text in orders.notices:
        if crane is Side.LANDSIDE:
            pages.paragraph(f"{block}, {crane} crane: {text}", bold=True, colour=LIGHT.bad)
    for (length_ft, its_type), rows in sorted(_grouped(handed_out, "length_ft", "type").items()):
        pages.heading(f"Open orders for inbound {length_ft} ft {its_type}")
        _table(pages, _OPEN_ORDERS, rows)
    if handed_out and own:
        pages.heading("Trucks that keep their own orders")
    _table(pages, _GATE, own)


def _begin(pages: Pages, heading: str, orders: WorkOrders, rules: Iterable[str]) -> None:
    pages.begin_part(heading)
    pages.paragraph(heading, size=20, bold=True)
    pages.paragraph(orders.title, colour=LIGHT.muted)
    for rule in (*rules, *[_CHANGED] * bool(orders.changes)):
        pages.paragraph(rule)


def _table(pages: Pages, columns: Columns, rows: list[Row]) -> None:
    """A column with nothing in it is left out, but for the last, which takes the room."""
    cells = {name: [cell(row) for row in rows] for name, cell in columns.items()}
    last = [*columns][-1]
    shown = {name: its for name, its in cells.items() if any(its) or name == last}
    changed = {number for number, row in enumerate(rows) if row.get("change")}
    pages.fitted_table([*shown], [*zip(*shown.values(), strict=True)], bold=changed)


def _rows(page: Page) -> list[Row]:
    return [defaultdict(str, zip(page.header, map(_text, row), strict=True)) for row in page.rows]


def _text(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return f"{cell:%H:%M:%S}"
    return "" if cell is None else str(cell)


def _grouped(rows: list[Row], *columns: str) -> dict[tuple[str, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return groups


def _for_any_truck(row: Row) -> Row:
    """The gate hands this order to whichever truck comes."""
    note = row["note"] and f"{row['container']}: {row['note']}"
    unknown = {"container": f"any {row['type']}", "truck": "", "window": "", "note": note}
    return defaultdict(str, {**row, **unknown})


def _joined(*texts: str, by: str = ", ") -> str:
    return by.join(filter(None, texts))


def _column(name: str) -> Callable[[Row], str]:
    return lambda row: row[name]


def _size(row: Row) -> str:
    tonnes = row["weight_kg"] and f"{int(row['weight_kg']) / 1000:.1f} t"
    return _joined(f"{row['length_ft']} ft", tonnes)


def _cargo(row: Row) -> str:
    """Whatever sets it apart from a dry container."""
    goes_without_saying = row["type"] == "dry" or (row["type"] == "hazardous" and row["imdg"])
    return _joined(
        row["imdg"] and f"class {row['imdg'].replace(', ', ' + ')}",
        "" if goes_without_saying else row["type"],
        row["power"] and "power",
        row["top_only"] and "top-only",
    )


def _vessel(row: Row) -> str:
    sequence = row["sequence"] and f"no. {row['sequence']}"
    quay_crane = "" if row["quay_crane"] == ALL_CRANES else row["quay_crane"]
    return _joined(row["vessel"], quay_crane, sequence)


def _remarks(row: Row) -> str:
    return _joined(row["change"], row["note"], by="; ")


def _truck_and_remarks(row: Row) -> str:
    return _joined(_joined(row["truck"], row["window"], by=" "), _remarks(row), by="; ")


def _order(row: Row) -> str:
    return f"{row['crane']} {row['order']}"


_CONTAINER: Columns = {
    "Container": _column("container"),
    "Job": _column("kind"),
    "Size": _size,
    "Cargo": _cargo,
}
_CRANE: Columns = {
    "Done": lambda _: _BOX,
    "No.": _column("order"),
    "Time": _column("pick"),
    **_CONTAINER,
    "Follows": _column("follows"),
    "From": lambda row: row["take_from"] or row["from"],
    "To": lambda row: row["put_on"] or row["to"],
    "After": _column("after"),
    "Vessel, quay crane": _vessel,
    "Truck, remarks": _truck_and_remarks,
}
_SPARE: Columns = {
    "Stack": _column("stack"),
    "Takes": lambda row: f"{row['length_ft']} ft, {row['takes']}",
    "After": _column("after"),
    "Container put here": lambda row: row["note"],
}
_GATE: Columns = {
    "Came": lambda _: _BOX,
    "Due": lambda row: row["window"] or row["arrives"],
    "Truck": _column("truck"),
    **_CONTAINER,
    "Vessel": _column("vessel"),
    "Block": _column("block"),
    "Order": _order,
    "Place": lambda row: row["stack"] or row["position"],
    "Remarks": _remarks,
}
_OPEN_ORDERS: Columns = {
    "Given": lambda _: _BOX,
    "Block": _column("block"),
    "Order": _order,
    "Place": _column("position"),
    "Truck and container": lambda _: _LINE,
    "Remarks": _remarks,
}
_REEFERS: Columns = {
    "Done": lambda _: _BOX,
    "Time": _column("time"),
    "Do": _column("action"),
    "Place": _column("position"),
    "Container": _column("container"),
    "Class": _column("imdg"),
    "Job": _column("kind"),
    "Truck due": _column("window"),
    "Crane's order": lambda row: f"{row['block']} {_order(row)}",
    "Remarks": _remarks,
}
