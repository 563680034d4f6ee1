"""Pictures. Only here are floats used, and nothing is decided by them."""
