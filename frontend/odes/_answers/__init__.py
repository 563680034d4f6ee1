"""The results that users get."""
