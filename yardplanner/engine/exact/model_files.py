"""A linear model as the text of an LP or MPS file, in the forms that GLPK, CBC and HiGHS share.

Solvers disagree on a constant in the objective: some refuse it, some drop it, and some turn its
sign. So it is the cost of a column that is fixed at 1.
"""

from collections.abc import Iterable, Iterator
from itertools import islice

from yardplanner.engine.exact.linear import Column, LinearModel, Sum

_ONE = Column("one", 1, 1, False, 1)
_TERMS_A_LINE = 4  # some readers cut a line at 255 characters


def lp_lines(model: LinearModel) -> Iterator[str]:
    columns = [*model.columns, _ONE]
    yield "minimize"
    yield " Z:"
    yield from _terms(enumerate(_costs(model)), columns)
    yield "subject to"
    for name, row, is_equation in _rows(model):
        yield f" {name}:"
        yield from _terms(row.terms.items() or [(len(model.columns), 0.0)], columns)
        yield f"  {'=' if is_equation else '>='} {_number(-row.constant)}"
    yield "bounds"
    for column in columns:
        yield f" {_number(column.least)} <= {column.name} <= {_number(column.most)}"
    if whole := [f" {column.name}" for column in columns if column.is_whole]:
        yield from ("general", *whole)
    yield "end"


def mps_lines(model: LinearModel) -> Iterator[str]:
    """Free MPS, since the fixed form has only eight characters for a name."""
    columns, rows = [*model.columns, _ONE], [*_rows(model)]
    entries = [[("Z", cost)] for cost in _costs(model)]
    yield from ("NAME yardplanner FREE", "ROWS", " N Z")
    for name, row, is_equation in rows:
        yield f" {'E' if is_equation else 'G'} {name}"
        for number, value in row.terms.items():
            entries[number].append((name, value))
    yield "COLUMNS"
    for is_whole in (False, True):
        yield from [" whole 'MARKER' 'INTORG'"] * is_whole
        for column, its_entries in zip(columns, entries, strict=True):
            if column.is_whole == is_whole:
                yield from (f" {column.name} {name} {_number(v)}" for name, v in its_entries)
    yield from (" whole 'MARKER' 'INTEND'", "RHS")
    yield from (f" rhs {name} {_number(-row.constant)}" for name, row, _ in rows if row.constant)
    yield "BOUNDS"
    for column in columns:
        yield f" LO bound {column.name} {_number(column.least)}"
        yield f" UP bound {column.name} {_number(column.most)}"
    yield "ENDATA"


def _costs(model: LinearModel) -> list[float]:
    terms = model.objective.terms
    return [
        *(terms.get(number, 0.0) for number in range(len(model.columns))),
        model.objective.constant,
    ]


def _rows(model: LinearModel) -> Iterator[tuple[str, Sum, bool]]:
    yield "constant", Sum(-1.0, {len(model.columns): 1.0}), True  # GLPK needs a row, too
    for number, row in enumerate(model.rows):
        excess = model.unconditional(row) if row.when else row.excess
        yield f"{row.family}_{number}", excess, row.is_equation


def _terms(terms: Iterable[tuple[int, float]], columns: list[Column]) -> Iterator[str]:
    words = (f"{value:+.15g} {columns[number].name}" for number, value in terms)
    while line := " ".join(islice(words, _TERMS_A_LINE)):
        yield f"  {line}"


def _number(value: float) -> str:
    return f"{value + 0.0:.15g}"  # the sum turns -0 into 0
