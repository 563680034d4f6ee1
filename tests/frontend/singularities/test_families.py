import json
import pickle
import random

import pytest
from normal_forms import FAMILIES, SPACE_FAMILIES, number

import germkit as gk
from germkit.singularities import classify, classify_family

ALL = FAMILIES | SPACE_FAMILIES


@pytest.mark.parametrize(
    ("family", "general", "strata"),
    [
        ("x^3 + a*x*y^2 + y^4", "D4", "a < 0: D4- | a = 0: E6+ | a > 0: D4+"),
        (
            "x^4 + a*x^2*y^2 + y^4",
            "X9",
            "a < -2: X9++, X9-- | a = -2: not isolated | -2 < a < 2: X9++ | a = 2: not isolated"
            " | a > 2: X9++",
        ),
        ("x^3 + y^7 + a*x*y^5", "E12", "every a: E12"),
        ("x^3 + a*y^4 + y^10", "E6", "a < 0: E6- | a = 0: of the complex type E18 | a > 0: E6+"),
        (
            "(a^2 - 2)*x^4 + x^5",
            "A3",
            "a < -sqrt(2): A3+ | a = -sqrt(2): A4 | -sqrt(2) < a < sqrt(2): A3- | a = sqrt(2): A4"
            " | a > sqrt(2): A3+",
        ),
        ("x^3 + x^9/a", "A2", "a < 0: A2 | a = 0: not defined (division by zero) | a > 0: A2"),
        ("a*sin(x) + x^3", "regular", "a < 0: regular | a = 0: A2 | a > 0: regular"),
        (  # Hesse's pencil has a triangle with one real side at a = -3
            "x^3 + y^3 + z^3 + a*x*y*z + x^4",
            "P8",
            "a < -3: P8+, P8- | a = -3: Ttilde4,4+ | a > -3: P8+",
        ),
    ],
)
def test_one_parameter(family, general, strata):
    found = classify_family(family, "a")
    assert (found.general_type, " | ".join(map(str, found.strata))) == (general, strata)


@pytest.mark.parametrize("name", ["D", "X9", "J10+k", "Y irrational", "Ytilde", "W13", "R", "U12"])
def test_a_planted_exceptional_value_is_found(name):
    """A more degenerate germ hides at one value, in coordinates that move with the parameter."""
    rng = random.Random(name)
    f, value = ALL[name](rng).germ, number(rng)
    lower = "x^2" if name == "D" else "y^3" if len(f.ring.variables) == 2 else "y^3 + z^3"
    family = gk.Polynomial(f"{f} + (a - ({value}))*({lower})").substitute({"x": "x + a*y"})
    found = classify_family(family, "a")
    (special,) = (s for s in found.exceptional if s.parameters == {"a": value})
    assert special.classification.equations == classify(f).equations
    for region in found.regions:
        low, high = region.interval
        for a in (number(rng) for _ in range(3)):
            if (low is None or low < a) and (high is None or a < high):
                assert {e.type for e in found.at(a).equations} == set(region.types)


def test_the_point_may_move():
    found = classify_family("(x - a)^3 + (a - 1)*y^2 + y^4", "a", at=("a", 0))
    assert [s.types for s in found.strata] == [("A2",), ("E6+",), ("A2",)]
    assert [s.classification.inertia_index for s in found.regions] == [1, 0]
    assert found.at(found.exceptional[0]).germ.point == (1, 0)


def test_two_parameters():
    found = classify_family("x^3 + a*x*y^2 + b*y^3 + y^4", "a, b")
    assert {s.types for s in found.regions} == {("D4+",), ("D4-",)}
    assert list(map(str, found.exceptional)) == ["4*a^3 + 27*b^2 = 0: in general D5"]
    assert found.at({"a": 0, "b": 0}).equations[0].type == "E6+"


@pytest.mark.parametrize(
    "family", [gk.Germ("x^4 + a*x^2", parameters="a"), gk.Polynomial("x^4 + a*x^2", parameters="a")]
)
def test_the_parameters_may_come_with_the_germ(family):
    found = classify_family(family)
    assert found.exceptional[0].types == ("A3+",)
    assert pickle.loads(pickle.dumps(found)) == found
    assert json.loads(json.dumps(found.to_json()))["exceptional"][0]["condition"] == "a = 0"
    with pytest.raises(gk.InputError, match="classify_family"):
        classify(family)


def test_errors():
    with pytest.raises(gk.InputError, match="name the family's parameters"):
        classify_family("x^3")
    with pytest.raises(gk.InputError, match="not isolated"):
        classify_family("a*x^2*y", "a")
    with pytest.raises(gk.Unsupported, match="modality at least 2"):
        classify_family("x^5 + a*y^5", "a")
