"""Derives the results of Jacquemard and Teixeira's "Effective algebraic geometry and normal forms
of reversible mappings". A backend's name may be given as the argument."""

import sys

import germkit as gk
from germkit.maps import (
    Jet,
    characteristic_polynomial,
    commuting_ideal,
    involution_ideal,
    minors,
    one_direction_ideal,
)

F0 = "x, y, -z"


def solved_for_all_but(ideal, free):
    """The same ideal, under an order in which normal forms use the free names where they can."""
    last = free.split()
    first = [name for name in ideal.ring.variables if name not in last]
    order = f"dp({len(first)}), dp({len(last)})"
    return gk.Ideal(ideal.generators, first + last, order).standard_basis()


def linear_parts():
    """Section 4."""
    g = Jet.generic(degree=1)
    involutions = involution_ideal(g)
    yield "G", involutions
    components = involutions.factorizing_decomposition()
    yield "components of G", components

    # A fixed plane makes 1 a double eigenvalue. The identity, where it is triple, is put aside.
    polynomial = characteristic_polynomial(g)
    derivatives = [polynomial, polynomial.derivative("X")]
    double_root = [involutions.ring(p.substitute({"X": 1})) for p in derivatives]
    cases = [(c + double_root).standard_basis() for c in components]
    (reflections,) = [c for c in cases if not c.contains("a_x + b_y + c_z - 3")]
    yield "G*", reflections
    yield "2-minors of g - Id modulo G*", minors(g, 2, eigenvalue=1, modulo=reflections)

    modulo = solved_for_all_but(reflections, "a_x b_y")
    factors = characteristic_polynomial(g @ F0, modulo=modulo).factor()
    yield "factors of the characteristic polynomial of g o f0", [factor for factor, _ in factors]

    trace = sum(row[i] for i, row in enumerate((g @ F0).linear_part))
    special = gk.Ideal([*reflections, trace - 3], reflections.ring)
    yield "T3", solved_for_all_but(special, "a_z c_x b_z c_y")


def quadratic_parts():
    """Sections 6.1 and 6.2."""
    g = Jet.generic(degree=2, linear="x + a_z*z, y + b_z*z, -z")
    h2 = involution_ideal(g)
    yield "H_2", h2
    h2_prime = solved_for_all_but(h2 + one_direction_ideal(g), "c_zz c_xx c_xy c_yy a_z b_z")
    yield "H'_2", h2_prime
    g = g.reduce(h2_prime)
    yield "2-jets (6)", g

    cubic = involution_ideal(Jet(g, degree=3))
    cases = solved_for_all_but(cubic, "c_xx c_xy c_yy a_z b_z").factorizing_decomposition()
    yield "quadratic involutions (Proposition 4)", [g.reduce(case) for case in cases]
    quartic = involution_ideal(Jet(g, degree=4))
    yield "degree 4 adds no condition", all(case.contains(quartic) for case in cases)


def admissible_maps():
    """Section 6.3.1."""
    xi = Jet.generic(degree=2, names="alpha, beta, gamma", linear="x, y, z")
    yield "admissible maps (Lemma 6)", xi.reduce(commuting_ideal(xi, F0))


def derive(backend="auto"):
    with gk.using(backend), gk.using(proof=True):
        return dict([*linear_parts(), *quadratic_parts(), *admissible_maps()])


if __name__ == "__main__":
    for title, result in derive(*sys.argv[1:2]).items():
        print(f"{title}:", *(result if isinstance(result, list) else [result]), sep="\n   ")
