"""From a jet at a fixed point to its normal form, twist and stability."""
