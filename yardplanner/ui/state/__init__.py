"""What the views share. They subscribe to it, and never call one another."""
