"""Where stored pickles of germs look for the nodes of the syntax tree."""

from ._syntax import Call, Power, Product, Sum

__all__ = ["Call", "Power", "Product", "Sum"]
