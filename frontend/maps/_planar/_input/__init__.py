"""From the formulas of a planar map to its periodic points, and its jets there."""
