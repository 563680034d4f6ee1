"""Truncated power series in several variables."""
