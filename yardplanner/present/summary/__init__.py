"""How good a plan is, and what in it needs attention."""
