"""A yard of stacks as arrays, and the way from its moves to a schedule and a plan."""
