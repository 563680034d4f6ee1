"""Exported scripts run without germkit, and what engines print reads back."""

import re

import pytest
from engines import require, run_script
from hypothesis import given
from hypothesis import strategies as st
from strategies import AWKWARD_NAMES, GLOBAL_KINDS, polynomials, rings

import germkit as gk
from germkit import ir, translators
from germkit.backends._derived import _METHODS
from germkit.translators._msolve import read_msolve_basis, read_msolve_parametrization

IDEAL = gk.Ideal("lambda^2, ring^2 - ring", "lambda, ring")
# For each task: its arguments, and patterns that the printed answer matches.
EXPECTED = {
    "standard_basis": ([], ["v0^2", "v1^2-v1"]),
    "normal_form": (["ring^3/2"], ["1/2*v1"]),
    "contains": (["lambda^3"], ["1|true"]),
    "equals": (["lambda"], ["0|false"]),
    "eliminate": (["lambda"], ["v1^2-v1"]),
    "intersect": (["lambda"], ["v0*v1^2-v0*v1"]),
    "quotient": (["ring"], ["v1-1"]),
    "saturate": (["ring - 1"], ["v1", "v0^2"]),
    "radical": ([], ["v0"]),
    "minimal_primes": ([], ["v1-1", "v1", "v0"]),
    "primary_decomposition": ([], ["v1-1", "v0^2", "v0"]),
    "factorizing_decomposition": ([], ["v1-1", "v1", "v0"]),
    "dimension": ([], ["0"]),
    "quotient_dimension": ([], ["4"]),
    "monomial_basis": ([], ["v0*v1"]),
    "multiplication_matrices": ([], ["v0*v1", "0", "1"]),
    "real_solutions": ([], ["v1^2-v1", "v0"]),
}


def test_every_task_is_covered():
    derived = {kind.name for kind in _METHODS}
    assert EXPECTED.keys() | derived == ir._tasks.TASKS.keys()


def test_a_derived_task_has_the_script_of_its_first_step():
    assert IDEAL.script("degree", backend="singular") == IDEAL.script(
        "standard_basis", backend="singular"
    )
    assert "minAssGTZ" in IDEAL.script("is_prime", backend="singular")
    with pytest.raises(gk.Unsupported, match="needs no engine"):
        IDEAL.script("jacobian")


@pytest.mark.parametrize("engine", ["singular", "macaulay2"])
def test_every_task_runs_as_a_script(engine, tmp_path):
    scripts = [IDEAL.script(t, *a, backend=require(engine)) for t, (a, _) in EXPECTED.items()]
    assert not any("lambda" in script for script in scripts)
    # One process runs them all, to save starting it.
    text = "".join(script.removesuffix("quit;\n") for script in scripts[:-1]) + scripts[-1]
    joined = translators.Script(text, scripts[0].command, scripts[0].suffix, {})
    *outputs, _ = run_script(joined, engine, tmp_path).split("done\n")
    for output, (task, (_, patterns)) in zip(outputs, EXPECTED.items(), strict=True):
        words = set(re.split(r"[\s,{}]+", re.sub(r"[()]", "", output)))
        assert all(words & set(pattern.split("|")) for pattern in patterns), (task, output)


def test_msolve_and_python_scripts_run(tmp_path):
    script = IDEAL.script("eliminate", "lambda", backend=require("msolve"))
    assert "[v1^2-v1]" in run_script(script, "msolve", tmp_path)
    script = IDEAL.script("saturate", "ring - 1", backend="sympy")
    assert run_script(script, "sympy", tmp_path) == "<v1, v0^2>\n"


def test_a_script_needs_no_engine(no_engines):
    assert "primaryDecomposition" in IDEAL.script("primary_decomposition", backend="macaulay2")


@pytest.mark.parametrize("engine", ["singular", "macaulay2", "msolve"])
@given(st.data())
def test_ir_to_script_to_ir_is_the_identity(engine, data):
    """A principal ideal is its own basis, so the engine must hand back what it was sent."""
    ring = data.draw(rings(GLOBAL_KINDS, most=len(AWKWARD_NAMES)))
    ring = ring.with_order("dp") if engine == "msolve" else ring
    polynomial = data.draw(polynomials(ring, degree=9, terms=50, size=10**40)).monic()
    ideal = gk.Ideal([polynomial], ring)
    assert gk.Ideal(ideal, ring).standard_basis(backend=require(engine)) == ideal


@pytest.mark.parametrize(
    "output",
    [
        "",
        "ideal\nv0\n",
        "ideal\nv0+\ndone\n",
        "ideal\nv19\ndone\n",
        "ideal\n1/0\ndone\n",
        "done\n",
        "v0\ndone\n",
    ],
)
@pytest.mark.parametrize("read", [translators.read_singular, translators.read_macaulay2])
def test_partial_output_is_never_an_answer(read, output):
    with pytest.raises(gk.EngineError):
        read(ir.StandardBasis(IDEAL), output)


FRAGMENTS = [
    *"ideal done v0 v1 ^ * + - / 0 7 99999999999 ( ) [ ] ]: , : ' ? // -- . e".split(),  # noqa: SIM905
    "\n",
    " ",
    "#field characteristic: 0\n",
]


@given(st.lists(st.sampled_from(FRAGMENTS)).map("".join))
def test_any_output_is_an_answer_or_an_engine_error(noise):
    task = ir.StandardBasis(IDEAL)
    for read, text in (
        (translators.read_singular, f"ideal\n{noise}\ndone\n"),
        (translators.read_macaulay2, f"ideal\n{noise}\ndone\n"),
        (read_msolve_basis, f"#field characteristic: 0\n[{noise}]:\n"),
        (read_msolve_parametrization, f"[0, [{noise}]]:\n"),
    ):
        try:
            value = read(task, text)
        except gk.EngineError:
            continue
        assert value.ring == IDEAL.ring
