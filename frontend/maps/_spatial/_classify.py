"""Classifies a product of two involutions of 3-space."""

from __future__ import annotations

from ..._arithmetic import Element, Matrix, assume_defined, assuming, field_of
from ..._scope import scope
from ...backends._selection import BackendChoice
from ...ir import InputError, Unsupported
from ...ir._exact import exact
from ...ir._input._field_names import read_field
from ...ir._ring import Names, read_names
from .._jets._assumptions import assumed
from .._jets._check import check_conjugation
from .._jets._jet import Jet, read_degree
from .._jets._reading import written_variables
from .._jets._rotation import rotation_order
from .._jets._vectors import Vector, after, before, conjugated
from ._classification import Classification
from ._involution import read_involution, reflection_of
from ._linear_types import COMMON_AXIS, IDENTITY, STANDARD, identify, trace_of
from ._normalising import normalise
from ._special import extra_terms, quadratic_form, remarks, theorem_2
from ._spectrum import Spectrum


def classify(
    g: object,
    variables: Names | None = None,
    degree: int = 2,
    *,
    f: object = None,
    at: object = None,
    parameters: Names = (),
    backend: BackendChoice = "auto",
    timeout: float | None = None,
) -> Classification:
    """The kind and the normal form of the reversible map phi = g o f at a fixed point.

    Args:
        g: An involution of 3-space with a fixed surface through the point: a list, a tuple, a
            sympy Matrix or text, of polynomial or elementary formulas. Names other than the
            variables are symbolic coefficients of nonlinear terms. A `Jet` need be an involution
            through its own degree only.
        variables: Three names; by default x, y, z, or those of a `Jet`.
        degree: The order through which the normal form is computed.
        f: The other involution, of the same sort; by default (x, y, -z), centred at the point.
        at: The point, which is moved to the origin. A `Jet` is taken as already centred.
        parameters: Names in which the coefficients are rational functions. They may occur in
            linear terms, and the result has `assumptions`.

    Returns:
        A `Classification`, each of whose conjugations is checked by substitution.

    Raises:
        InputError: A map moves the point, is no involution, or has no fixed surface.
        Unsupported: The trace is symbolic, or a linear term has a name that is no parameter.

    >>> r = classify("x, y, -z + sin(x)^2", degree=4)
    >>> r.kind, r.fixed_dimension, r.normal_form
    ('special', 3, (x, y, -1/3*x^4 + x^2 + z))
    """
    with scope(backend, timeout) as engines, assuming() as decided:
        degree, names = read_degree(degree), _read_variables(variables, g)
        # The paper's theorems are about 2-jets, whatever degree is asked for.
        order = max(degree, 2)
        field = read_field(None, read_names(parameters))
        first, notes = read_involution(g, names, order, "g", at, field)
        given, centre = (STANDARD.tolist(), None) if f is None else (f, at)
        second, more = read_involution(given, names, order, "f", centre, field)
        first, second = first._beside(second)
        linear_g, linear_f = reflection_of(first, "g"), reflection_of(second, "f")
        linear = linear_g * linear_f
        trace = trace_of(linear)
        if field_of(trace).parameters:
            raise Unsupported(
                f"the trace is {trace}, so the kind depends on the parameters: give them values",
                {"trace": exact(trace)},
            )
        linear_type, axes = identify(linear_g, linear_f)
        spectrum = Spectrum(linear_type)
        frame = spectrum.frame_over(field_of(linear))

        def jet(vector: Vector) -> Jet:
            return Jet._of(first.ring, vector, order)

        def linear_jet(matrix: Matrix) -> Jet:
            return jet(before(matrix, first._identity))

        aligned_g, aligned_f = (jet(conjugated(each._vector, axes)) for each in (first, second))
        form, tangent = normalise(aligned_g, aligned_f, linear_type)
        involution, admissible = jet(form), jet(before(axes, tangent))
        check_conjugation(admissible, first @ admissible, involution)
        check_conjugation(admissible, second @ admissible, linear_jet(STANDARD))

        normal_form = jet(conjugated(after(form, STANDARD), frame))
        change = jet(after(admissible._vector, frame))
        reversor, reflected = linear_jet(frame.inv() * STANDARD * frame), second @ change
        check_conjugation(change, reflected, reversor)
        check_conjugation(change, first @ reflected, normal_form)

        form_2 = form_5 = extra = None
        if trace == 3:
            low = normal_form._truncated(2)
            extra = extra_terms(low, linear_type)
            form_2 = theorem_2(first._truncated(2) @ second, low, change._truncated(2), linear_type)
            if linear_type is not COMMON_AXIS and not any(extra):
                form_5 = quadratic_form(involution._truncated(2), admissible._truncated(2), low)
            more += remarks(low, linear_type, form_2 is not None)
        linear_form, linear_change = spectrum.normal_form(linear, axes)
        fixed_dimension = 3 - (linear - IDENTITY).rank()
        assume_defined(p for each in (first, second, change, normal_form) for p in each._vector)
        return Classification(
            variables=names,
            parameters=first.parameters,
            degree=degree,
            kind=_kind(trace),
            trace=exact(trace),
            eigenvalues=spectrum.eigenvalues(),
            fixed_dimension=fixed_dimension,
            resonance=rotation_order(trace - 1, order + 1) if -1 < trace < 3 else None,
            linear_normal_form=linear_form,
            linear_conjugation=linear_change,
            normal_form=normal_form._polynomials(degree),
            conjugation=change._polynomials(degree),
            reversor=reversor.components,
            involution_form=involution._polynomials(degree),
            admissible_conjugation=admissible._polynomials(degree),
            involution_matrix=tuple(
                tuple(map(exact, row)) for row in linear_type.involution.tolist()
            ),
            theorem_2=form_2,
            theorem_5=form_5,
            extra_terms=extra,
            notes=(*notes, *more),
            provenance=tuple(engines),
            assumptions=assumed(decided, first.ring._field),
        )


def _read_variables(variables: Names | None, g: object) -> tuple[str, ...]:
    if variables is None:
        variables = g.variables if isinstance(g, Jet) else written_variables(g) or "x, y, z"
    names = read_names(variables)
    if len(names) != 3:
        raise InputError(f"maps are classified in 3-space, and there are {len(names)} variables")
    return names


def _kind(trace: Element) -> str:
    if trace == 3:
        return "special"
    if trace == -1:
        return "period-doubling"
    return "semi-elliptic" if -1 < trace < 3 else "semi-hyperbolic"
