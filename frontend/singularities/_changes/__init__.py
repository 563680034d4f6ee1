"""The change of coordinates that takes a germ to its normal form."""
