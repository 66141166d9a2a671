"""A terminal's lists, as a new shift or as news for one that has begun."""
