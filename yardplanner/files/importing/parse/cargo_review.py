"""What a planner should look at in a container that is taken into the shift."""

import re
from functools import lru_cache

from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import words
from yardplanner.files.importing.parse.containers import StatedClass, label_column
from yardplanner.files.importing.parse.hazards import NAMES_A_HAZARD
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.cargo import ContainerType

_SELDOM_STORED = {
    r"1.*": "explosives",
    r"6\.2": "infectious substances",
    r"7": "radioactive material",
}


def question_class(row: Row, stated: StatedClass) -> None:
    """A doubt about a length, or one that a remark raises, is never settled in silence."""
    table = row.table
    if stated.length_ft is None and row.is_sound:
        sizes = (*table.columns_of(Field.LENGTH), *table.columns_of(Field.SIZE_TYPE))
        if column := next((column for column in sizes if column.sample), None):
            row.tell(Level.WARNING, column, "it gives no length, so 40 ft was taken")
    for column in table.columns_of(Field.NOTE) if Field.NOTE in table.columns else ():
        of_a_hazard, of_oversize, of_cancelling = _topics(row.cell(column))
        if stated.type is not ContainerType.HAZARDOUS and of_a_hazard:
            cause = "it speaks of a hazard, but no column marks the container as hazardous"
            row.tell(Level.WARNING, column, cause)
        if not stated.top_only and of_oversize:
            cause = (
                "this remark speaks of cargo that is out of gauge or top only, but no column marks "
                "it so, and others may be put on it"
            )
            row.tell(Level.WARNING, column, cause)
        if of_cancelling:
            cause = "a remark cancels nothing; to leave such rows out, map this column to status"
            row.tell(Level.WARNING, column, cause, "columns")


@lru_cache(maxsize=4096)
def _topics(remark: str) -> tuple[bool, bool, bool]:
    hazard, oversize = NAMES_A_HAZARD.search(remark), words.NAMES_OVERSIZE.search(remark)
    return bool(hazard), bool(oversize), words.says_cancelled(remark)


def question_dangers(row: Row, stated: StatedClass, *, among_stacks: bool) -> None:
    label = label_column(row)
    if stated.may_be_dangerous:
        cause = f"{stated.iso_code} is a tank for dangerous goods, but it has no IMDG class"
        row.tell(Level.WARNING, label, f"{cause}, so it is taken as not hazardous")
    if stated.type is not ContainerType.HAZARDOUS:
        return
    if not stated.imdg:
        cause = "it is hazardous, but has no IMDG class, so it is kept apart from no other"
        row.tell(Level.WARNING, label, cause)
    for pattern, what in _SELDOM_STORED.items():
        if name := next((name for name in stated.imdg if re.fullmatch(pattern, name)), None):
            cause = f"it holds class {name}, {what}, which most ports do not store"
            row.tell(Level.WARNING, label, f"{cause}; check that it may stand in the yard")
    if stated.needs_power and not among_stacks:
        cause = "a hazardous reefer is only hazardous in a yard of counts; see that it has a plug"
        row.tell(Level.WARNING, label, cause)
