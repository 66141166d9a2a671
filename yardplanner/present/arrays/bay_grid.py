"""What each bay is, as arrays by block and bay. Bay 1 is in column 0.

They are as wide as the longest block. Past the end of a shorter one they hold 0 or False.
"""

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.geometry import Side
from yardplanner.model.yard import Layout


def storage_bays(layout: Layout, *sides: Side) -> NDArray[np.bool_]:
    """The bays that hold stock: on both sides, unless one is named."""
    found = np.zeros((len(layout.blocks), layout.most_bays), dtype=np.bool_)
    for row, block in enumerate(layout.blocks):
        for side in sides or Side:
            bays = layout.shape(block).bays_of(side)
            found[row, bays.start - 1 : bays.start - 1 + len(bays)] = True
    return found


def capacities(layout: Layout) -> NDArray[np.int64]:
    """In containers; in a yard of stacks, in 40-footers."""
    found = storage_bays(layout).astype(np.int64)
    found *= [[layout.shape(block).bay_capacity] for block in layout.blocks]
    if layout.bay_rules and not layout.has_stacks:
        for row, column in np.argwhere(found).tolist():
            found[row, column] = layout.capacity(layout.blocks[row], column + 1)
    return found
