"""The totals of some shifts as the cells of a table."""

from yardplanner.planning.ahead.totals import Totals

HEADER = ("A truck waits, s", "An AGV, s", "Quay delay, min", "Reshuffles", "Crane moves")


def cells(totals: Totals | None) -> tuple[str, ...]:
    if totals is None:
        return ("",) * len(HEADER)
    return (
        f"{totals.truck_wait_s:,.1f}",
        f"{totals.agv_wait_s:,.1f}",
        f"{totals.quay_delay_min:,.0f}",
        f"{totals.reshuffles:,}",
        f"{totals.moves:,}",
    )
