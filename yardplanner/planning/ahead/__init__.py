"""What follows a shift, and preparing for it."""
