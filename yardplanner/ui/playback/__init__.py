"""The clock that plays a plan, and its controls."""
