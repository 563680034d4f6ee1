"""Products of two involutions of 3-space."""
