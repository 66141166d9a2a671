"""An override that breaks a rule of the stacks says which, and which container is in the way."""

import pytest

from tests.shifts import quick_run
from yardplanner import (
    BayRule,
    Container,
    ContainerType,
    Job,
    Kind,
    Layout,
    NoPlanError,
    Shift,
    override,
)
from yardplanner.model.containers import Stack
from yardplanner.planning.replanning.override import slot_costs

DRY, EMPTY, REEFER, HAZARDOUS = ContainerType
# Only bay 1 takes what stands there, so no plan can move that out of the way.
RULES = (
    BayRule(1, 1, None, frozenset(ContainerType)),
    BayRule(2, 7, types=frozenset({DRY})),
)
LAYOUT = Layout(("A",), 5, 1, 1, bay_rules=RULES, rows=1, tiers=2, laden_on_empty=False)


def planned(there, **cargo):
    stock = (Container("THERE", "A", 1, 1, 1, **there),)
    job = Job("NEW", Kind.INBOUND, 5, **cargo)
    return quick_run(Shift("yard", LAYOUT, containers=stock, jobs=(job,)), "dispatch")


@pytest.mark.parametrize(
    ("there", "cargo", "reason"),
    [
        ({"length_ft": 45}, {}, "holds 45 ft containers, such as THERE, not 40 ft"),
        (
            {"type": REEFER, "top_only": True},
            {},
            "has THERE, which is top-only: nothing goes on it",
        ),
        (
            {"type": EMPTY},
            {},
            "has the empty THERE, and this yard puts no laden container on an empty one",
        ),
        (
            {"type": HAZARDOUS, "imdg": ("3",)},
            {"imdg": ("5.1",)},
            "is too close to THERE at bay 1 row 1: segregation keeps class 5.1 from its class 3",
        ),
    ],
)
def test_a_pin_to_a_row_or_a_bay_and_the_choices_offered(there, cargo, reason):
    run, said = planned(there, **cargo), f"A bay 1 row 1 {reason}, as of 0:05"
    assert (Stack("A", 1, 1), None, said) in slot_costs(run, "NEW")
    for row in (1, None):
        with pytest.raises(NoPlanError) as refused:
            override(run, ["NEW"], "A", 1, row=row)
        assert str(refused.value) == f"NEW cannot go there: {said}"
    assert override(run, ["NEW"], "A", 4).plan.slot_of("NEW") == ("A", 4)
