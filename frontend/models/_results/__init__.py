"""What users get: points, their numbers and reductions, and tables of them."""
