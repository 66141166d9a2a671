"""Small pieces that every view uses."""
