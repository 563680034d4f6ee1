"""Reads a model: its equations, definitions, values and region."""
