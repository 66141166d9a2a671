"""What a yard of stacks knows of a container besides its class: its weight, and where it goes."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.cells import name
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.files.importing.parse.weights import Weights
from yardplanner.files.importing.parse.words import is_by_land, names_no_vessel
from yardplanner.model.shift import Job


@dataclass(slots=True)
class Cargo:
    weight_kg: float | None
    vessel: str | None  # on which it leaves
    vessel_field: Field
    voyage: str | None
    port: str | None
    leaves: When | None
    leaves_min: float | None = None

    def details(self) -> dict[str, Any]:
        return {
            "weight_kg": self.weight_kg,
            "leaves_min": self.leaves_min,
            "vessel": self.vessel,
            "port": self.port,
        }

    def fill_in(self, was: Job) -> None:
        for detail, value in self.details().items():
            setattr(self, detail, getattr(was, detail) if value is None else value)


class CargoColumns:
    def __init__(self, table: Table, request: Request, times: TimeColumns) -> None:
        self._times, self._weights = times, Weights(table, request.profile.weight_unit)
        self._name, self._vessel = cache(name), cache(_vessel)
        self._is_by_land = cache(is_by_land)
        self.findings = self._weights.findings

    def read(self, row: Row, *, works_a_vessel: bool = False) -> Cargo:
        """A fault in these costs the row only a warning: the container is there all the same."""
        is_outbound = works_a_vessel or Field.OUTBOUND_VESSEL in row.table.columns
        field = Field.OUTBOUND_VESSEL if is_outbound else Field.VESSEL
        with row.lenient():
            vessel = row.get(field, self._vessel)
            return Cargo(
                self._weights.read(row),
                None if row.get(Field.LEAVES_BY, self._is_by_land) else vessel,
                field,
                row.get(Field.OUTBOUND_VOYAGE, self._name)
                or (None if works_a_vessel else row.get(Field.VOYAGE, self._name)),
                row.get(Field.PORT, self._name),
                self._times.end_of(row, Field.LEAVES),
            )


def _vessel(text: str) -> str | None:
    return None if names_no_vessel(text) else name(text)
