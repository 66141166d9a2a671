from dataclasses import replace

import pytest

from tests.shifts import small_shift
from tests.stacked_run import stacked_run
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.present.yard.colouring import (
    MOST_NAMED,
    NOT_KNOWN,
    Colouring,
    caption_lines,
    caption_of,
    groups_of,
    letter_of,
)
from yardplanner.present.yard.special_cargo import marks_of


def labels_of(containers, colouring):
    labels, groups, _ = groups_of(stacked_run().shift, containers, colouring)
    return [None if group == NOT_KNOWN else labels[group] for group in groups]


@pytest.mark.parametrize(
    ("colouring", "labels", "captions"),
    [
        (Colouring.LEAVING, ["this shift", "a week", "within a day", "later"], "10m 3d 10h 14d"),
        (Colouring.WEIGHT, ["25 t or more", "under 5 t", None, None], "27t 4t"),
        (Colouring.VESSEL, ["Ada", "<b>Bea</b>", "Ada", None], "Ada <b>Bea</b> Ada"),
        (Colouring.PORT, [None, None, "NLRTM", None], "NLRTM"),
    ],
)
def test_each_container_has_a_group_and_a_caption(colouring, labels, captions):
    containers = stacked_run().shift.containers[:4]
    assert labels_of(containers, colouring) == labels
    assert " ".join(caption_of(c, colouring, 0) for c in containers).split() == captions.split()


def test_the_vessels_that_leave_first_get_the_colours():
    one = stacked_run().shift.containers[0]
    containers = [replace(one, vessel=f"V{n}", leaves_min=100 - n) for n in range(MOST_NAMED + 2)]
    assert labels_of(containers, Colouring.VESSEL)[:3] == ["others", "others", "V2"]


@pytest.mark.parametrize(
    ("caption", "lines"),
    [("8h", ["8h"]), ("47m", ["47", "m"]), ("27t", ["27", "t"]), ("NLRTM", ["NL"]), ("", [""])],
)
def test_a_narrow_caption_never_loses_its_unit(caption, lines):
    assert caption_lines(caption, 2) == lines


def test_special_cargo_has_its_group_its_letter_and_its_marks():
    cargoes = [
        Container("A", "A", 1, 1, 1, imdg=("6.2", "3"), needs_power=True),
        Container("B", "A", 1, 1, 2, type=ContainerType.HAZARDOUS),
        Container("C", "A", 1, 1, 3, type=ContainerType.EMPTY, top_only=True),
        Container("D", "A", 1, 1, 4),
    ]
    expected = {
        Colouring.CARGO_TYPE: ["hazardous", "hazardous", "top-only", "dry"],
        Colouring.DANGER: ["1, 6.2 or 7", "6.1, 8, 9 or no class", *["not dangerous"] * 2],
    }
    for colouring, labels in expected.items():
        groups = groups_of(small_shift(), cargoes, colouring)
        assert [groups.labels[group] for group in groups.of_cargo] == labels
    assert [letter_of(cargo, Colouring.DANGER) for cargo in cargoes[:2]] == ["6", "H"]
    assert [*map(marks_of, cargoes)] == [["6.2", "Rf"], ["Hz"], ["Top", "Em"], []]
