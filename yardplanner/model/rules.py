"""The two rule sets, and the two ways to work a plan's slots."""

from __future__ import annotations

from enum import StrEnum

from yardplanner.model.errors import InputError


class Rules(StrEnum):
    SAFE = "safe"  # what real cranes can drive
    PAPER = "paper"  # the model of Li et al. as published


class Slots(StrEnum):
    """How a plan's inbound slots are worked on the day."""

    OPEN = "open"  # a pool for each class of container, handed out at the gate
    FIXED = "fixed"  # each truck goes to its own

    @classmethod
    def named(cls, name: str) -> Slots:
        if name not in tuple(cls):
            raise InputError(f"slots is {name!r}; use one of {', '.join(cls)}")
        return cls(name)
