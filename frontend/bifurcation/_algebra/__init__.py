"""Stage 1: jets as vectors, the spaces that they span, and what a formula shows."""
