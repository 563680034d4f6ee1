"""Stage 2: the class of a germ, its normal form, and the way there."""
