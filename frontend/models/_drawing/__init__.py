"""Pictures. Floats are used here alone, and decide nothing."""
