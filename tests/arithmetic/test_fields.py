"""Each field is a field, and its polynomials, matrices and roots are right by construction."""

import pickle
import random
from fractions import Fraction

import pytest
import sympy

import germkit as gk
from germkit import _arithmetic as ar
from germkit.ir._exact import exact, read_number
from germkit.ir._input._field_names import read_field

GENERATORS = {
    "Q": ["1/3"],
    "GF(32003)": ["5"],
    "Q(sqrt(2))": ["sqrt(2)"],
    "Q(2^(1/3), sqrt(3))": ["2^(1/3)", "sqrt(3)"],
    "Q(sqrt(2), i)": ["sqrt(2)", "i"],
    "Q[w]/(w^3 + w + 1)": ["w"],
    "Q(a, b)": ["a", "1/(b + 1)"],
    "Q(sqrt(5), a)": ["sqrt(5)", "1/(a + sqrt(5))"],
    "GF(32003)(a)": ["a"],
    "Q(pi)": ["pi"],
    "Q(sqrt(2), exp(1), sin(1))": ["sqrt(2)", "exp(-1)", "sin(1)"],
    "Q(a, w: w^2 - a)": ["w", "a"],
}
REAL = ["Q", "Q(sqrt(2))", "Q(2^(1/3), sqrt(3))", "Q(pi)"]


class Draws:
    def __init__(self, name):
        self.field, self.random = read_field(name), random.Random(name)
        self.generators = [self.field(read_number(g, "", self.field)) for g in GENERATORS[name]]

    def element(self):
        choose = self.random.choice
        return choose(self.generators) * choose([-2, -1, 1, 3]) + self.random.randint(3, 9)

    def polynomial(self, *monomials):
        terms = {monomial: self.element() for monomial in monomials}
        return self.field.from_terms(len(monomials[0]), terms)


@pytest.fixture(params=GENERATORS)
def draw(request):
    return Draws(request.param)


def test_the_axioms_hold(draw):
    for _ in range(5):
        a, b, c = (draw.element() for _ in range(3))
        assert (a + b) * c == a * c + c * b
        assert (a * b + c) / b - c * b**-1 == a
        assert hash(a * b / b) == hash(a)
        assert a + 1 != a


def test_what_is_written_reads_back(draw):
    field = draw.field
    assert read_field(str(field)) is field
    assert pickle.loads(pickle.dumps(field)) is field
    for _ in range(5):
        value = draw.element() ** 2 / draw.element()
        assert read_number(ar.written(value), "", field) == value
        assert field.is_prime or pickle.loads(pickle.dumps(value)) == value


def test_division_and_gcd_undo_a_product(draw):
    common = draw.polynomial((1, 0), (0, 1), (0, 0))
    f, g = draw.polynomial((0, 2), (1, 0)), draw.polynomial((1, 1), (0, 0))
    assert f * common / common == f
    assert (f * common).gcd(g * common) == ar.monic(common)
    assert not (f * common).resultant(g * common, 0)
    with pytest.raises(ar.NotDivisible):
        f / common


def test_factors_are_those_that_were_multiplied(draw):
    f, g = draw.polynomial((1, 0), (0, 0)), draw.polynomial((1, 0), (0, 1), (0, 0))
    found = {count: ar.monic(factor) for factor, count in (f * f * g).factor()[1]}
    assert found == {2: ar.monic(f), 1: ar.monic(g)}


def test_matrices(draw):
    field = draw.field
    rows = [[draw.element() + 7 * (i == j) for j in range(2)] for i in range(2)]
    a = ar.matrix(rows, 2)
    assert a * a.inv() == ar.identity(field, 2)
    assert a.det() == rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0] == a.charpoly()[0]
    assert ar.solve(a, ar.times(rows, [field(2), field(-1)])) == [2, -1]
    scale = draw.element()
    singular = ar.matrix([[row[0], row[0] * scale] for row in rows], 2)
    assert ar.kernel(singular) == [[-scale, 1]]


def test_a_map_composed_with_its_inverse_is_the_identity(draw):
    x, y = draw.field.polynomials(2).gens()
    f = [x * draw.element() + draw.polynomial((0, 2)), y + x + draw.polynomial((1, 1))]
    inverse = ar.inverse_map(f, 3)
    assert [ar.compose(component, inverse).total() for component in f] == [x, y]
    unit = ar.Series.of(draw.polynomial((0, 0), (1, 0), (0, 1)), 5, [1, 2])
    assert (unit * unit.inverse()).total().is_one()


@pytest.mark.parametrize("name", REAL)
def test_real_roots_are_roots_and_agree_with_sympy(name):
    draw, x = Draws(name), sympy.Symbol("x")
    for degree in (2, 3, 4):
        coefficients = [draw.element() * (-1) ** (k // 2 + 1) for k in range(degree)] + [1]
        f = draw.field.dense(coefficients)
        twin = sum(gk.Number(exact(c)).to_sympy() * x**k for k, c in enumerate(coefficients))
        expected = [float(r) for r in sympy.Poly(twin.evalf(40), x).nroots(30) if r.is_real]
        roots = ar.real_roots(f * f)
        assert list(map(float, roots)) == pytest.approx(expected, rel=1e-12)
        assert not any(ar.evaluate(f, root) for root in roots)
        assert all(read_number(ar.written(root)) == root for root in roots)
        assert [count for _, count in ar.complex_roots(f * f, 60)] == [2] * degree


@pytest.mark.parametrize("name", REAL)
def test_a_congruence_keeps_the_signature(name):
    draw = Draws(name)
    change = ar.matrix([[draw.element() if i <= j else 0 for j in range(4)] for i in range(4)], 4)
    diagonal = ar.matrix([[d * (i == j) for j in range(4)] for i, d in enumerate([1, -1, 2, 0])], 4)
    assert ar.signature(change.transpose() * diagonal * change) == (2, 1, 1)


def test_roots_closer_than_any_float_are_told_apart():
    root, gap = ar.real_root(2), ar.Rational(1, 10**80)
    f = ar.field_of(root).dense([-root, 1])
    assert ar.real_roots(f * (f - gap)) == [root, root + gap]
    assert ar.sign(root**200 - 2**100 + gap) == 1


def test_roots_of_high_degree_are_enclosed_in_spite_of_cancellation():
    x = ar.QQ.dense([0, 1])
    roots = ar.isolate_roots((x - 7) ** 150 - 2)
    assert len(roots) == 2
    for root in roots:
        low, high = root.enclosure(1000)
        assert high - low <= ar.Rational(1, 2**1000)
        assert ((low - 7) ** 150 - 2) * ((high - 7) ** 150 - 2) < 0


def test_a_tower_of_roots_without_an_embedding():
    field = read_field("Q(sqrt(2))")
    f = field.dense([ar.real_root(2), 0, 1])
    w = ar.adjoin_root(f)
    v = ar.adjoin_root(ar.field_of(w).dense([-w, 0, 0, 1]))
    assert (v**12, ar.field_of(v).degree) == (2, 12)
    assert (v * ar.real_root(3)) ** 6 == -27 * ar.real_root(2)
    with pytest.raises(gk.InputError, match="factors"):
        ar.adjoin_root(field.dense([-2, 0, 1]))
    with pytest.raises(gk.InputError, match="no real value"):
        ar.sign(w)


def test_a_number_is_found_in_a_large_field_from_its_printed_form():
    t = ar.real_roots(ar.QQ.dense([-1, -3, 2, *[0] * 27, 1]))[-1]
    other = t**7 - 3 * t**2 + 1
    again = read_number(str(gk.Number(other)))
    assert ar.field_of(again) is not ar.field_of(t)
    assert ar.field_of(t)(again) == other


def test_a_field_that_is_too_large_is_refused():
    for text in ("2^(1/1000)", "2^(1/29) + 3^(1/31)", "cos(pi/100003)"):
        with pytest.raises(gk.LimitExceeded, match="the limit is"):
            gk.Number(text)


def test_assumptions_catch_where_the_rank_drops():
    field = read_field("Q(sqrt(2), a, b)")
    a, b = field.names["a"], field.names["b"]
    with ar.assuming() as assumptions:
        assert ar.matrix([[a, 1], [1, 1]], 2).rank() == 2
        assert 1 / (b - ar.real_root(2))
    found = ar.assumed_polynomials(assumptions, field)
    assert not all(p(1, 5) for p in found)
    assert not all(p(3, ar.real_root(2)) for p in found)
    assert all(p(3, 5) for p in found)


def test_assumptions_catch_a_common_factor():
    field = read_field("Q(a)")
    (x,) = field.polynomials(1).gens()
    with ar.assuming() as assumptions:
        assert (x**2 - field.names["a"]).gcd(x - 3).is_one()
    assert not all(p(9) for p in ar.assumed_polynomials(assumptions, field))
    assert ar.specialised(x / field.names["a"], {"a": 2})[1,] == ar.QQ(Fraction(1, 2))


def test_a_polynomial_is_not_called_irreducible_over_several_constants():
    f = ar.common_field([c := read_number("pi + exp(1)")]).dense([-c, 0, 1])
    with pytest.raises(gk.Unsupported, match="irreducible"):
        f.factor()
    assert [root * root for root in ar.real_roots(f)] == [c, c]
