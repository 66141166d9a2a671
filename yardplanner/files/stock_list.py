"""A yard written as a stock list, in the terminal's notation, which the import reads back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from yardplanner.files.importing.parse.positions import PositionReader
from yardplanner.files.spreadsheet import Cell, Page
from yardplanner.model.clock import moment, repeat_mark
from yardplanner.model.containers import Container
from yardplanner.model.notation import BayNumbers, Notation, Place
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Layout, Slot

_ALWAYS = ("Container", "Position", "Length (ft)", "Type")


def counts_page(layout: Layout, counts: Mapping[str, Sequence[int]], title: str) -> Page:
    position = _Positions(layout.notation)
    rows: list[list[Cell]] = [
        [position(Slot(block, bay)), count]
        for block in layout.blocks
        for bay, count in enumerate(counts[block], 1)
        if layout.shape(block).is_storage(bay)
    ]
    return Page(("Position", "Containers"), rows, title)


def containers_page(
    shift: Shift,
    containers: Sequence[Container],
    bound_for: Mapping[str, Slot],
    at_min: float,
    title: str,
) -> Page:
    """`bound_for` has the bay that each container in a transfer zone goes on to."""
    layout, position = shift.layout, _Positions(shift.layout.notation)
    needs_halves = layout.notation.bay_numbers is BayNumbers.PLAIN
    tells_power = any(one.needs_power or one.iso_code for one in containers)
    columns: dict[str, Callable[[Container], Cell]] = {
        "Container": lambda one: one.container,
        "Position": lambda one: position(one.stack, one.tier),
        "Half": lambda one: one.half if needs_halves else None,
        "Length (ft)": lambda one: one.length_ft,
        "Type": lambda one: one.type.value,
        "ISO code": lambda one: one.iso_code,
        "Weight (kg)": lambda one: _plain(one.weight_kg),
        "IMDG class": lambda one: ", ".join(one.imdg) or None,
        "Needs power": lambda one: ("yes" if one.is_powered else "no") if tells_power else None,
        "Top only": lambda one: "yes" if one.top_only else None,
        "Outbound vessel": lambda one: one.vessel,
        "POD": lambda one: one.port,
        "Leaves" if shift.start else "Leaves (min)": partial(_leaves, shift, at_min),
        "Planned position": lambda one: (to := bound_for.get(one.container)) and position(to),
    }
    in_order = sorted(
        containers, key=lambda c: (layout.block_index[c.block], c.bay, c.row, c.half or 0, c.tier)
    )
    cells = {header: [*map(cell_of, in_order)] for header, cell_of in columns.items()}
    filled = {
        header: column
        for header, column in cells.items()
        if header in _ALWAYS or any(cell is not None for cell in column)
    }
    return Page([*filled], [*zip(*filled.values(), strict=True)], title)


class _Positions:
    """By the yard's pattern, but in words where a block's name would not be read back from it."""

    def __init__(self, notation: Notation) -> None:
        self._notation, self._in_words = notation, replace(notation, pattern=None)
        self._reader = PositionReader(notation.pattern)

    def __call__(self, place: Place, tier: int | None = None) -> str:
        text, own = self._notation.position(place, tier), self._notation.blocks.get(place[0])
        names = place[0], (own and own.name) or place[0]
        is_read_back = self._reader.parts(text).get("block") in names
        return text if is_read_back else self._in_words.position(place, tier)


def _plain(number: float | None) -> float | None:
    return int(number) if number is not None and float(number).is_integer() else number


def _leaves(shift: Shift, at_min: float, container: Container) -> Cell:
    if container.leaves_min is None:
        return None
    if shift.start is None:
        return _plain(round(container.leaves_min - at_min, 4))
    when = moment(shift.start, container.leaves_min)
    return when.isoformat() if repeat_mark(when) else when
