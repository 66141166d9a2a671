"""The selected container, bay, crane or block, and what can be done with it."""
