"""The blocks and their opening stock: a row to a block, its name first, and a column to a bay."""

from collections.abc import Callable, Iterator
from itertools import count

from yardplanner.editing.draft.tables import Cell, DraftTable
from yardplanner.editing.user_input import read_whole
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_BAYS
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.model.yard import Layout


class Stock(DraftTable):
    """Stock in a bay that the layout has lost stays in view, as a fault, until it is cleared.

    A yard of stacks has its containers in a table of their own, and only the names here.
    """

    def __init__(
        self, shift: Shift, layout: Callable[[], Layout], renamed: Callable[[str, str], None]
    ) -> None:
        title, stock = ("Blocks", {}) if shift.layout.has_stacks else ("Stock", shift.inventory)
        super().__init__(title, "block")
        self.blocks = list(shift.layout.blocks)
        self._counts = [
            {bay: held for bay, held in enumerate(stock.get(block, ()), 1) if held}
            for block in self.blocks
        ]
        self._spare: list[tuple[str, dict[int, int]]] = []  # taken off the end by `resize`
        self._layout, self._renamed = layout, renamed

    def __len__(self) -> int:
        return len(self.blocks)

    def inventory(self) -> dict[str, tuple[int, ...]]:
        return {
            block: tuple(counts.get(bay, 0) for bay in range(1, self._bays(block) + 1))
            for block, counts in zip(self.blocks, self._counts, strict=True)
        }

    def headings(self) -> list[str]:
        used = [*(max(counts, default=0) for counts in self._counts), *(b for _, b in self.unread)]
        last = max(*map(self._bays, self.blocks), *used, 0)
        return ["Block", *self._layout().notation.bays(range(1, last + 1))]

    def cell_name(self, row: int, column: int) -> str:
        notation = self._layout().notation
        return notation.name((self.blocks[row], column)) if column else f"Block {row + 1}"

    def meaning(self, column: int) -> str:
        if not column:
            return "Jobs, closures, outages and bay rules follow a block that is renamed"
        return "A cell is empty in the transfer zone, and past the block's end"

    def contents(self) -> tuple[list[str], list[dict[int, int]]]:
        return list(self.blocks), list(self._counts)

    def restore(self, contents: tuple[list[str], list[dict[int, int]]]) -> None:
        self.blocks, self._counts = list(contents[0]), list(contents[1])

    def resize(self, blocks: int) -> None:
        """Going down and up again brings the same blocks back."""
        self._spare += [*zip(self.blocks, self._counts, strict=True)][: blocks - 1 : -1]
        self.remove(range(blocks, len(self)))
        while len(self) < blocks:
            self.add()

    def add(self) -> None:
        name, counts = self._spare.pop() if self._spare else ("", {})
        if not name or name in self.blocks:
            name = next(f"B{n:02}" for n in count(len(self) + 1) if f"B{n:02}" not in self.blocks)
        self.blocks.append(name)
        self._counts.append(counts)

    def find(self, wanted: str) -> int | None:
        return next((row for row, b in enumerate(self.blocks) if wanted in b.casefold()), None)

    def causes(self) -> Iterator[tuple[Cell, str]]:
        yield from super().causes()
        for row, (block, counts) in enumerate(zip(self.blocks, self._counts, strict=True)):
            last = self._bays(block)
            if counts and self._layout().has_stacks:
                remedy = "clear the counts, or leave Rows and Tiers empty"
                yield (row, 0), f"a yard of stacks lists each container, not counts; {remedy}"
                continue
            for bay in sorted(bay for bay in counts if bay > last):
                held, end = counted(counts[bay], "container"), self._layout().notation.bay(last, 2)
                yield (row, bay), f"it holds {held}, but the block now ends at bay {end}"

    def _bays(self, block: str) -> int:
        layout = self._layout()
        return 0 if layout.has_stacks else min(max(layout.shape(block).bays, 0), MAX_BAYS)

    def _show(self, row: int, column: int) -> str:
        if not column:
            return self.blocks[row]
        stock = self._counts[row].get(column, 0)
        is_storage = self._layout().shape(self.blocks[row]).is_storage(column)
        return str(stock) if stock or is_storage else ""

    def _read(self, row: int, column: int, text: str) -> None:
        if not column:
            self._rename(row, text)
        elif stock := read_whole(text or "0"):
            self._counts[row] = self._counts[row] | {column: stock}  # `contents` shares the old one
        else:
            self._counts[row] = {b: n for b, n in self._counts[row].items() if b != column}

    def _rename(self, row: int, name: str) -> None:
        if not name or name in self.blocks[:row] + self.blocks[row + 1 :]:
            raise InputError("each block needs a name of its own")
        self._renamed(self.blocks[row], name)
        self.blocks[row] = name

    def _keep(self, rows: list[int]) -> None:
        self.blocks = [self.blocks[row] for row in rows]
        self._counts = [self._counts[row] for row in rows]
