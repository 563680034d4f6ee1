"""Real roots and signs."""
