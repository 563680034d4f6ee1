"""Systems in three dimensions."""
