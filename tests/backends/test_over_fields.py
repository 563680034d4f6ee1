"""Ideal tasks over number fields, finite fields, parameters and constants."""

import math
import random
import shutil

import pytest
from engines import require, run_script
from specialising import (
    GRID,
    IN_PARAMETERS,
    check_specialises,
    is_allowed,
    random_formula,
    random_ideal,
)

import germkit as gk
from germkit.backends import EngineWarning, FailedCheck, Singular

# For each kind of field: its arguments, and some of its elements.
FIELDS = {
    "radicals": ({}, ["sqrt(2)", "1 - sqrt(3)", "2"]),
    "gaussian": ({"field": "Q(i)"}, ["i", "1 + i"]),
    "minimal polynomial": ({"field": "Q[w]/(w^3 - w - 1)"}, ["w", "w^2/2"]),
    "finite": ({"field": "GF(5)[w]/(w^2 - 2)"}, ["w", "w + 1"]),
    "parameters": ({"parameters": "a, b"}, IN_PARAMETERS),
    "parameters modulo p": ({"parameters": "a", "characteristic": 7}, ["a", "1/(a - 1)"]),
    "parameters and a radical": ({"parameters": "a"}, ["a", "sqrt(2)", "a - sqrt(2)"]),
    "pi": ({}, ["pi", "1/(pi - 3)"]),
}
BINARY = ("intersect", "quotient", "saturate", "equals")
DECOMPOSITIONS = ("radical", "minimal_primes", "primary_decomposition", "factorizing_decomposition")
HIDDEN_ZERO = "(4*atan(1/5) - atan(1/239) - pi/4)"  # Machin's formula


def arguments_for(task, ideal, chance, numbers):
    if task == "eliminate":
        return [ideal, "x"]
    other = gk.Ideal([random_formula(chance, numbers)], ideal.ring)
    if task in ("normal_form", "contains"):
        return [ideal, other.generators]
    return [ideal, other] if task in BINARY else [ideal]


def texts(values):
    return {str(value) for value in values}


@pytest.mark.parametrize("order", ["degrevlex", "lex", "ds", "dp(1),ds(1)"])
@pytest.mark.parametrize("generators", ["a*x + y, x + y", "x + a*y, x + y"])
def test_the_assumptions_catch_the_value_that_makes_two_lines_one(backend, generators, order):
    basis = gk.Ideal(generators, order=order, parameters="a").standard_basis(backend=backend)
    assert texts(basis) == {"x", "y"}
    assert not is_allowed(basis, {"a": 1})
    assert is_allowed(basis, {"a": 2})


@pytest.mark.parametrize(
    "task",
    ["standard_basis", "normal_form", "contains", "eliminate", *BINARY, *DECOMPOSITIONS],
)
def test_an_answer_specialises_away_from_its_assumptions(task):
    chance, checked = random.Random(task), 0
    for engine, order, prime in (("singular", "dp", 0), ("sympy", "lex", 7), ("singular", "ds", 0)):
        if order == "ds" and task in ("eliminate", "normal_form"):
            order = "lex"
        ideal = random_ideal(chance, IN_PARAMETERS, order, parameters="a, b", characteristic=prime)
        arguments = arguments_for(task, ideal, chance, IN_PARAMETERS)
        result = gk.compute(task, *arguments, backend=require(engine))
        for point in [point for point in GRID if is_allowed(result, point)][:3]:
            check_specialises(task, arguments, result, point)
            checked += 1
    assert checked >= 3


@pytest.mark.parametrize(
    ("task", "generators", "others", "special"),
    [
        ("standard_basis", "x/(a - 3) + y", [], 3),
        ("dimension", "a*x, y", [], 0),
        ("contains", "x, y", ["a - 2"], 2),
        ("equals", "x, y", ["x, (a - 2)*y"], 2),
        ("eliminate", "a*x - y, x*y - 1", ["x"], 0),
        ("intersect", "x - a, y", ["x - 1, y"], 1),
        ("quotient", "x - a, y", ["x - 1"], 1),
        ("saturate", "x - a, y", ["x - 1"], 1),
        ("radical", "x^2 - a + 2, y", [], 2),
        ("radical", "x^2*y - (a - 2)*y", [], 2),
        ("minimal_primes", "(x - a)*(x - 1), y", [], 1),
        ("minimal_primes", "x*(x - a), x*y", [], 0),
        ("primary_decomposition", "(x - a)^2*(x - 1), y", [], 1),
    ],
)
def test_a_value_at_which_the_answer_changes_is_excluded(
    backend, task, generators, others, special
):
    ideal = gk.Ideal(generators, "x, y", parameters="a")
    result = gk.compute(task, ideal, *others, backend=backend)
    assert not is_allowed(result, {"a": special})
    assert is_allowed(result, {"a": 5})


def test_a_component_that_misses_the_origin_is_assumed_to():
    primes = gk.Ideal("x*(y - a)", order="ds", parameters="a").minimal_primes()
    assert (texts(primes), texts(primes.assumptions)) == ({"<x>"}, {"a"})


def test_assumptions_pass_on_to_the_next_task():
    basis = gk.Ideal("a*x + y, x + y", parameters="a").standard_basis()
    for result in (basis.eliminate("x"), basis.intersect("sqrt(2)*x"), basis.monomial_basis()):
        assert not is_allowed(result, {"a": 1})
    assert not is_allowed((basis * "x" + "y").with_order("lex").radical(), {"a": 1})
    assert gk.Ideal("x^2 - 2, y - sqrt(3)").standard_basis().assumptions == ()


@pytest.mark.parametrize("kind", FIELDS)
def test_the_engines_agree(kind):
    field, numbers = FIELDS[kind]
    chance, engines = random.Random(kind), list(map(require, ("singular", "macaulay2", "sympy")))
    for task, order in (
        ("standard_basis", "lex"),
        ("standard_basis", "ds"),
        (chance.choice(["eliminate", *BINARY[:3]]), "degrevlex"),
        (chance.choice(DECOMPOSITIONS), "degrevlex"),
    ):
        ideal = random_ideal(chance, numbers, order, **field)
        arguments = arguments_for(task, ideal, chance, numbers)
        report = gk.cross_check(task, *arguments, backends=engines)
        assert report.agree, report


@pytest.mark.parametrize(
    ("generators", "field", "primes"),
    [
        (
            "x^2 - x - 1, y - sqrt(5)",
            {},
            ["2*x - 1 - sqrt(5), y - sqrt(5)", "2*x - 1 + sqrt(5), y - sqrt(5)"],
        ),
        ("x^2 + y^2", {"field": "Q(i)"}, ["x + i*y", "x - i*y"]),
        ("x^3 - y^3", {"field": "GF(2)[w]/(w^2 + w + 1)"}, ["x + y", "x + w*y", "x + w^2*y"]),
        ("x^2 - a*y^2", {"parameters": "a"}, ["x^2 - a*y^2"]),
        ("x^2 - a*y^2", {"field": "Q(a, w: w^2 - a)"}, ["x - w*y", "x + w*y"]),
        ("x^2 - 2*a^2*y^2", {"field": "Q(sqrt(2), a)"}, ["x - sqrt(2)*a*y", "x + sqrt(2)*a*y"]),
        ("(x^2 - pi)*(x^2 - pi^2*y^2)", {}, ["x^2 - pi", "x - pi*y", "x + pi*y"]),
    ],
)
def test_the_primes_are_those_over_the_field(backend, generators, field, primes):
    ideal = gk.Ideal(generators, "x, y", **field)
    expected = {gk.Ideal(prime, ideal.ring).standard_basis() for prime in primes}
    assert set(ideal.minimal_primes(backend=backend, verify=True)) == expected


@pytest.mark.parametrize(("shear", "parameters"), [("sqrt(2)", ()), ("a", "a"), ("pi", ())])
@pytest.mark.parametrize("engine", ["auto", "singular", "sympy"])
def test_a_sheared_germ_keeps_its_milnor_number(engine, shear, parameters):
    f = gk.Polynomial(f"(x + {shear}*y + y^2)^3 + (y - {shear}*x^2)^7", parameters=parameters)
    jacobian = gk.Ideal([f.derivative("x"), f.derivative("y")], order="ds")
    assert (
        jacobian.quotient_dimension(backend=engine if engine == "auto" else require(engine)) == 12
    )


def test_msolve_takes_number_fields_and_no_parameters():
    require("msolve")
    for generators in ("x^2 + sqrt(2)*y - 1, x*y^2 - 2^(1/3)", "x^2 + sqrt(2)*y*z - 1, x*y^2 - z"):
        ideal = gk.Ideal(generators)
        assert ideal.standard_basis(backend="msolve").provenance.probabilistic
        for task in (["standard_basis", ideal], ["eliminate", ideal, "x"]):
            assert gk.cross_check(*task, backends=["msolve", "sympy"]).agree
    with pytest.raises(gk.Unsupported, match=r"no parameters.*Q\(a\)"):
        gk.Ideal("a*x - y, x*y - 1", parameters="a").standard_basis(backend="msolve")


def test_constants_are_decided_or_refused(backend):
    lines = gk.Ideal("x + y, x + (sin(1)^2 + cos(1)^2)*y")
    assert lines.dimension(backend=backend) == 1
    assert gk.Ideal("x + y, x + (pi - 355/113 + 1)*y").dimension(backend=backend) == 0
    for question in (
        gk.Ideal(f"x + y, x + (1 + {HIDDEN_ZERO})*y").dimension,
        gk.Ideal(f"x^2 - {HIDDEN_ZERO}").radical,
        gk.Ideal(f"x*(x - {HIDDEN_ZERO})").minimal_primes,
        lambda backend: gk.Ideal("x").contains(HIDDEN_ZERO, backend=backend),
    ):
        with pytest.raises(gk.Unsupported, match="cannot decide"):
            question(backend=backend)
    with pytest.raises(gk.Unsupported, match="relations that are not known"):
        gk.Ideal("x^2 - pi*exp(1)").minimal_primes(backend=backend)


def test_the_equation_of_a_root_counts():
    r = "(root of x - cos(x) near 0.739)"
    planes = gk.Ideal(f"{r}*u + v, cos({r})*u + v + w")
    assert planes.contains("w")
    assert planes.eliminate("u").equals("w")
    assert len(gk.Ideal(f"(u - {r})*v, (u - cos({r}))*v").minimal_primes()) == 2
    assert gk.Ideal(f"(u - {r})*(u - cos({r})), v - u").radical().quotient_dimension() == 1
    assert len(gk.Ideal(f"u^2 - u, v - {r}*u + cos({r})*u").minimal_primes()) == 2
    with pytest.raises(gk.Unsupported, match="use auto"):
        planes.dimension(backend=require("singular"))


class Losing(Singular):
    """Drops the last element of each basis."""

    name = "losing"

    def compute(self, task):
        value = super().compute(task)
        is_basis = isinstance(task, gk.ir.StandardBasis)
        return gk.Ideal(value.generators[:-1], value.ring) if is_basis else value


@pytest.mark.parametrize("order", ["degrevlex", "ds"])
@pytest.mark.parametrize("kind", FIELDS)
def test_a_lost_generator_fails_the_check(kind, order):
    require("singular")
    field, (number, *_) = FIELDS[kind]
    ideal = gk.Ideal(f"x^2 - ({number})*x*y, y^4", "x, y", order, **field)
    with pytest.raises(FailedCheck):
        ideal.standard_basis(backend=Losing())
    assert not gk.cross_check("standard_basis", ideal, backends=["sympy", Losing()]).agree


def test_auto_leaves_a_failed_engine(monkeypatch):
    require("singular")
    monkeypatch.setitem(gk.backends._selection.BACKENDS, "singular", Losing())
    with pytest.warns(EngineWarning):
        assert gk.Ideal("x^2 - a*x*y, y^4", order="ds", parameters="a").quotient_dimension() == 8


@pytest.mark.parametrize("kind", ["radicals", "parameters", "parameters modulo p"])
@pytest.mark.parametrize("order", ["lex", "ds"])
def test_every_way_in_a_race_gives_the_same(monkeypatch, kind, order):
    field, (first, second, *_) = FIELDS[kind]
    generators = f"(x - ({first})*y)^2*(x - 1), y^2 - ({second})*x*y"
    questions = (gk.Ideal.standard_basis, gk.Ideal.minimal_primes, gk.Ideal.primary_decomposition)
    ideal = gk.Ideal(generators, "x, y", order, **field)
    expected = [question(ideal, backend="sympy") for question in questions]
    for place, engine in ((1, require("singular")), (2, "singular"), (-1, "auto")):
        monkeypatch.setattr(
            "germkit.backends._fields._steps.race",
            lambda lanes, place=place: lanes[min(place, len(lanes) - 1)].run(),
        )
        assert [question(ideal, backend=engine) for question in questions] == expected


def test_a_plain_install_has_every_field(no_engines):
    assert len(gk.Ideal("x^2 - 2*a^2", field="Q(sqrt(2), a)").minimal_primes(timeout=60)) == 2
    assert gk.Ideal("x*y - pi").quotient_dimension() == math.inf


@pytest.mark.parametrize("program", ["default", "on PATH"])
@pytest.mark.parametrize("kind", ["radicals", "finite", "parameters", "parameters modulo p"])
def test_singular_computes_in_the_field_itself(kind, program):
    engine = require(Singular(shutil.which("Singular") if program == "on PATH" else None))
    field, numbers = FIELDS[kind]
    # The first is the system on which Singular's shortcut modulo a prime goes wrong.
    for generators in (f"x + ({numbers[0]})*y, x + y", f"({numbers[1]})*x^2 - y, y^2 - x/3"):
        ideal = gk.Ideal(generators, "x, y", "lex", **field)
        found = engine.compute(gk.ir.StandardBasis(ideal))
        assert {g.monic() for g in found} == set(ideal.standard_basis(backend="sympy"))


def test_scripts_run_and_name_the_generators_of_the_field(backend, tmp_path):
    ideal = gk.Ideal("x^2 - lam^2, y", parameters="lam")
    script = ideal.script("minimal_primes", backend=backend)
    assert script.names == {"v0": "x", "v1": "y", "v2": "lam"}
    assert "lam" not in script
    assert "v2" in run_script(script, backend, tmp_path)
    script = gk.Ideal("x^2 - 2, y - sqrt(2)").script("eliminate", "x", backend=backend)
    assert script.names["v2"] == "sqrt(2)"
    assert "v1-v2" in run_script(script, backend, tmp_path).replace(" ", "").replace("+(", "")
