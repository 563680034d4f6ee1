"""The quantities whose vanishing is necessary for a centre, and their varieties."""
