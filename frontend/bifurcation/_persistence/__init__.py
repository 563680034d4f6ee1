"""Stage 3: the persistent diagrams of an unfolding."""
