"""The loads that were exchanged, as a list for the vessel's planner."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from yardplanner.files.spreadsheet import Page, write_pages
from yardplanner.model.later import joined
from yardplanner.model.shift import Job
from yardplanner.model.words import counted, duration
from yardplanner.planning.quay.calls import Stop, vessel_worked
from yardplanner.planning.quay.sequence import Sequenced
from yardplanner.present.quay.calls import when

HEADINGS = {  # in a file, and in the window
    "vessel": "Vessel",
    "quay_crane": "Quay crane",
    "sequence": "Number",
    "time": "Time",
    "container": "Load",
    "instead_of": "Instead of",
    "port": "Port",
    "size_type": "Size, type",
    "weight_kg": "Its kg",
    "instead_of_kg": "Listed kg",
    "opening_position": "Opens at",
}


class ExchangeList:
    def __init__(self, sequenced: Sequenced) -> None:
        self._sequenced, self._shift = sequenced, joined(sequenced.shift)
        rows = list(self._rows())
        place_of = {vessel: n for n, vessel in enumerate(dict.fromkeys(row[0] for row in rows))}
        self.rows = sorted(rows, key=lambda row: place_of[row[0]])  # by vessel, and then by time

    @property
    def summary(self) -> str:
        sequenced = self._sequenced
        if not sequenced.loads:
            return "No load is left to exchange."
        loads = counted(sequenced.loads, "load")
        if not self.rows:
            return f"No exchange among the {loads} would help."
        was, now = sequenced.in_the_way
        return (
            f"{len(self.rows):,} of {loads} take the turn of one that is alike. "
            f"That leaves {counted(now, 'container')} to dig away in their stacks, "
            f"against {was:,} as listed."
        )

    @property
    def warnings(self) -> list[str]:
        cargoes = [self._shift.cargo_of(load) for load, _ in self._sequenced.exchanges]
        unknown = {
            "port": sum(cargo.port is None for cargo in cargoes),
            "weight": sum(cargo.weight_kg is None for cargo in cargoes),
        }
        return [
            f"{count:,} of them have no {what} listed, and were taken to be alike in that."
            for what, count in unknown.items()
            if count
        ]

    def write(self, path: Path | str) -> None:
        write_pages({"Exchanges": Page(list(HEADINGS), self.rows)}, path)

    def _rows(self) -> Iterator[tuple[str, ...]]:
        shift = self._shift
        for load, turn in self._sequenced.exchanges:
            cargo, opening = shift.cargo_of(load), shift.container_by_name.get(load.label)
            yield (
                vessel_worked(shift, load),
                turn.quay_crane or "",
                "" if turn.sequence is None else str(turn.sequence),
                when(shift, turn.ready_min),
                load.label,
                turn.label,
                cargo.port or "",
                cargo.iso_code or str(cargo.container_class),
                self._weight(load),
                self._weight(turn),
                shift.layout.notation.place_of(opening) if opening else "to arrive",
            )

    def _weight(self, load: Job) -> str:
        weight_kg = self._shift.cargo_of(load).weight_kg
        return "" if weight_kg is None else f"{weight_kg:.0f}"


def offer_in_words(stops: Sequence[Stop]) -> str:
    """Why a replan suggests exchanges."""
    longest = max(stops, key=lambda stop: stop.minutes)
    if len(stops) == 1:
        return f"{longest.job.label} would stop its quay crane for {duration(longest.minutes)}."
    return (
        f"{len(stops):,} loads would stop their quay cranes, "
        f"{longest.job.label} for {duration(longest.minutes)}."
    )
