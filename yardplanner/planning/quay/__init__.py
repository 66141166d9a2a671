"""The work at the quay: how each call goes, what its delay carries on, and its order of loads."""
