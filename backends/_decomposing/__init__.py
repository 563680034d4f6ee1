"""Decompositions in pieces, modulo primes and by a race. docs/decompositions.md describes them."""
