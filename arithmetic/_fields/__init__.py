"""Number fields, rational functions and real constants."""
