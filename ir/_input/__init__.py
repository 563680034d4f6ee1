"""From what users write, and from its syntax trees, to names, points, fields and values."""
