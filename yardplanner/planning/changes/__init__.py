"""A planner's changes to a shift, and the relays and reshuffles that go with them."""
