"""What singularity theory and dynamics call the classes."""

from __future__ import annotations

from ..._arithmetic import Element, field_of, parameter_fraction, shrink, sign
from .._algebra._groups import Group
from .._algebra._spans import Row

# By the power of x and the other monomial of the normal form.
_NAMES = {
    ((2, 0), (0, 1)): "limit point",
    ((3, 0), (0, 1)): "hysteresis",
    ((2, 0), (0, 3)): "asymmetric cusp",
    ((3, 0), (1, 1)): "pitchfork",
    ((4, 0), (0, 1)): "quartic fold",
    ((3, 0), (0, 2)): "winged cusp",
}
_ODD_NAMES = {((3, 0), (1, 1)): "pitchfork", ((5, 0), (1, 1)): "quintic pitchfork"}
_DYNAMICAL = {
    "limit point": "saddle-node",
    "simple bifurcation": "transcritical",
    "isola centre": "isola formation",
    "hysteresis": "cusp",
    "quartic fold": "swallowtail",
}


def name_of(form: Row, group: Group) -> str | None:
    if form.keys() == {(2, 0), (0, 2)}:
        return "isola centre" if _sign(form[2, 0] * form[0, 2]) > 0 else "simple bifurcation"
    names = _ODD_NAMES if group.is_odd else _NAMES
    return next((name for key, name in names.items() if form.keys() == set(key)), None)


def dynamical_name(form: Row, group: Group, stable_sign: int | None) -> str | None:
    """With no convention, the single solution is taken to lose its stability as lam grows."""
    name = name_of(form, group)
    if name is None or not name.endswith("pitchfork"):
        return _DYNAMICAL.get(name or "")
    outer = _sign(form[max(form)])  # that of g_x on the two side branches
    is_stable = outer == (stable_sign or -_sign(form[1, 1]))
    return f"{'super' if is_stable else 'sub'}critical {name}"


def _sign(value: Element) -> int:
    """With symbolic parameters, it is known for a number times a square."""
    if field_of(value := shrink(value)).parameters:
        top, bottom = parameter_fraction(value)
        if all(power % 2 == 0 for _, power in (top * bottom).factor_squarefree()[1]):
            return sign((top * bottom).leading_coefficient())
    return sign(value)
