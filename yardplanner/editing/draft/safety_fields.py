"""The fields of the site's rules for stacks, and of the cargo that those rules look at."""

import re

from yardplanner.editing.draft.field_kinds import whole_field, yes_or_no_field
from yardplanner.editing.draft.tables import FormField
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.segregation import divisions_of
from yardplanner.model.words import counted

_DISTANCE = re.compile(r"(\d{1,4}) ?(?:bays?)?(?:,| and|;| ) ?(\d{1,4}) ?(?:rows?)?", re.IGNORECASE)


def _read_distance(text: str, _: Shift) -> tuple[int, int]:
    if found := _DISTANCE.fullmatch(text):
        return int(found[1]), int(found[2])
    raise InputError(f"{text!r} is no distance; type one like 1 bay, 2 rows")


def _distance(code: int, meaning: str) -> FormField:
    return FormField(
        f"segregation_{code}",
        f"Segregation code {code}",
        meaning,
        _read_distance,
        lambda within, _: f"{counted(within[0], 'bay')}, {counted(within[1], 'row')}",
    )


def _read_classes(text: str, _: Shift) -> tuple[str, ...]:
    classes = re.findall(r"[^\s,;/()]+", text.upper())
    if wrong := [name for name in classes if not divisions_of(name)]:
        raise InputError(f"{wrong[0]!r} is no IMDG class; type classes like 3, 5.1 or 1.4S")
    return tuple(dict.fromkeys(classes))


def _among_stacks(*fields: FormField) -> tuple[FormField, ...]:
    return tuple(field._replace(needs_stacks=True) for field in fields)


SITE_RULES = _among_stacks(
    whole_field(
        "step_tiers",
        "Step (tiers)",
        "What stands more than this above both stacks beside it is exposed to wind",
    ),
    yes_or_no_field(
        "laden_on_empty", "Laden on empty", "May a laden one go on an empty one: yes or no", no="no"
    ),
    _distance(2, "Classes such as 3 and 5.1 are too close within both limits"),
    _distance(3, "The same for classes such as 3 and 6.2"),
    _distance(4, "The same for classes such as 3 and 1.1"),
)
SAFE_CARGO = _among_stacks(
    FormField(
        "imdg",
        "IMDG classes",
        "Subsidiary ones too, with commas between",
        _read_classes,
        lambda classes, _: ", ".join(classes),
    ),
    yes_or_no_field("needs_power", "Needs power", "A reefer needs it anyway"),
    yes_or_no_field("top_only", "Top-only", "Nothing may be put on it"),
)
