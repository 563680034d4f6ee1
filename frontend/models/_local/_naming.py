"""Names an equilibrium or a bifurcation point, after checking every condition of the name."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple, cast

from ..._arithmetic import Element
from ._hopf import Oscillation
from ._jet import Jet
from ._linear import Resolvent, determinant
from ._real import Undecided, nonzero_place
from ._scalars import Dual, dot
from ._site import Site, Vanishing
from ._spectrum import Inertia, inertia, real_root_count
from ._steady import ScalarEquation, jordan_chain

_FLATTEST = 9  # the highest power of u that is asked for the stability
_NOT_UNFOLDED = "the parameters do not unfold it"


class Character(NamedTuple):
    """Of an equilibrium. None is for what could not be decided."""

    stability: str | None
    type: str | None
    unstable: int | None


@dataclass
class Verdict:
    """Of a bifurcation point. `degeneracy` says which condition of a generic one fails."""

    kind: str
    degeneracy: str | None = None
    criticality: str | None = None
    coefficients: dict[str, Element] = field(default_factory=dict)
    spectrum: Inertia | None = None


def character(site: Site) -> Character:
    polynomial, size = site.resolvent.coefficients, site.jet.size
    try:
        zeros, pairs, unstable = inertia(polynomial, site.zeros, site.squares)
    except Undecided:
        return Character(None, None, None)
    if zeros or pairs:
        stability = "unstable" if unstable else _weak_stability(site, zeros, pairs)
        return Character(stability, "non-hyperbolic", unstable)
    try:
        turns = real_root_count(polynomial) < size
    except Undecided:
        return Character("unstable" if unstable else "stable", None, unstable)
    shapes = ("saddle", "saddle-focus") if 0 < unstable < size else ("node", "focus")
    return Character("unstable" if unstable else "stable", shapes[turns], unstable)


def _weak_stability(site: Site, zeros: int, pairs: int) -> str | None:
    """From the first term of the equation on a centre manifold of one real or complex line."""
    jet, resolvent = site.jet, site.resolvent
    try:
        if (zeros, pairs) == (1, 0):
            equation = ScalarEquation(jet, resolvent)
            for power in range(2, _FLATTEST + 1):
                if c := equation.coefficient(power):
                    return "stable" if power % 2 and c < 0 else "unstable"
        if (zeros, pairs) == (0, 1):
            oscillation = Oscillation(jet, resolvent, _only_square(resolvent))
            for order in (1, 2, 3):
                if c := oscillation.lyapunov(order):
                    return "stable" if c < 0 else "unstable"
    except Undecided:
        pass
    return None


def _only_square(resolvent: Resolvent) -> Element:
    """omega^2 of the one imaginary pair, with all else stable: Routh's last row but two."""
    rows = resolvent.coefficients[0::2], resolvent.coefficients[1::2]
    for _ in range(resolvent.size - 2):
        upper, lower = rows
        padded = [*lower[1:], resolvent.zero]
        rows = lower, [a - b * upper[0] / lower[0] for a, b in zip(upper[1:], padded, strict=False)]
    return rows[0][1] / rows[0][0]


def verdict(site: Site, codimension: int) -> Verdict:
    """As a point of codimension 1 or 2, which so many of the first free parameters unfold."""
    jet = site.jet
    if jet.count > jet.size + codimension:
        site = replace(site, jet=Jet(jet.size, jet.size + codimension, jet.derivative, jet.zero))
    spectrum = None
    try:
        spectrum = inertia(site.resolvent.coefficients, site.zeros, site.squares)
        name = _NAMERS.get((codimension, spectrum.zeros, spectrum.pairs))
        if name is None or spectrum.pairs > len(site.squares):
            found = Verdict("degenerate", _critical_eigenvalues(spectrum))
        else:
            found = name(site)
    except Undecided as error:
        found = Verdict("undecided", str(error))
    found.spectrum = spectrum
    return found


def _critical_eigenvalues(spectrum: Inertia) -> str:
    zeros, pairs, _ = spectrum
    parts = [f"{zeros} zero eigenvalue{'s' * (zeros > 1)}"] * bool(zeros)
    parts += [f"{pairs} imaginary pair{'s' * (pairs > 1)}"] * bool(pairs)
    return " and ".join(parts)


def _unless_known(site: Site, name: Vanishing, value: Element) -> Element:
    return site.jet.zero if name in site.vanishing else value


def _criticality(cubic: Element) -> str:
    return "supercritical" if cubic < 0 else "subcritical"


def _steady(site: Site) -> Verdict:
    g = ScalarEquation(site.jet, site.resolvent).coefficient
    quadratic = _unless_known(site, "quadratic", g(2))
    drift = _unless_known(site, "parameter", g(0, 1))
    if drift:
        if quadratic:
            return Verdict("fold", coefficients={"a": quadratic})
        shape = "a hysteresis point" if g(3) else "a fold that is flatter than cubic"
        return Verdict("degenerate", f"{shape}: the quadratic coefficient is 0")
    if quadratic:
        if (spread := g(1, 1) * g(1, 1) - quadratic * g(0, 2) * 4) > 0:
            return Verdict("transcritical", coefficients={"a": quadratic})
        shape = "an isola centre" if spread else "the branches are tangent"
        return Verdict("degenerate", shape, coefficients={"a": quadratic})
    if not g(1, 1):
        return Verdict("degenerate", "a zero eigenvalue that does not cross, and no quadratic term")
    if not g(3):
        return Verdict("degenerate", "a pitchfork whose cubic coefficient is 0")
    return Verdict("pitchfork", None, _criticality(g(3)), {"c": g(3)})


def _cusp(site: Site) -> Verdict:
    g = ScalarEquation(site.jet, site.resolvent).coefficient
    if not g(3):
        return Verdict("degenerate", "a zero eigenvalue with no quadratic and no cubic term")
    if not g(0, 1, 0) * g(1, 0, 1) - g(0, 0, 1) * g(1, 1, 0):
        cause = f"a zero eigenvalue with no quadratic term, but no cusp: {_NOT_UNFOLDED}"
        return Verdict("degenerate", cause, coefficients={"c": g(3)})
    return Verdict("cusp", coefficients={"c": g(3)})


def branch_direction(site: Site, parameter: int) -> list[Element]:
    """How an equilibrium with no zero eigenvalue moves with one of the free parameters."""
    jet = site.jet
    moved = site.resolvent.solve(jet.zero, [row[jet.size + parameter] for row in jet.rows()])
    return moved + [jet.zero + int(k == parameter) for k in range(jet.count - jet.size)]


def _lyapunov(site: Site, oscillation: Oscillation, order: int) -> Element:
    value = oscillation.lyapunov(order) / site.squares[0].sqrt()
    return _unless_known(site, "l1", value) if order == 1 else value


def _hopf(site: Site) -> Verdict:
    oscillation = Oscillation(site.jet, site.resolvent, site.squares[0])
    speed = oscillation.rate(branch_direction(site, 0)).real
    found = Verdict("hopf", coefficients={"l1": _lyapunov(site, oscillation, 1), "speed": speed})
    if not speed:
        found.kind, found.degeneracy = "degenerate", "an imaginary pair that crosses at speed 0"
        return found
    try:
        if "l1" not in site.vanishing and (cubic := oscillation.lyapunov(1)):
            found.criticality = _criticality(cubic)
        else:
            found.degeneracy = "degenerate: the first Lyapunov coefficient is 0"
            found.coefficients |= {"l1": site.jet.zero, "l2": _lyapunov(site, oscillation, 2)}
    except Undecided:
        found.degeneracy = "the first Lyapunov coefficient cannot be told from 0"
    return found


def _bautin(site: Site) -> Verdict:
    oscillation = Oscillation(site.jet, site.resolvent, site.squares[0])
    coefficients: dict[str, Element] = {"l1": site.jet.zero, "l2": _lyapunov(site, oscillation, 2)}
    if not oscillation.lyapunov(2):
        return Verdict("degenerate", "a Hopf point with l1 = l2 = 0", None, coefficients)
    first, second = (branch_direction(site, k) for k in (0, 1))
    a, b = oscillation.rate(first).real, oscillation.rate(second).real
    tangent = [x * b - y * a for x, y in zip(first, second, strict=True)]
    square = Dual(site.squares[0], oscillation.rate(tangent).turn * site.squares[0] * 2)
    jet = site.jet.along(tangent)
    moving = Oscillation(jet, Resolvent(jet), cast(Element, square), oscillation.place)
    if not cast(Dual, moving.cubic_numerator()).slope:
        return Verdict(
            "degenerate", f"a Hopf point with l1 = 0: {_NOT_UNFOLDED}", None, coefficients
        )
    return Verdict("bautin", coefficients=coefficients)


def _axes(site: Site) -> list[list[Element]]:
    count = site.jet.count
    return [[site.jet.zero + int(i == j) for j in range(count)] for i in range(count)]


def _is_unfolded(site: Site, *gradients: list[Element]) -> bool:
    """Whether the point is a regular zero of the field and of the two critical quantities."""
    return bool(determinant([*site.jet.rows(), *gradients]))


def _bogdanov_takens(site: Site) -> Verdict:
    jet, chain = site.jet, jordan_chain(site.resolvent)
    if chain is None:
        return Verdict("degenerate", "a double zero eigenvalue with two eigenvectors")
    a, b = chain.determinant_rate(jet, chain.q0) / 2, chain.trace_rate(jet, chain.q0)
    rates = (chain.determinant_rate, chain.trace_rate)
    if not (a and b):
        cause = f"{'b' if a else 'a'} = 0 in the Bogdanov-Takens normal form"
    elif not _is_unfolded(site, *([rate(jet, e) for e in _axes(site)] for rate in rates)):
        cause = _NOT_UNFOLDED
    else:
        return Verdict("bogdanov-takens", coefficients={"a": a, "b": b})
    return Verdict("degenerate", f"a double zero eigenvalue: {cause}", None, {"a": a, "b": b})


def _zero_hopf(site: Site) -> Verdict:
    jet, steady = site.jet, ScalarEquation(site.jet, site.resolvent)
    pair = Oscillation(jet, site.resolvent, site.squares[0])
    zero_rates = [dot(steady.left, jet.form(steady.right, e)) for e in _axes(site)]
    mean = [x.real for x in jet.form(pair.right, pair.conjugate)]
    if not _is_unfolded(site, zero_rates, [pair.rate(e).real for e in _axes(site)]):
        return Verdict("zero-hopf", f"degenerate: {_NOT_UNFOLDED}")
    if not (steady.coefficient(2) and dot(steady.left, mean) and pair.rate(steady.right).real):
        return Verdict("zero-hopf", "degenerate: a quadratic term of the normal form is 0")
    return Verdict("zero-hopf")


def _hopf_hopf(site: Site) -> Verdict:
    low, high = site.squares
    if nonzero_place([high - low]) is None:
        return Verdict("degenerate", "two imaginary pairs in 1:1 resonance")
    pairs = [Oscillation(site.jet, site.resolvent, square) for square in site.squares]
    if not _is_unfolded(site, *([pair.rate(e).real for e in _axes(site)] for pair in pairs)):
        return Verdict("hopf-hopf", f"degenerate: {_NOT_UNFOLDED}")
    for m, n in ((1, 2), (1, 3), (2, 3), (1, 4)):
        if not (low * n**2 - high * m**2 and high * n**2 - low * m**2):
            return Verdict("hopf-hopf", f"degenerate: the frequencies are in {m}:{n} resonance")
    return Verdict("hopf-hopf")


# By the numbers of free parameters, of zero eigenvalues and of imaginary pairs.
_NAMERS = {
    (1, 1, 0): _steady,
    (1, 0, 1): _hopf,
    (2, 1, 0): _cusp,
    (2, 0, 1): _bautin,
    (2, 2, 0): _bogdanov_takens,
    (2, 1, 1): _zero_hopf,
    (2, 0, 2): _hopf_hopf,
}
