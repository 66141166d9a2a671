"""The other runs of the open shift, to compare with."""

from collections.abc import Callable
from typing import NamedTuple

from yardplanner.model.run import Run, Sample


class OtherRun(NamedTuple):
    """It is read only when asked for, since a run can be large."""

    key: int
    name: str
    load: Callable[[], Run]
    convergence: Callable[[], tuple[Sample, ...]]

    @classmethod
    def of(cls, key: int, name: str, run: Run) -> "OtherRun":
        return cls(key, name, lambda: run, lambda: run.convergence)
