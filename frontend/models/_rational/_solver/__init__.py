"""Real solutions of defining equations: eliminates what it can, and leaves the rest to engines."""
