"""Invariants and linear reversibility."""
