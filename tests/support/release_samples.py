"""A value of every public class, and the commands whose output a release stores.

Every release runs this file, so it keeps to public names and needs no engine. Add samples freely,
but do not change one: the tests compare it with what earlier releases stored under its name.
"""

import json
from fractions import Fraction
from functools import cache

from click.testing import CliRunner

import germkit as gk
from germkit import bifurcation, ir, maps, odes, singularities
from germkit._cli import main

BACKEND = "sympy"


class Careless(gk.backends.Sympy):
    """Gives the cross-checks something to disagree on."""

    name = "careless"

    def compute(self, task):
        return task.ideal


def _over_field(characteristic):
    ring = gk.Ring("x, y", "degrevlex", characteristic)
    ideal = gk.Ideal(["x^2*y - y/2", "y^2 - 3*y", "x^3 - x/2"], "x, y", None, characteristic)
    other = gk.Ideal(["x", "y"], "x, y", None, characteristic)
    polynomials = (ring("x^3*y"), ring("y^2 - 3*y"))
    tasks = [
        *(kind(ideal) for kind in (ir.StandardBasis, ir.Dimension, ir.QuotientDimension)),
        *(kind(ideal) for kind in (ir.MonomialBasis, ir.MultiplicationMatrices, ir.Radical)),
        *(kind(ideal) for kind in (ir.MinimalPrimes, ir.PrimaryDecomposition)),
        *(kind(ideal, other) for kind in (ir.Equals, ir.Intersect, ir.Quotient, ir.Saturate)),
        *(kind(ideal, polynomials) for kind in (ir.Contains, ir.NormalForm)),
        ir.FactorizingDecomposition(ideal),
        ir.Eliminate(ideal, ("x",)),
        *([] if characteristic else [ir.RealSolutions(ideal)]),
    ]
    return {
        "ring": ring,
        "polynomial": ring("(x - 2*y/3)^3 + 10^30"),
        "ideal": ideal,
        "ir ideal": ir.Ideal(["x*y - 1/2"], "x, y", "lex", characteristic),
        "local basis": gk.Ideal(
            "x^2 - x^3, y^2 + x", "x, y", "ds", characteristic
        ).standard_basis(),
        "primes": ideal.minimal_primes(),
        "component": ideal.primary_decomposition()[0],
        "matrices": ideal.multiplication_matrices(),
        **{f"task {task.name}": task for task in tasks},
        **{f"result {task.name}": gk.backends.run(task) for task in tasks},
    }


def _core():
    ideal = gk.Ideal("x^2 - 2, y - x")
    task = ir.StandardBasis(ideal)
    quarrel = gk.cross_check("radical", gk.Ideal("x^2"), backends=[BACKEND, Careless()])
    errors = (gk.GermkitError, gk.InputError, gk.LimitExceeded, gk.BackendUnavailable)
    errors += (gk.EngineError, gk.MemoryExceeded, gk.Timeout)
    engines = (gk.backends.Singular, gk.backends.Macaulay2, gk.backends.Msolve, gk.backends.Sympy)
    return {
        "order": gk.Order("ds"),
        "block order": gk.Order("lp(1),wp(2,3)"),
        "germ": gk.Germ("x - 2*lam*sin(x) + exp(x)/sqrt(1 + x)", "x, lam", (0, "1/2")),
        "germ with parameters": gk.Germ("(x + a)^3/2 - log(1 + x)", "x", parameters="a"),
        "rational number": gk.RealAlgebraic(Fraction(-3, 4)),
        "algebraic number": gk.RealAlgebraic("x^5 - x - 1", (1, 2)),
        "solutions": ideal.real_solutions(),
        "infinite dimension": gk.backends.run(ir.QuotientDimension(ir.Ideal("x*y"))),
        "provenance": gk.Provenance("msolve", "0.9", True, ("a note",), ("a check",)),
        "cross-check": quarrel,
        "witness": quarrel.witness,
        "capability": gk.backends.Capability("global", 2**31),
        "script": gk.translators.singular_script(task),
        "unsupported": gk.Unsupported("too deep", {"corank": 3, "jet": ideal.generators[0]}),
        **{f"error {error.__name__}": error("the cause") for error in errors},
        **{f"backend {engine.name}": engine() for engine in engines},
    }


def _dimension(a):
    return gk.Ideal([f"x*y/({a})"]).dimension()


def _jobs():
    problem = {"name": "axes", "task": "minimal_primes", "ideal": ["x*y"], "expect": [["x"], ["y"]]}
    batch = gk.batch(singularities.classify, ["x^2 + y^3", "x^2*y^2"], backend=BACKEND, workers=1)
    rivals = [gk.backends.Sympy(), Careless()]
    return {
        "batch": batch,
        "outcome": batch[0],
        "sweep": gk.sweep(_dimension, {"a": "0, 1/2"}, backend=BACKEND, workers=1),
        "comparison": gk.compare([problem], backends=[BACKEND], workers=1),
        "failed comparison": gk.compare(
            [problem | {"expect": [["x"]]}], backends=[BACKEND], workers=1
        ),
        "shrunk": gk.shrink("radical", gk.Ideal("x^2*y"), backends=rivals),
    }


def _singularities():
    classification = singularities.classify("x^3 + 2*y^7 + x*y^5 - z^2")
    return {
        "classification": classification,
        "classification at a point": singularities.classify("(x - 1)^4 + y^4", at=(1, 0)),
        "equation": classification.equations[0],
        "splitting": singularities.split("z^2 + 2*z*x*y + x^3 + y^4"),
        "Newton polygon": singularities.newton_polygon("x^3 + x^2*y^2 + y^7"),
        "versal unfolding": singularities.versal_unfolding("x^3 + y^3"),
    }


def _bifurcation():
    problem = bifurcation.Problem("x - 2*lam*sin(x)", at=(0, "1/2"))
    unfolding = bifurcation.Unfolding("x^3 + lam + a*x")
    ideal = bifurcation.GermIdeal(["x^2 + lam^3", "sin(lam)*x"])
    gallery = unfolding.persistent_diagrams()
    used = bifurcation.Problem("x^3 - 2*lam*x + lam^2")
    used.universal_unfolding()  # what it has cached is pickled too
    return {
        "problem": bifurcation.Problem("x^2 - sin(lam)^2"),
        "used problem": used,
        "unfolding": bifurcation.Unfolding("x^2 - lam^2 + a"),
        "used unfolding": unfolding,
        "germ ideal": ideal,
        "truncation": ideal.truncation(),
        "division": ideal.divide("x^3 + lam"),
        "intrinsic ideal": ideal.intrinsic_part(),
        "germ space": problem.tangent_space(),
        "recognition": problem.recognition(),
        "determinant": problem.unfolding_determinant(),
        "transformation": problem.transformation(degree=3),
        "singular points": bifurcation.singular_points("x^3 - lam*x"),
        "transition set": unfolding.transition_set(),
        "transition part": bifurcation.Unfolding("x^4 + lam + a*x + b*x^2")
        .transition_set()
        .double_limit,
        "gallery": gallery,
        "diagram": unfolding.diagram({"a": -1}),
        "fold": bifurcation.Fold(True, 1),
    }


def _odes():
    family = odes.Family([(1, 0), (0, 1)])
    real = odes.RealSystem("u' = -v + a*u^2 - v^2", "v' = u + b*u*v + c*v^3")
    symmetric = real.at({"a": 1, "b": -2, "c": 0})
    spatial = odes.SpatialSystem("a*x2*x3", "x2 + b*x1*x2", "-x3 + c*x1*x3")
    plane = odes.ComplexSystem("x' = x - x^3", "y' = -y + 4*y^3")
    return {
        "family": family,
        "Bautin ideal": family.bautin_ideal(2),
        "centre component": family.center_components(2)[0],
        "real system": symmetric,
        "weak focus": real.at({"a": 1, "b": 0, "c": -4}).weak_focus(),
        "axis": symmetric.reversibility().axes[0],
        "complex system": plane,
        "reversibility": plane.reversibility(),
        "invariant curve": next(
            c for k in odes.Family.full(2).center_components(3) for c in k.curves
        ),
        "spatial system": spatial,
        "obstruction": spatial.obstructions(3)[0],
    }


def _maps():
    special = maps.classify("x + z - (x + z/2)^2, y, -z + 2*(x + z/2)^2", variables="x, y, z")
    elliptic = maps.classify("x, 3/5*y + 4/5*z, 4/5*y - 3/5*z")
    return {
        "jet": maps.Jet("x + a*y^2, sin(y)", "x, y", degree=3),
        "special map": special,
        "elliptic map": elliptic,
        "quadratic form": special.theorem_2,
        "eigenvalue": elliptic.eigenvalues[-1],
    }


GROUPS = {
    "rationals": lambda: _over_field(0),
    "modular": lambda: _over_field(32003),
    "core": _core,
    "jobs": _jobs,
    "singularities": _singularities,
    "bifurcation": _bifurcation,
    "odes": _odes,
    "maps": _maps,
}


@cache
def samples(group):
    with gk.using(BACKEND):
        return GROUPS[group]()


# Commands that print a kind of document which no value above writes.
REPORTS = {
    "algebra": ["bifurcation", "algebra", "x^3 - lam*x"],
    "equivalence": ["classify", "x^3 + y^2", "--equivalent-to", "x^3 - y^2"],
    "invariants": ["classify", "x^3 + y^3", "--invariants"],
    "unsupported": ["classify", "x^5 + y^5 + z^5"],
    "universality": ["bifurcation", "universal", "x^3 + lam + a*x"],
    "membership": ["bifurcation", "transition", "x^3 + lam + a*x", "--contains", "a=0"],
    "picture": ["bifurcation", "plot", "x^2 - lam + a", "-o", "fold.svg"],
    "backends": ["backends"],
}
# "auto" keeps the engine's version out of a journal's keys, so that they hold on any machine.
JOURNALS = {
    "batch": ["batch", "germs.txt"],
    "sweep": ["batch", "x^3 + a*x*y^2 + y^4", "--grid", "a=-1/2:1/2:1/2"],
    "compare": ["compare", "suite.toml", "-b", "auto"],
}
IDEAL_FILES = {
    "rational": {"ideal": ["x^2*y - z/3", "-x*z + 10^30"], "variables": "z, y, x", "order": "lex"},
    "modular": {"ideal": ["-x_1^2 + x_2/2", "x_2^3"], "characteristic": 32003},
    "local": {"ideal": ["x^2 - lam^3", "-x*lam"], "variables": "x, lam, idle", "order": "ds"},
    "blocks": {"ideal": ["a - b*c", "b^2"], "order": "lp(1),wp(2,3)"},
}


def run_command(*words):
    """The document that a command prints, in the current folder."""
    return json.loads(CliRunner().invoke(main, [*words, "--json"], catch_exceptions=False).stdout)


def report(name):
    found = run_command(*REPORTS[name])
    if name == "backends":  # where the engines are is no business of other machines
        for backend in found["backends"].values():
            backend.update({key: "..." for key in ("location", "problem") if key in backend})
    return found
