"""Polynomials and matrices over the fields that FLINT lacks, on top of its own."""
