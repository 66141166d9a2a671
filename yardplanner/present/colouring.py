"""What the colours of the yard stand for."""

from enum import StrEnum


class Colouring(StrEnum):
    STOCK = "stock"
    LENGTH = "length"
    TYPE = "type"
    LEAVING = "leaving time"
    VESSEL = "vessel"
    PORT = "port"
    WEIGHT = "weight"
    BLOCKERS = "blockers"
