"""Arnold's names of complex singularities."""
