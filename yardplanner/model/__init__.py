"""The yard, its shifts and plans, and their rules, in plain Python and numpy."""
