"""Vessels, quay cranes and AGVs, in words and figures."""
