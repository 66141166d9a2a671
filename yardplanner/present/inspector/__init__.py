"""What there is to say about one job, container, bay, crane or block."""
