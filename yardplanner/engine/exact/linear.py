"""A mixed-integer model whose rows may hold only under conditions, for any solver to take."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple


class Sum:
    """A linear expression: a coefficient for each of some columns, and a constant."""

    __slots__ = ("constant", "terms")

    def __init__(self, constant: float = 0.0, terms: dict[int, float] | None = None) -> None:
        self.constant, self.terms = constant, terms or {}

    def __add__(self, other: "Sum | float") -> "Sum":
        return total((self, other))

    def __sub__(self, other: "Sum | float") -> "Sum":
        return total((self, other * -1))

    def __rsub__(self, other: float) -> "Sum":
        return self * -1 + other

    def __mul__(self, factor: float) -> "Sum":
        terms = {column: factor * value for column, value in self.terms.items()}
        return Sum(factor * self.constant, terms)

    __radd__, __rmul__ = __add__, __mul__


ALWAYS = Sum(1.0)


def total(parts: Iterable[Sum | float]) -> Sum:
    result = Sum()
    for part in parts:
        if isinstance(part, Sum):
            result.constant += part.constant
            for column, value in part.terms.items():
                result.terms[column] = result.terms.get(column, 0.0) + value
        else:
            result.constant += part
    return result


class Column(NamedTuple):
    name: str
    least: float
    most: float
    is_whole: bool
    hint: float  # its value in the plan that the search starts from


class Row(NamedTuple):
    """`excess` is at least 0 wherever each of `when`, a binary or 1 less a binary, is 1."""

    family: str
    excess: Sum
    when: tuple[Sum, ...]
    is_equation: bool = False


@dataclass
class LinearModel:
    """A large one takes seconds to build and load. `checkpoint` may raise to give that up."""

    checkpoint: Callable[[], None]
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    objective: Sum = field(default_factory=Sum)

    def number(
        self, name: str, least: float, most: float, hint: float, *, whole: bool = False
    ) -> Sum:
        self.checkpoint()
        self.columns.append(Column(name, least, max(least, most), whole, hint))
        return Sum(0.0, {len(self.columns) - 1: 1.0})

    def binary(self, name: str, hint: bool) -> Sum:
        return self.number(name, 0, 1, float(hint), whole=True)

    def at_least(self, family: str, left: Sum, right: Sum | float, *when: Sum) -> None:
        """Rows that can never apply, or never bind, are left out."""
        self.checkpoint()
        excess = left - right
        if self.least(excess) < -1e-9 and all(each.terms or each.constant for each in when):
            self.rows.append(Row(family, excess, tuple(each for each in when if each.terms)))

    def equal(self, family: str, left: Sum, right: Sum | float) -> None:
        self.rows.append(Row(family, left - right, (), is_equation=True))

    def least(self, expression: Sum) -> float:
        return expression.constant + sum(
            value * (self.columns[column].least if value > 0 else self.columns[column].most)
            for column, value in expression.terms.items()
        )

    def most(self, expression: Sum) -> float:
        return -self.least(expression * -1)

    def hinted(self, expression: Sum) -> float:
        terms = expression.terms.items()
        return expression.constant + sum(v * self.columns[column].hint for column, v in terms)

    def unconditional(self, row: Row) -> Sum:
        """The row with the smallest Ω that switches it off."""
        omega = -self.least(row.excess)
        return total([row.excess, *(omega * (1 - condition) for condition in row.when)])
