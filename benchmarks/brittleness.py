"""Plans under 1,000 draws of trucks that are off their time by 10 minutes, as a deviation."""

from collections.abc import Iterator

from benchmarks.measuring import Line, print_table, sample_shift
from yardplanner import Settings, solve, stress
from yardplanner.model.run import Method

HEADER = ("Shift", "Plan", "Z", "Truck wait", "Outbound delay", "Finish")
BUFFERS_MIN = {"paper-1": 15.0, "busy-1": 2.0, "peak-1": 0.5}


def lines() -> Iterator[Line]:
    for name, buffer_min in BUFFERS_MIN.items():
        shift = sample_shift(name)
        for title, settings in {
            "rule": Settings(Method.RULE),
            "iooa-plus": Settings(),
            f"iooa-plus, buffer {buffer_min:g}": Settings(buffer_min=buffer_min),
        }.items():
            plan = solve(shift, settings).plan
            result = stress(shift, plan)
            spreads = result.truck_wait_min, result.outbound_delay_min, result.makespan_min
            cells = (" / ".join(f"{value:,.0f}" for value in spread) for spread in spreads)
            yield name if title == "rule" else "", title, f"{plan.figures.objective:.3f}", *cells


if __name__ == "__main__":
    print_table(lines(), HEADER)
