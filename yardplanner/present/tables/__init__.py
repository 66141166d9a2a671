"""The tables of jobs and of vessels."""
