"""Which version of the shift file a shift needs: the oldest that knows all its fields."""

from typing import Any

NEWEST = 3

# The fields that each released version added, by the record that they are in. Any field that is
# not here belongs to the newest version.
_ADDED = {
    1: {
        "shift": "name start horizon_min layout crane inventory closed outages jobs",
        "layout": "blocks landside_bays transfer_bays seaside_bays bay_capacity transfer_capacity "
        "bay_rules",
        "bay_rules": "from_bay to_bay length_ft types blocks",
        "closed": "block bay",
        "outages": "block crane from_min to_min note",
        "jobs": "id kind ready_min block bay to_bay container truck length_ft type due_min after "
        "in_zone listed note",
    },
    2: {
        "shift": "time_zone dwell_min containers",
        "layout": "rows tiers shapes",
        "shapes": "landside_bays transfer_bays seaside_bays bay_capacity rows tiers",
        "bay_rules": "max_tier",
        "closed": "from_min to_min",
        "jobs": "window_min to_row weight_kg leaves_min vessel port worked_vessel arrived_min",
        "containers": "container block bay row tier half length_ft type weight_kg leaves_min "
        "vessel port",
    },
}


def released_fields(kind: str) -> dict[str, int]:
    """Those of a kind of record, each with the version that added it."""
    return {name: v for v, added in _ADDED.items() for name in added.get(kind, "").split()}


def version_of(document: dict[str, Any]) -> int:
    layout = document["layout"]
    rules = layout.get("bay_rules", ())
    records = {name: document.get(name, ()) for name in ("closed", "outages", "jobs", "containers")}
    records |= {"shift": [document], "layout": [layout], "bay_rules": rules}
    records["shapes"] = layout.get("shapes", {}).values()
    version = 2 if any(rule["length_ft"] == "any" for rule in rules) else 1
    for kind, some in records.items():
        since = released_fields(kind)
        used = {name for record in some for name in record}
        version = max([version, *(since.get(name, NEWEST) for name in used)])
    return version
