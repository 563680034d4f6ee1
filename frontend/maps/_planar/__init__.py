"""Fixed and periodic points of maps of the plane."""
