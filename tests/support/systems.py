"""Standard families of polynomial systems."""

from math import prod

import germkit as gk


def cyclic(n: int) -> gk.Ideal:
    ring = gk.Ring([f"x{i}" for i in range(n)])
    x = ring.generators
    sums = [sum(prod(x[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return gk.Ideal([*sums, prod(x) - 1], ring)


def katsura(n: int) -> gk.Ideal:
    ring = gk.Ring([f"u{i}" for i in range(n + 1)])
    u = {i: ring.generators[abs(i)] for i in range(-n, n + 1)}
    sums = [sum(u[i] * u.get(m - i, 0) for i in u) - u[m] for m in range(n)]
    return gk.Ideal([sum(u.values()) - 1, *sums], ring)
