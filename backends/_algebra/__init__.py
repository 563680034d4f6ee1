"""Algebra that runs in this process: for the fallback, and for finishing engines' answers."""
