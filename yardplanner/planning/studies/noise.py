"""How far two outlooks of the very same yard differ by chance.

A few minutes' difference in one arrival changes every choice after it, so even a method that
draws no random numbers has noise. It is measured by working each variant again with slightly
other times. Noise grows with a figure, so it is pooled over the variants as a ratio.
"""

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import variance

from yardplanner.model.later import in_step, joined, split
from yardplanner.model.shift import Kind, Shift
from yardplanner.planning.changes import edits

JITTER_MIN = 5.0
_LEAST_REPEATS = 4  # over all the variants
# Student's t for 95%, two-sided, by degrees of freedom. The last serves for all beyond it.
_T = (12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23)


def repeats_for(variants: int) -> int:
    """How often each is worked again."""
    return math.ceil(_LEAST_REPEATS / variants)


def jittered(shift: Shift, seed: int) -> Shift:
    """Each truck, and each quay crane's whole queue, comes up to a few minutes later."""
    rng, whole = random.Random(seed), joined(shift)
    late: dict[object, float] = defaultdict(lambda: round(rng.uniform(0, JITTER_MIN), 2))
    minutes = {
        job.id: late[job.queue or job.worked_vessel or job.id]
        for job in whole.jobs
        if job.kind is not Kind.RELAY
    }
    whole = edits.delay(whole, minutes)
    return in_step(split(whole, shift.job_by_id)) if shift.later else replace(whole, later=())


@dataclass(frozen=True)
class Noise:
    """Of one figure. `floor` is added to each value, so that a ratio of tiny ones means nothing."""

    ratio: float  # that two runs of one variant stay within, 19 times in 20
    floor: float

    @classmethod
    def of(cls, runs_by_variant: Iterable[Sequence[float]], floor: float) -> "Noise":
        logs = [[math.log(x + floor) for x in runs] for runs in runs_by_variant if len(runs) > 1]
        freedom = sum(len(some) - 1 for some in logs)
        if not freedom:
            return cls(math.inf, floor)
        pooled = sum(variance(some) * (len(some) - 1) for some in logs) / freedom
        return cls(math.exp(_T[min(freedom, len(_T)) - 1] * math.sqrt(2 * pooled)), floor)

    def tells_apart(self, one: float, other: float) -> bool:
        return self.span(min(one, other))[1] < self.span(max(one, other))[0] - 1e-9

    def span(self, value: float) -> tuple[float, float]:
        """Two values differ by more than the noise if their spans do not meet."""
        half = math.sqrt(self.ratio)
        raised = value + self.floor
        return max(0.0, raised / half - self.floor), raised * half - self.floor
