"""Standard families of polynomial systems."""

from math import prod

import germkit as gk


def cyclic(n, order="degrevlex"):
    ring = gk.Ring([f"x{i}" for i in range(n)], order)
    x = ring.generators
    sums = [sum(prod(x[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return gk.Ideal([*sums, prod(x) - 1], ring)
