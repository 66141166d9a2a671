"""The mixed-integer model of Li et al., under both rule sets, and its solver."""
