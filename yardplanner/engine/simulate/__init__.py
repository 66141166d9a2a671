"""Playing a day on which vehicles are off their times."""
