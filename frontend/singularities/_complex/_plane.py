"""The series of corank 2, read off the exponents at which the roots of the curve part."""

from __future__ import annotations

import math

from .._branches._clusters import Cluster
from ._name import Named, hyperbolic


def plane_type(roots: Cluster) -> Named:
    milnor = roots.milnor_number()
    if roots.size == 3:
        return _three_roots(roots, milnor)
    if roots.size == 4:
        k = roots.exponent
        return _x_y_z(roots, milnor) if k.denominator == 1 else w_series("W", roots, milnor)
    if roots.size == 5 and milnor == 16:
        return Named("N16", 16, 3)
    return Named("N", milnor, None)


def _three_roots(roots: Cluster, milnor: int) -> Named:
    k = math.floor(roots.exponent)
    if roots.exponent != k:
        return Named(f"E{milnor}", milnor, k - 1)
    if k == 1:
        return Named(f"D{milnor}", milnor, 0)
    if k == 2:
        return hyperbolic(2, 3, milnor - 4)
    return Named(f"J{k},{excess(roots)}", milnor, k - 1)


def _x_y_z(roots: Cluster, milnor: int) -> Named:
    k = int(roots.exponent)
    if roots.parts and (triple := roots.parts[0]).size == 3:
        i, letter = math.floor(triple.exponent) - k, "Z" if k == 1 else f"Z^{k}_"
        index = f"{i},{excess(triple)}" if triple.exponent.denominator == 1 else milnor
        return Named(f"{letter}{index}", milnor, 3 * k + i - 2)
    r, s = [*(int(2 * (pair.exponent - k)) for pair in roots.parts), 0, 0][:2]
    if k == 1:
        return hyperbolic(2, 4 + r, 4 + s)
    return Named(f"Y^{k}_{r},{s}" if s else f"X{k},{r}", milnor, 3 * k - 2)


def w_series(letter: str, roots: Cluster, milnor: int) -> Named:
    """Four roots that part at an exponent that is no integer. The series S has the same."""
    k, fraction = divmod(roots.exponent, 1)
    if fraction.denominator != 2:
        return Named(f"{letter}{milnor}", milnor, 3 * k - (2 if 2 * fraction < 1 else 1))
    mark = "#" if len(roots.parts) == 2 else ""
    return Named(f"{letter}{mark}{k},{excess(roots)}", milnor, 3 * k - 1)


def excess(roots: Cluster) -> int:
    """By how much the Milnor number exceeds that of roots which all part at once."""
    return int(roots.contact() - roots._replace(parts=()).contact())
