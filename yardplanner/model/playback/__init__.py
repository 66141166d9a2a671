"""Where each crane and container is at any minute of a plan."""
