"""What a container is, wherever it stands. A `Container` and a `Job` both are a `Cargo`."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, make_dataclass
from enum import StrEnum
from typing import Any, NamedTuple, TypeVar

LENGTHS_FT = (20, 40, 45)
WEIGHT_CLASS_KG = 5000

C = TypeVar("C", bound="Cargo")


class ContainerType(StrEnum):
    DRY = "dry"
    EMPTY = "empty"
    REEFER = "reefer"
    HAZARDOUS = "hazardous"


ORDINARY_TYPES = frozenset({ContainerType.DRY, ContainerType.EMPTY})


class ContainerClass(NamedTuple):
    length_ft: int
    type: ContainerType

    def __str__(self) -> str:
        return f"{self.length_ft} ft {self.type}"


class BayNeeds(NamedTuple):
    """All that a bay rule asks about a container."""

    length_ft: int
    type: ContainerType
    is_powered: bool

    def __str__(self) -> str:
        power = self.is_powered and self.type is not ContainerType.REEFER
        return f"{self.length_ft} ft {self.type}{' that needs power' * power}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Cargo:
    """The shift file, the workspace, updates and the next shift all follow from these fields."""

    length_ft: int = 40
    type: ContainerType = ContainerType.DRY
    # Only a yard of stacks knows the rest.
    weight_kg: float | None = None
    leaves_min: float | None = None  # when it should leave the yard
    vessel: str | None = None  # that it leaves on
    port: str | None = None
    top_only: bool = False  # nothing may be put on it
    needs_power: bool = False  # even if its type is not `reefer`
    imdg: tuple[str, ...] = ()  # its classes of dangerous goods, subsidiary ones too
    iso_code: str | None = None  # of its size and type; no rule reads it

    @property
    def container_class(self) -> ContainerClass:
        return ContainerClass(self.length_ft, self.type)

    @property
    def teu(self) -> int:
        return 1 if self.length_ft == 20 else 2

    @property
    def is_powered(self) -> bool:
        return self.needs_power or self.type is ContainerType.REEFER

    @property
    def bay_needs(self) -> BayNeeds:
        return BayNeeds(self.length_ft, self.type, self.is_powered)

    def cargo_values(self) -> dict[str, Any]:
        """As keywords for another job or container with the same cargo."""
        return {name: getattr(self, name) for name in CARGO_FIELDS}


CARGO_FIELDS = tuple(one.name for one in fields(Cargo))


def positional(names: str) -> Callable[[type[C]], type[C]]:
    """Have a dataclass take these fields by position, in this order, and the rest by keyword.

    Released programs pass a cargo's fields in among a job's own, which inheritance cannot say.
    """

    def reorder(cls: type[C]) -> type[C]:
        by_name, first = {one.name: one for one in fields(cls)}, names.split()
        ordered = [
            (
                name,
                by_name[name].type,
                field(default=by_name[name].default, kw_only=name not in first),
            )
            for name in dict.fromkeys([*first, *by_name])
        ]
        hooks = {name: hook for name, hook in vars(cls).items() if name == "__post_init__"}
        twin = make_dataclass(cls.__name__, ordered, frozen=True, namespace=hooks)
        for name in ("__init__", "__repr__", "__match_args__", "__dataclass_fields__"):
            setattr(cls, name, getattr(twin, name))
        return cls

    return reorder
