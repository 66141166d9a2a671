"""From slots to a schedule, by plain rules of service."""
