"""A shift while it is being typed: it may be wrong in any number of places, and knows which."""
