"""Why a job waited."""
