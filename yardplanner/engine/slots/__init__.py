"""Choosing slots for inbound containers, so that they fit and the stock stays level."""
