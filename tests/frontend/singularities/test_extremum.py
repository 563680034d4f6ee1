import random

import pytest
from normal_forms import FAMILIES, coordinate_change, disguise

import germkit as gk
from germkit.singularities import classify, extremum

OPPOSITE = {"minimum": "maximum", "maximum": "minimum", None: None}
MOTZKIN = "x^4*y^2 + x^2*y^4 + z^6 - 3*x^2*y^2*z^2"


@pytest.mark.parametrize(
    ("germ", "kind"),
    [
        ("x^2 + y^2", "minimum"),
        ("x*y", None),
        ("x + y^2", None),
        ("x^2 + y^6", "minimum"),
        ("x^2 - y^6", None),
        ("(y - x^2)*(y - 2*x^2)", None),  # Peano's: a minimum on every line
        ("x^2*y + y^4", None),
        ("x^4 - 19/10*x^2*y^2 + y^4", "minimum"),
        ("x^4 - 21/10*x^2*y^2 + y^4", None),
        ("x^4 + x^2*y^2 + y^6", "minimum"),
        ("x^4 + x^2*y^2 - y^6", None),
        ("x^4 + x^2*y^2 + y^7", None),
        ("x^2*y^2 + x^6 + y^8 + z^2", "minimum"),
        ("x^2*y^2 + x^6 + y^8 - z^2", None),
        ("(x^2 + y^2)^2 + x^5", "minimum"),
        ("x^4 + y^5", None),
    ],
)
def test_in_the_table(germ, kind):
    f = disguise(random.Random(germ), gk.Polynomial(germ), 8)
    assert (
        classify(f).extremum == extremum(f) == classify(f, equivalence="contact").extremum == kind
    )
    assert classify(-f).extremum == extremum(-f) == OPPOSITE[kind]


@pytest.mark.parametrize(
    ("germ", "kind"),
    [
        ("x^4 + y^4 + z^4", "minimum"),
        ("x^4 + y^6 + z^8 + x^2*y^2*z^2", "minimum"),
        ("x^4 + y^6 - z^8", None),
        ("(x^2 - y^3)^2 + y^7", "minimum"),  # on x^2 = y^3, y is positive
        ("(x^2 - y^3)^2 - y^7", None),
        ("x^2*y^2 + y^2*z^2 + z^2*x^2 + x^6 + y^6 + z^6", "minimum"),
        ("x^2*y^2 + y^2*z^2 + z^2*x^2 + x^6 + y^6 - z^8", None),
        (f"{MOTZKIN} + x^8 + y^8", "minimum"),  # by the inequality of the means
        (f"{MOTZKIN} - x^8 + y^8", None),
        ("cos(x^2)*cos(y^3)*exp(-z^2)", "maximum"),
    ],
)
def test_beyond_the_table(germ, kind):
    assert extremum(germ) == kind


@pytest.mark.parametrize(
    ("germ", "kind"),
    [
        ("(x^2 + y^2)^2", "minimum"),
        ("-x^2*y^2", "maximum"),
        ("(x - y^2)^2*(1 - x)", "minimum"),
        ("(x - y^2)^2*(x^2 + y^6)", "minimum"),
        ("(x - y^2)^2*(x^2 - y^6)", None),
        ("x^2*y^2 + z^2", "minimum"),
        ("x^2*(x^2 + y^3) + z^2", None),
    ],
)
def test_points_that_are_not_isolated(germ, kind):
    assert extremum(germ) == kind


@pytest.mark.parametrize("family", ["X9", "X9+k", "Y", "Ytilde"])
def test_the_table_agrees_with_the_cells_of_a_square_multiple(family):
    rng = random.Random(family)
    for _ in range(5):
        f = FAMILIES[family](rng).germ
        line = coordinate_change(rng, f.ring)["x"]
        assert extremum(f * line**2) == classify(f).extremum


def test_what_is_not_decided():
    with pytest.raises(gk.InputError, match="constant"):
        extremum("x - x")
    with pytest.raises(gk.Unsupported, match="not isolated"):
        extremum("sin(x)^2*y^2")
