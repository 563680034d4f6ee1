"""The points of models that are not rational, from a search of a box. It imports numpy."""
