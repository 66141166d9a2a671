"""A plan worked on a day, on which vehicles come off their listed times."""
