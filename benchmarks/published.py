"""The three published methods on `paper-1` to `paper-5`, ten seeds each, beside Table 1."""

from collections.abc import Iterator
from statistics import mean, stdev

from benchmarks.measuring import Line, print_table, sample_shift
from yardplanner import Settings, solve
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method

HEADER = ("Method", "Source", "Z", "Spread over seeds", "Makespan", "Truck wait", "Imbalance")
TABLE_1 = {
    Method.IOOA: ("1.635", "", "482.90", "54.59", "99"),
    Method.OOA: ("1.657", "", "487.33", "55.46", "101"),
    Method.GA: ("1.702", "", "494.47", "77.42", "98"),
}


def lines() -> Iterator[Line]:
    shifts = [sample_shift(f"paper-{number}") for number in range(1, 6)]
    for method, as_published in TABLE_1.items():
        by_shift = [
            [solve(shift, Settings(method, Rules.PAPER, seed=s)).plan.figures for s in range(1, 11)]
            for shift in shifts
        ]
        every = [figures for runs in by_shift for figures in runs]
        yield method, "Table 1", *as_published
        yield (
            *("", "measured", f"{mean(f.objective for f in every):.3f}"),
            f"±{mean(stdev(f.objective for f in runs) for runs in by_shift):.3f}",
            f"{mean(f.makespan_min for f in every):.2f}",
            f"{mean(f.truck_wait_min for f in every):.2f}",
            f"{mean(f.imbalance for f in every):.1f}",
        )


if __name__ == "__main__":
    print_table(lines(), HEADER)
