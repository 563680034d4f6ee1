"""`complex_type`."""

from __future__ import annotations

from collections.abc import Callable

from ..._arithmetic import assume_defined, assuming
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import LimitExceeded
from ...ir._polynomial import unwrap
from ...ir._ring import Names
from .._branches._branches import conditions
from .._branches._plane_jets import first_deciding, residual_cluster
from .._germs._hessian import Hessian
from .._germs._jets import Jets
from .._germs._splitting import residual_jet
from .._invariants._functions import finite
from .._invariants._isolation import degrees_while_possibly_isolated, not_isolated
from .._invariants._milnor import milnor_of
from .._invariants._polar import Tangent, lowest_term
from ._name import ComplexType, Named
from ._plane import plane_type
from ._space import space_type

_FIRST_DEGREE = 4
_DEGREE_OF_DOUBT = 9


def complex_type(
    germ: object,
    variables: Names | None = None,
    at: object = None,
    *,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> ComplexType:
    """Arnold's name of a critical point over the complex numbers, such as `E18` or `T3,3,5`.

    Every type of modality 2 or less is proved with no engine, and so are the series that go on
    from these. Beyond them, the name is that of the class in which Arnold's determinator ends.
    A regular point is `A0`. Arguments as for `classify`.

    Raises:
        InputError: The critical point is not isolated.

    >>> name = complex_type("x^3 + x^2*y^3 + y^9 + x*y^7")
    >>> name, name.milnor_number, name.modality
    ('J3,0', 16, 2)
    """
    with scope(backend, timeout), assuming() as assumed:
        jets = Jets(germ, variables, at)
        if jets.is_regular:
            name = ComplexType._of(Named("A0", 0, 0), 0)
        else:
            name = complex_type_of(jets, Hessian(jets))
        if jets.field.parameters:
            assume_defined(
                [
                    unwrap(jets.polynomial)
                    if jets.germ.is_polynomial
                    else jets.through(name.milnor_number + 1)
                ]
            )
    name.assumptions = conditions(assumed, jets.field)
    return name


def complex_type_of(jets: Jets, hessian: Hessian) -> ComplexType:
    verdict = _verdict(jets, hessian, lambda: finite(milnor_of(jets)))
    if verdict is None:
        raise not_isolated()
    return ComplexType._of(verdict, hessian.corank)


def _verdict(jets: Jets, hessian: Hessian, milnor: Callable[[], int]) -> Named | None:
    if hessian.corank < 2:
        try:
            k = lowest_term(jets, hessian, Tangent()).exponent - 1 if hessian.corank else 1
        except LimitExceeded:  # of the jets, which a sparse polynomial does not need
            k = milnor()
        return Named(f"A{k}", k, 0)
    if hessian.corank == 2:
        roots = residual_cluster(jets, hessian)
        return None if roots is None else plane_type(roots)
    if hessian.corank > 3:
        # Only a smooth cubic in four variables has so low a Milnor number.
        return Named("O16", 16, 5) if (number := milnor()) == 16 else Named("O", number, None)
    degrees = degrees_while_possibly_isolated(jets, _FIRST_DEGREE, _DEGREE_OF_DOUBT)
    residuals = ((unwrap(residual_jet(jets, hessian, degree)), degree) for degree in degrees)
    return first_deciding(residuals, lambda jet, degree: space_type(jet, degree, milnor))
