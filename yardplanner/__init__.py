"""Slots and crane schedules for a shift in an automated container terminal.

The names in `__all__` are the public API. They load on first use, so that importing the package,
and `yardplanner --help`, cost nothing.
"""

from importlib import import_module
from typing import Any

from yardplanner.version import __version__

_HOMES = {
    "files.plan_json": ("read_plan", "write_plan"),
    "files.shift_json": ("read_shift", "write_shift"),
    "files.work_orders": ("write_work_orders",),
    "model.checker": ("check",),
    "model.cargo": ("ContainerType",),
    "model.containers": ("Container",),
    "model.geometry": ("BlockShape", "CraneTimes", "Side"),
    "model.errors": (
        "BrokenPlanError",
        "InputError",
        "NoPlanError",
        "SaveError",
        "YardplannerError",
    ),
    "model.plan": ("Plan",),
    "model.objective": ("Weights",),
    "model.run": ("Run", "Settings"),
    "model.shift": ("Closure", "Job", "Kind", "Outage", "Shift"),
    "model.yard": ("BayRule", "Layout"),
    "planning.lists.from_lists": ("import_shift",),
    "planning.ahead.next_shift": ("next_shift",),
    "planning.replanning.override": ("override",),
    "planning.replanning.replan": ("replan",),
    "planning.days.replay": ("replay",),
    "planning.solve": ("solve",),
    "planning.days.stress": ("Way", "drawn_day", "stress"),
    "planning.synthetic.generate": ("generate",),
    "planning.ahead.outlook": ("outlook",),
    "planning.studies.study": ("study",),
    "planning.ahead.tidy": ("tidy_up",),
    "store.workspace": ("Workspace",),
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}

__all__ = ["__version__", *_HOME_OF]


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
