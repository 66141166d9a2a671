"""Every method on every family of shifts. Each line is the mean over a family, at seed 1."""

import csv
from collections.abc import Iterator
from statistics import mean

from benchmarks.measuring import Line, in_a_new_process, peak_mb, print_table, sample_shift
from yardplanner import InputError, Plan, Settings, solve
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method
from yardplanner.paths import shipped
from yardplanner.planning.solve import prepare

HEADER = (
    *("Shifts", "Method", "Z", "Gap", "Worst against best known", "Makespan", "Truck wait"),
    *("Outbound delay", "Imbalance", "Seconds", "MB"),
)
# The family, how many shifts it has, its rule sets, and the seconds that `iooa-plus` gets.
FAMILIES = [
    ("tiny", 3, [Rules.SAFE], 0.5),
    ("paper", 5, Rules, 1.0),
    ("busy", 2, [Rules.SAFE], 10.0),
    ("mixed", 1, [Rules.SAFE], 10.0),
    ("peak", 2, [Rules.SAFE], 10.0),
    ("two-way", 1, [Rules.SAFE], 10.0),
    ("mega", 1, [Rules.SAFE], 30.0),
]
EXACT_S = CP_SAT_S = 10.0


def lines() -> Iterator[Line]:
    for method in Method:
        prepare(method)  # the processes below load the kernels from disk
    for family, count, rule_sets, seconds in FAMILIES:
        names = [f"{family}-{number}" for number in range(1, count + 1)]
        for rules in rule_sets:
            entries: list[tuple[str, float | None]] = [
                (method, {Method.IOOA_PLUS: seconds, Method.EXACT: EXACT_S}.get(method))
                for method in Method
            ]
            entries += [("CP-SAT", CP_SAT_S)] * (family == "paper" and rules is Rules.SAFE)
            for number, (method, limit) in enumerate(entries):
                cells = in_a_new_process(_measure, names, rules, method, limit)
                if not cells:
                    continue
                title = f"**{family}**, {rules}" if number == 0 else ""
                yield title, f"{method}, {limit:g} s" if limit else method, *cells


def _measure(names: list[str], rules: Rules, method: str, seconds: float | None) -> list[str]:
    try:
        plans = [_plan(name, rules, method, seconds) for name in names]
    except InputError:  # too large for the exact model
        return []
    with shipped("data", "shifts", "reference.csv").open() as table:
        known = {(r["shift"], r["rules"]): float(r["best_known"]) for r in csv.DictReader(table)}
    against = [
        round(plan.figures.objective, 5) / known[name, rules] - 1
        for name, plan in zip(names, plans, strict=True)
        if (name, rules) in known
    ]
    parts = ("makespan_min", "truck_wait_min", "outbound_delay_min", "imbalance")
    return [
        f"{mean(plan.figures.objective for plan in plans):.4f}",
        "proven" if all(p.is_optimal for p in plans) else f"{mean(p.gap for p in plans):.2%}",
        f"{max(against):+.2%}" if against else "",
        *(f"{mean(getattr(plan.figures, part) for plan in plans):,.1f}" for part in parts),
        f"{mean(plan.seconds for plan in plans):.2f}",
        f"{peak_mb():.0f}",
    ]


def _plan(name: str, rules: Rules, method: str, seconds: float | None) -> Plan:
    if method != "CP-SAT":
        return solve(sample_shift(name), Settings(Method(method), rules, seconds=seconds)).plan
    from benchmarks.cp_sat import solve_with_cp_sat  # ortools would swell the others' memory

    return solve_with_cp_sat(sample_shift(name), rules, seconds or 1.0)


if __name__ == "__main__":
    print_table(lines(), HEADER)
