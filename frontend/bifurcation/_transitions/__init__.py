"""Stage 4: the parameters at which a diagram is not persistent."""
