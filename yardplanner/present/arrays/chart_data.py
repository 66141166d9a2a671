"""The numbers behind the charts."""

import math
from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from yardplanner.model.clock import round_minutes
from yardplanner.model.containers import HALVES
from yardplanner.model.geometry import Side
from yardplanner.model.playback.playback import opening_stock
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Kind
from yardplanner.planning.waits.explain import NOTICED_MIN
from yardplanner.present.arrays.bay_grid import storage_bays
from yardplanner.present.arrays.timetable import KINDS, SIDES, Flags, Floats, Ints, Timetable

_MOST_BINS = 12
_BIN_WIDTHS = (0.1, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 240, 480)


def finish_times(table: Timetable) -> Floats:
    """When each crane's last move ends; NaN for one with no work."""
    finish = np.full(table.cranes, np.nan)
    np.fmax.at(finish, table.crane, table.end)
    return finish


def inbound_counts(table: Timetable) -> Ints:
    """The inbound containers that each bay gets, by block and bay."""
    return _per_bay(table, table.to_bay, table.move_kind == KINDS.index(Kind.INBOUND))


def closing_stock(table: Timetable) -> Ints:
    """By block and bay. Paper rules count only the inbound containers of a landside bay."""
    shift, every = table.shift, np.ones(len(table.job), dtype=np.bool_)
    change = _per_bay(table, table.to_bay, every) - _per_bay(table, table.from_bay, every)
    if table.plan.rules is Rules.PAPER:
        change = np.where(storage_bays(shift.layout, Side.LANDSIDE), inbound_counts(table), change)
    return opening_stock(shift) + change


def closing_places(table: Timetable) -> Floats:
    """In a yard of stacks, the room that the closing stock takes, in 40-footers."""
    shift = table.shift
    halves = np.zeros((len(shift.layout.blocks), shift.layout.most_bays), dtype=np.int64)
    for container in (container for container in shift.containers if container.length_ft == 20):
        halves[shift.layout.block_index[container.block], container.bay - 1] += 1
    moves = map(table.move, range(len(table.job)))
    is_half = np.array(
        [(move.to_half or move.from_half) in HALVES for move in moves], dtype=np.bool_
    )
    halves += _per_bay(table, table.to_bay, is_half) - _per_bay(table, table.from_bay, is_half)
    return closing_stock(table) - halves / 2


def _per_bay(table: Timetable, positions: Floats, counted: Flags) -> Ints:
    """Lanes and the transfer zone count nothing."""
    layout = table.shift.layout
    counts = np.zeros((len(layout.blocks), layout.most_bays + 2), dtype=np.int64)
    np.add.at(counts, (table.crane[counted] // 2, positions[counted].astype(np.int64)), 1)
    return counts[:, 1:-1] * storage_bays(layout)


class Histogram(NamedTuple):
    """Bin 0 has the jobs that do not wait, and bin `n` those that wait up to `n` widths."""

    jobs: Ints
    waits: Floats
    bins: Ints  # of each of the jobs
    width_min: float

    @property
    def counts(self) -> Ints:
        return np.bincount(self.bins, minlength=6)


def wait_histogram(table: Timetable, kinds: Collection[Kind]) -> Histogram:
    jobs = np.flatnonzero(np.isin(table.kind, [KINDS.index(kind) for kind in kinds]))
    waits = table.wait[jobs]
    least = waits.max(initial=0.0) / _MOST_BINS
    width = next((w for w in _BIN_WIDTHS if w >= least), 480 * math.ceil(least / 480))
    bins = np.where(waits < NOTICED_MIN, 0, np.ceil(waits / width - 1e-9))
    return Histogram(jobs, waits, bins.astype(np.int64), width)


class Utilisation(NamedTuple):
    edges: Floats  # of the periods, in minutes
    shares: Floats  # by crane and period, 0..1


def utilisation(table: Timetable) -> Utilisation:
    """How much of each clock hour a crane handles, carries or travels to its next pick.

    A plan of under two hours is cut into five minutes instead.
    """
    shift, span = table.shift, table.end_min
    period = 60 if span >= 120 else 5
    inner = round_minutes(shift.start, period, 1e-6, span - 1e-6)
    edges = np.array([0.0, *inner, span])
    shares = np.zeros((table.cranes, len(edges) - 1))
    lanes = np.array([shift.layout.shape(b).lane(s) for b in shift.layout.blocks for s in SIDES])
    is_first = np.diff(table.crane, prepend=-1) > 0
    stood = np.where(is_first, lanes[table.crane], np.roll(table.to_bay, 1))
    ways = zip(stood.tolist(), table.from_bay.tolist(), strict=True)
    travel = np.array([shift.crane.travel_min(*way) for way in ways])
    starts = np.maximum(table.pick - travel, np.where(is_first, 0.0, np.roll(table.end, 1)))
    for period_number, (since, until) in enumerate(pairwise(edges)):
        worked = np.maximum(0.0, np.minimum(table.end, until) - np.maximum(starts, since))
        shares[:, period_number] = np.bincount(table.crane, worked, table.cranes)
    return Utilisation(edges, np.clip(shares / np.diff(edges), 0, 1))
