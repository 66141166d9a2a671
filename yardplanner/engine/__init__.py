"""The searches and the bounds. All numba lives here, and nothing here checks a plan."""
