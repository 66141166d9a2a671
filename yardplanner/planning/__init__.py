"""What a planner does, free of Qt. Every plan that leaves here has passed the checker."""
