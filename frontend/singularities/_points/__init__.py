"""All singular points of a hypersurface, and all critical points of a function."""
