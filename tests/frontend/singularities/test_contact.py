import random

import pytest
from normal_forms import FAMILIES, SPACE_FAMILIES, answer, disguise, number

import germkit as gk
from germkit.singularities import are_equivalent, classify

ALL = FAMILIES | SPACE_FAMILIES


def are_contact_equivalent(first, second, **options):
    return are_equivalent(first, second, equivalence="contact", **options)


@pytest.mark.parametrize("family", ALL)
def test_a_unit_multiple_is_contact_equivalent(family):
    rng = random.Random(family)
    sample = ALL[family](rng)
    f = sample.germ
    unit = sum((v * number(rng) for v in f.ring.generators), f.ring(number(rng)))
    multiple = disguise(rng, f * unit, sample.determinacy)
    assert answer(classify(multiple, equivalence="contact")) == answer(
        classify(f, equivalence="contact")
    )
    assert are_contact_equivalent(multiple, f)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("x^2 + y^2", "-x^2 - y^2", True),
        ("x^2 + y^2", "x*y", False),
        ("x^2 + y^4", "x^2 - y^4", False),  # a point, and two parabolas
        ("x^2 - y^4", "y^4 - x^2", True),
        ("x^2*y + y^4", "x^2*y - y^4", True),
        ("x^2*y + y^3", "x^2*y - y^3", False),
        ("x^3 + y^7 + x*y^5", "x^3 + y^7 - 9*x*y^5", True),
        ("x^3 + y^7 + x*y^5", "x^3 + y^7", False),  # the Tjurina numbers differ
        ("x^4 + y^4", "x^4 + x^2*y^2 + y^4", False),  # so do the cross-ratios
        ("x^3 + y^4 + z^2", "x^3 + y^4 - z^2", False),
        ("x + y^2", "-x + y", True),
    ],
)
def test_pairs(first, second, expected):
    assert are_contact_equivalent(first, second) == expected


def test_stable_contact_equivalence_ignores_the_squares():
    assert are_contact_equivalent("x^2 + y^4", "x^2 - y^4", stably=True)


def test_the_result_says_which_equivalence():
    found = classify("x^3 + y^8 + 5*x*y^6", equivalence="contact")
    assert answer(found) == {("E14+", 1), ("E14-", 1)}
    assert "up to contact equivalence" in str(found)
    assert found.to_json()["equivalence"] == "contact"
    with pytest.raises(gk.InputError, match="right or contact"):
        classify("x^2", equivalence="left")
