"""Reads axis files and the warehouse for the calculations in `pipeline.engineering`."""
