"""Classifies a product of two involutions of 3-space."""

from __future__ import annotations

from fractions import Fraction

from flint import fmpq_mat

from .._linear import times
from .._scope import scope
from ..backends._selection import BackendChoice
from ..ir import InputError
from ..ir._numbers import to_fraction
from ..ir._ring import Names, read_names
from ._check import check_conjugation
from ._classification import Classification
from ._homological import after, conjugated, normalise
from ._involution import read_involution, reflection_of
from ._jet import Jet, read_degree
from ._linear_types import COMMON_AXIS, IDENTITY, STANDARD, identify, trace_of
from ._reading import written_variables
from ._special import extra_terms, quadratic_form, remarks, theorem_2
from ._spectrum import Spectrum
from ._substitution import Vector

# Besides 1 and -1, these are the only roots of unity that a rational trace allows.
_RESONANCES = {Fraction(0): 3, Fraction(1): 4, Fraction(2): 6}


def classify(
    g: object,
    variables: Names | None = None,
    degree: int = 2,
    *,
    f: object = None,
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Classification:
    """The kind and the normal form of the reversible map phi = g o f at the origin.

    Args:
        g: An involution of 3-space with a fixed surface through the origin: a list, a tuple, a
            sympy Matrix or text, of polynomial or elementary formulas. Names other than the
            variables are symbolic coefficients of nonlinear terms. A `Jet` need be an involution
            through its own degree only.
        variables: Three names; by default x, y, z, or those of a `Jet`.
        degree: The order through which the normal form is computed.
        f: The other involution, of the same sort; by default (x, y, -z).

    Returns:
        A `Classification`, each of whose conjugations is checked by substitution.

    Raises:
        InputError: A map moves the origin, is no involution, or has no fixed surface.
        Unsupported: A linear term is symbolic, or a Taylor coefficient is irrational.

    >>> r = classify("x, y, -z + sin(x)^2", degree=4)
    >>> r.kind, r.fixed_dimension, r.normal_form
    ('special', 3, (x, y, -1/3*x^4 + x^2 + z))
    """
    with scope(backend, timeout) as engines:
        degree, names = read_degree(degree), _read_variables(variables, g)
        # The paper's theorems are about 2-jets, whatever degree is asked for.
        order = max(degree, 2)
        first, notes = read_involution(g, names, order, "g")
        second, more = read_involution(STANDARD.tolist() if f is None else f, names, order, "f")
        first, second = first._beside(second)
        linear_g, linear_f = reflection_of(first, "g"), reflection_of(second, "f")
        linear = linear_g * linear_f
        linear_type, axes = identify(linear_g, linear_f)
        spectrum = Spectrum(linear_type)
        frame = spectrum.rational_frame()

        def jet(vector: Vector) -> Jet:
            return Jet._of(first.ring, vector, order)

        def linear_jet(matrix: fmpq_mat) -> Jet:
            return jet(times(matrix.tolist(), first.ring._context.gens()[:3]))

        aligned_g, aligned_f = (jet(conjugated(each._vector, axes)) for each in (first, second))
        form, tangent = normalise(aligned_g, aligned_f, linear_type)
        involution, admissible = jet(form), jet(times(axes.tolist(), tangent))
        check_conjugation(admissible, first @ admissible, involution)
        check_conjugation(admissible, second @ admissible, linear_jet(STANDARD))

        normal_form = jet(conjugated(after(form, STANDARD), frame))
        change = jet(after(admissible._vector, frame))
        reversor, reflected = linear_jet(frame.inv() * STANDARD * frame), second @ change
        check_conjugation(change, reflected, reversor)
        check_conjugation(change, first @ reflected, normal_form)

        trace = to_fraction(trace_of(linear))
        form_2 = form_5 = extra = None
        if trace == 3:
            low = normal_form._truncated(2)
            extra = extra_terms(low, linear_type)
            form_2 = theorem_2(first._truncated(2) @ second, low, change._truncated(2), linear_type)
            if linear_type is not COMMON_AXIS and not any(extra):
                form_5 = quadratic_form(involution._truncated(2), admissible._truncated(2), low)
            more += remarks(low, linear_type, form_2 is not None)
        linear_form, linear_change = spectrum.normal_form(linear, axes)
        return Classification(
            variables=names,
            parameters=first.parameters,
            degree=degree,
            kind=_kind(trace),
            trace=trace,
            eigenvalues=spectrum.eigenvalues(),
            fixed_dimension=3 - (linear - IDENTITY).rank(),
            resonance=_RESONANCES.get(trace),
            linear_normal_form=linear_form,
            linear_conjugation=linear_change,
            normal_form=normal_form._polynomials(degree),
            conjugation=change._polynomials(degree),
            reversor=reversor.components,
            involution_form=involution._polynomials(degree),
            admissible_conjugation=admissible._polynomials(degree),
            involution_matrix=tuple(
                tuple(map(to_fraction, row)) for row in linear_type.involution.tolist()
            ),
            theorem_2=form_2,
            theorem_5=form_5,
            extra_terms=extra,
            notes=(*notes, *more),
            provenance=tuple(engines),
        )


def _read_variables(variables: Names | None, g: object) -> tuple[str, ...]:
    if variables is None:
        variables = g.variables if isinstance(g, Jet) else written_variables(g) or "x, y, z"
    names = read_names(variables)
    if len(names) != 3:
        raise InputError(f"maps are classified in 3-space, and there are {len(names)} variables")
    return names


def _kind(trace: Fraction) -> str:
    if trace == 3:
        return "special"
    if trace == -1:
        return "period-doubling"
    return "semi-elliptic" if -1 < trace < 3 else "semi-hyperbolic"
