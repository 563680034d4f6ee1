"""Pictures. Floats start here, and nothing here decides an answer."""
