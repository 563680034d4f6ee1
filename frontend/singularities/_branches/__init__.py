"""The branches of a plane curve, by Newton's polygons."""
