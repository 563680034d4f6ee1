"""The planar systems and families that users hold."""
