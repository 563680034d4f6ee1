"""Invariants of a critical point in any corank, and the proof that it is isolated."""
