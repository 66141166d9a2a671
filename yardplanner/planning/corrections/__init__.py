"""The terminal's word for the yard, taken over the plan's: a stock list, a log, or one sighting."""
