"""A schedule as arrays, with its timing and its cost: what every method builds on."""
