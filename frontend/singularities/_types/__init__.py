"""From the residual part of a germ to its type, with no sign read."""
