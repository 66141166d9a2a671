"""Random numbers for kernels (SplitMix64).

Each piece of work gets a seed of its own, so a result does not depend on which thread did it.
"""

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.core.jit import inlined

RngState = NDArray[np.uint64]  # only the first element is used


def rng_states(rng: np.random.Generator, count: int) -> NDArray[np.uint64]:
    """One state for each piece of work, wide enough that two share no cache line."""
    states = np.zeros((count, 16), dtype=np.uint64)
    states[:, 0] = rng.integers(2**63, size=count)
    return states


@inlined
def uniform(rng: RngState) -> float:
    """In 0..1, never 1. The ufuncs wrap around without a warning when the JIT is off."""
    bits = rng[0] = np.add(rng[0], np.uint64(0x9E3779B97F4A7C15))
    bits = np.multiply(bits ^ (bits >> np.uint64(30)), np.uint64(0xBF58476D1CE4E5B9))
    bits = np.multiply(bits ^ (bits >> np.uint64(27)), np.uint64(0x94D049BB133111EB))
    return np.int64(bits >> np.uint64(11)) * 2.0**-53


@inlined
def below(rng: RngState, count: int) -> int:
    return int(uniform(rng) * count)
