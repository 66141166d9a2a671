"""Which containers stand open to the wind: over `step_tiers` above both stacks beside theirs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.containers import Stack
from yardplanner.model.notation import ACROSS
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.model.yard import Layout


def exposed(state: StackState) -> dict[Stack, Sequence[Stacked]]:
    """The exposed containers of each stack that has any, lowest first."""
    return _exposed(state.shift.layout, dict(state.items()))


def exposed_in_bay(state: StackState, block: str, bay: int) -> dict[Stack, Sequence[Stacked]]:
    layout = state.shift.layout
    rows = range(1, (layout.shape(block).rows or 0) + 1)
    stacks = (Stack(block, bay, row, half) for row in rows for half in (None, 1, 2, ACROSS))
    return _exposed(layout, {stack: state[stack] for stack in stacks if state[stack]})


def is_exposed_on(state: StackState, source: Stack, target: Stack) -> bool:
    """Whether the top container of one stack would be exposed on another."""
    state.put(state.take(source), target)
    found = target in exposed_in_bay(state, target.block, target.bay)
    state.put(state.take(target), source)
    return found


def _exposed(
    layout: Layout, stacks: dict[Stack, Sequence[Stacked]]
) -> dict[Stack, Sequence[Stacked]]:
    bays = {bay: number for number, bay in enumerate({stack[:2] for stack in stacks})}
    heights = np.zeros((len(bays), layout.most_rows, 2), np.intp)
    is_halved = np.zeros(heights.shape[:-1], np.bool_)
    cells = {s: (bays[s[:2]], s.row - 1, 0 if s.half in (None, 1) else 1) for s in stacks}
    for stack, cell in cells.items():
        heights[cell] = len(stacks[stack])
        is_halved[cell[:-1]] = stack.half is not None
    tiers = sheltered_tiers(heights, is_halved, layout.step_tiers)
    return {s: above for s, cell in cells.items() if (above := stacks[s][tiers[cell] :])}


def sheltered_tiers(
    heights: NDArray[np.intp], is_halved: NDArray[np.bool_], step_tiers: int
) -> NDArray[np.intp]:
    """How high each stack may be with nothing exposed.

    The last two axes of `heights` are row and half. A row that is not halved has its one stack in
    the first half. That shelters both halves beside it, and is sheltered by the lower of them.
    """
    is_whole = ~is_halved[..., None]
    cover = np.where(is_whole, heights[..., :1], heights)
    cover = np.pad(cover, [(0, 0)] * (cover.ndim - 2) + [(1, 1), (0, 0)])
    left, right = (
        np.where(is_whole, side.min(axis=-1, keepdims=True), side)
        for side in (cover[..., :-2, :], cover[..., 2:, :])
    )
    return np.maximum(left, right) + step_tiers
