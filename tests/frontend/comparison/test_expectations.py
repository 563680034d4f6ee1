"""An expectation of the wrong type is an error, not an agreement and not a disagreement."""

import germkit as gk

DIMENSION = {"task": "dimension", "ideal": "x*y"}
CONTAINS = {"task": "contains", "ideal": "x", "polynomials": ["x^2"]}
BASIS = {"task": "standard_basis", "ideal": "x, x + 1"}
POINTS = {"task": "real_solutions", "ideal": "x - 1"}
FOLD = {"task": "classify", "germ": "x^2"}
MATRICES = {"task": "multiplication_matrices", "ideal": "x - 1"}
UNIVERSAL = {"task": "bifurcation.universal", "germ": "x^2 - lam^2 + a"}
# A problem, expectations that agree, that disagree, and that are of the wrong type.
CASES = [
    (DIMENSION, [1], [2, "infinite"], [True, "1", 1.5, [1], {"dimension": 1}]),
    (CONTAINS, [True], [False], [1, 0, "true", [True]]),
    (BASIS, [["1"], [1], {"generators": 1}], [["x"]], [True, 1, [True], {"generators": True}]),
    (POINTS, [[{"x": 1}]], [[{"x": 2}], []], [[{"x": True}], {"x": 1}, [1], 1]),
    (MATRICES, [{"x": [[1]]}], [{"x": [[2]]}], [{"x": [[True]]}, {"x": 1}]),
    (FOLD, [{"milnor_number": 1}], [], [{"milnor_number": True}, {"equations": [{"type": 1}]}]),
    (UNIVERSAL, [{"is_universal": True}], [{"codimension": 2}], [{"is_universal": 1}]),
]  # fmt: skip


def test_each_expectation_gets_its_verdict():
    rows = [
        (problem | {"expect": expect}, verdict)
        for problem, *groups in CASES
        for verdict, group in zip(("agree", "disagree", "error"), groups, strict=True)
        for expect in group
    ]
    report = gk.compare([problem for problem, _ in rows], backends=["sympy"])
    assert [(p, e.verdict) for (p, _), e in zip(rows, report.entries, strict=True)] == rows
    assert 'expect must be an integer or "infinite", not true' in str(report)
