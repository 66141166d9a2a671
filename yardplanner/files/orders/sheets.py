"""The columns of each sheet, and which of them a workbook shows.

Programs may count columns, so a new one goes last.
"""

import re
from typing import NamedTuple

from yardplanner.files.spreadsheet import Handout
from yardplanner.model.yard import Layout


class Sheet(NamedTuple):
    columns: str  # those marked * are only in a yard of stacks
    hidden: str = ""  # and those marked * are hidden only there

    def for_yard(self, layout: Layout) -> "Sheet":
        """With the marks taken off, or else without the columns that have one."""
        left_out = r"\*" if layout.has_stacks else r"\S+\*"
        return Sheet(*(re.sub(left_out, "", names) for names in self))

    def handout(self, footer: str) -> Handout:
        hidden = [*self.hidden.split(), "revision", "printed"]  # the title has these
        widths = {"note": 16, "change": 28, "notice": 20, "instruction": 110}
        return Handout(hidden, widths, footer, to_fill_in=["put_here"])


_CONTAINER = "job container kind length_ft type"
_CARGO = "weight_kg* imdg* power top_only* window vessel"
_ENDS = "from_row* from_tier* from_half* to_row* to_tier* to_half*"

CRANES = Sheet(
    f"block crane order pick drop from to {_CONTAINER} truck note {_ENDS} serves*"
    f" revision printed change take_from* put_on* after* follows {_CARGO} quay_crane sequence"
    " notice",
    hidden=f"drop job from* to* {_ENDS} serves*",
)
GATE = Sheet(
    f"truck arrives served block bay wait_min {_CONTAINER} note slot row* tier* half*"
    f" revision printed change position stack* crane order {_CARGO}",
    hidden="served bay wait_min job slot* row* tier* half* position*",
)
ALLOCATION = Sheet("block length_ft type bay containers note revision printed position", "bay")
SPARE = Sheet("block side stack length_ft takes after put_here note revision printed")
REEFERS = Sheet(
    "time action position container length_ft imdg* kind window block crane order note"
    " revision printed change"
)
NOTICES = Sheet("block reader instruction revision printed")
