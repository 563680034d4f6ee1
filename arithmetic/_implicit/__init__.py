"""Numbers that are given by elementary equations, and the formulas of those equations."""
