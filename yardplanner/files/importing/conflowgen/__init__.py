"""The export of ConFlowGen, a generator of synthetic container flows, as a shift."""
