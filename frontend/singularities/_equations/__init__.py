"""The equations of Arnold's list, and their exact moduli."""
