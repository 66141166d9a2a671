"""The yard as seen from above: drawing it, and what the mouse can do in it."""
