"""The proven gap against time, on generated shifts that nothing was tuned on.

It draws docs/images/gaps.png, and prints the gaps of `iooa-plus`.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from benchmarks.cp_sat import solve_with_cp_sat
from benchmarks.measuring import Line, from_scratch, print_table
from yardplanner import Plan, Settings, Shift, generate
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "gaps.png"
SEEDS = (101, 102, 103)
HEADER = ("Shifts", "Limit, s", "Took, s", "Gap of each")


class Family(NamedTuple):
    options: dict[str, Any]
    limits: tuple[float, ...]
    fits_cp_sat: bool = False


FAMILIES = {
    "tiny": Family({"family": "tiny"}, (0.1, 0.3, 1), fits_cp_sat=True),
    "paper": Family({"family": "paper"}, (0.1, 0.3, 1, 10), fits_cp_sat=True),
    "busy": Family({"family": "busy"}, (0.3, 1, 3)),
    "busy, mixed": Family({"family": "busy", "mixed": True}, (0.3, 1, 3)),
    "peak": Family({"family": "peak"}, (0.3, 1, 3, 10)),
    "peak, two-way": Family({"family": "peak", "two_way": True}, (0.3, 1, 3)),
    "mega": Family({"family": "mega"}, (3, 10)),
    "busy, stacks": Family({"family": "busy", "stacks": True}, (1, 3)),
}
STYLES = {"iooa-plus": "o-", "dispatch": "s", "iooa": "^-", "CP-SAT": "d-"}


def _planned(shift: Shift, method: str, seconds: float | None) -> Plan:
    if method == "CP-SAT":
        return solve_with_cp_sat(shift, Rules.SAFE, seconds or 1.0)
    return from_scratch(shift, Settings(Method(method), seconds=seconds))


def _measure(name: str, family: Family, plot: Callable[..., object]) -> Iterator[Line]:
    shifts = [generate(seed=seed, **family.options) for seed in SEEDS]
    for method, style in STYLES.items():
        if method == "CP-SAT" and not family.fits_cp_sat:
            continue
        points = []
        for limit in (None,) if method == "dispatch" else family.limits:
            plans = [_planned(shift, method, limit) for shift in shifts]
            seconds = mean(plan.seconds for plan in plans)
            points.append((seconds, 100 * mean(plan.gap for plan in plans)))
            if method == "iooa-plus" and limit == (3 if name == "mega" else 1):
                gaps = ("proven" if plan.is_optimal else f"{plan.gap:.2%}" for plan in plans)
                yield name, f"{limit:g}", f"{seconds:.2f}", ", ".join(gaps)
        plot(*zip(*sorted(points), strict=True), style, label=method, clip_on=False)


def lines() -> Iterator[Line]:
    figure = Figure(figsize=(9, 5.4), layout="constrained")
    panels = figure.subplots(2, 4, sharex=True, sharey=True)
    for panel, (name, family) in zip(panels.flat, FAMILIES.items(), strict=True):
        yield from _measure(name, family, panel.plot)
        panel.set(title=name, xscale="log")
        panel.set_yscale("symlog", linthresh=0.1, linscale=0.5)
        panel.grid(alpha=0.3)
    first = panels[0, 0]
    first.set_ylim(bottom=0)
    first.xaxis.set_major_formatter("{x:g}")
    first.yaxis.set_major_formatter("{x:g}%")
    figure.supxlabel("Seconds")
    figure.supylabel("Proven gap")
    figure.legend(handles=first.lines, loc="outside upper center", ncols=len(STYLES), frameon=False)
    figure.savefig(PICTURE, dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    print_table(lines(), HEADER)
