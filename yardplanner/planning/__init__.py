"""What a planner does, free of Qt. Every plan that leaves here has passed the checker."""

from yardplanner.threads import use_deep_stacks

use_deep_stacks()  # every way to the engine's threads leads through this package
