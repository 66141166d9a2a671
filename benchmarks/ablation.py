"""What each part of IOOA+ contributes: the proven gap with one part left out."""

from collections.abc import Iterator
from contextlib import ExitStack
from statistics import mean
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks.measuring import Line, print_table
from yardplanner import Settings, generate, solve
from yardplanner.engine import iooa_plus
from yardplanner.engine.anneal import annealer, rounds
from yardplanner.engine.anneal.metropolis import anneal_blocks
from yardplanner.engine.anneal.prices import set_prices
from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search

FAMILIES = {"busy": 1.0, "peak": 2.0, "mega": 5.0}  # and their seconds
SEEDS = (21, 22)


def _random_head(problem: Problem, search: Search) -> list[State]:
    state = problem.blank
    slots = len(state.slots)
    return [problem.served(search.rng.integers(slots, size=state.yard.free_moves, dtype=np.int32))]


def _anneal_evenly(state: State, scratch: Any, pair: Any, ends: Any, *rest: Any) -> float:
    criticality, *others = rest
    return anneal_blocks(state, scratch, pair, ends, 0 * criticality, *others)


_NO_ANNEALING = [
    (annealer.Annealer, "anneal", lambda self, start, *_, **__: self.offer(start)),
    (annealer.Annealer, "settle_ties", lambda _: None),
    (iooa_plus, "fine_tune", lambda *_: None),
]
_NO_OCTOPUS = [(iooa_plus, "hunted_heads", lambda *_: [])]
_NO_FOCUS = [
    (rounds, "FOCUS", 0.0),
    (
        rounds,
        "set_prices",
        lambda state, hurry, criticality: set_prices(state, hurry, 0 * criticality),
    ),
    (rounds, "anneal_blocks", _anneal_evenly),
]
VARIANTS: dict[str, list[tuple[Any, str, Any]]] = {
    "All of IOOA+": [],
    "Without the octopus moves": _NO_OCTOPUS,
    "Random heads, not constructed ones": [(iooa_plus, "constructed_heads", _random_head)],
    "The imbalance not held while hot": [(rounds, "STIFFNESS", 1.0)],
    "No hurry on relays": [
        (rounds, "set_prices", lambda state, _, criticality: set_prices(state, 0.0, criticality))
    ],
    "No focus on the last blocks": _NO_FOCUS,
    "No annealing, no octopus: the best head": _NO_ANNEALING + _NO_OCTOPUS,
}


def lines() -> Iterator[Line]:
    shifts = {family: [generate(family, seed=seed) for seed in SEEDS] for family in FAMILIES}
    for name, changes in VARIANTS.items():
        with ExitStack() as stack:
            for change in changes:
                stack.enter_context(patch.object(*change))
            gaps = [
                mean(solve(shift, Settings(seconds=seconds)).plan.gap for shift in shifts[family])
                for family, seconds in FAMILIES.items()
            ]
        yield name, *(f"{gap:.2%}" for gap in gaps)


if __name__ == "__main__":
    print_table(lines(), ("Variant", *(f"{name}, {s:g} s" for name, s in FAMILIES.items())))
