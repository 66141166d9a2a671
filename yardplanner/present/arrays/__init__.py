"""A shift and its plan as arrays and indexes, on which the other views stand."""
