"""Fills the tables and macros that are computed from the parts."""
