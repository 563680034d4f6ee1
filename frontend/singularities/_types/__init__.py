"""From the residual part of a germ to its equations in Arnold's list."""
