"""Synthetic shifts of any size, for trials and benchmarks."""
