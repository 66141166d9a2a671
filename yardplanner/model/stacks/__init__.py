"""The rules of a yard of stacks, and what its jobs do to it."""
