"""The days ahead and studies, as figures and sentences."""
