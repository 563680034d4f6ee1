"""Finds the points at which the other stages start."""
