"""What every field stands on: errors, limits, the interfaces, Q and GF(p)."""
