"""What the picture of the yard shows."""
