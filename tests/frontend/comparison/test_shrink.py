import pytest
from faulty_backends import Crashing, Forgetful

import germkit as gk
from germkit._comparison._smaller import smaller_tasks
from germkit.ir._tasks import make_task

IDEAL = gk.Ideal(["w^2 - 3*z", "17/5*x^3*y^4*w + x*z - 12", "z^2 - w"])


def test_a_disagreement_shrinks_to_its_cause(tmp_path):
    small = gk.shrink("standard_basis", IDEAL, backends=["sympy", Forgetful()])
    assert small.ideal == gk.Ideal("x*y^2")
    assert small.is_minimal
    assert gk.read_ideal(small.save(tmp_path)[0]) == small.ideal
    assert gk.from_json(small.to_json()["task"]) == small.task


def test_a_crash_shrinks_too():
    small = gk.shrink("eliminate", IDEAL, "w", backends=["sympy", Crashing()])
    assert [(len(g), g.degree()) for g in small.ideal] == [(1, 3)]
    assert "cubic" in small.reason


def test_a_search_that_is_cut_short_says_so():
    small = gk.shrink("standard_basis", IDEAL, backends=["sympy", Forgetful()], search_time=1e-9)
    assert (small.ideal, small.is_minimal) == (IDEAL, False)


def test_agreement_cannot_be_shrunk():
    with pytest.raises(gk.InputError, match="nothing to shrink"):
        gk.shrink("standard_basis", gk.Ideal("x*y"), backends=["sympy", Forgetful()])


@pytest.mark.parametrize("characteristic", [0, 7])
def test_every_step_makes_progress(characteristic):
    def size(task):
        terms = [item for g in (*task.ideal, *task.other) for item in g.terms().items()]
        height = sum(2 * abs(c.numerator) + c.denominator + (c < 0) for _, c in terms)
        return len(task.ring.variables), len(terms), sum(sum(m) for m, _ in terms), height

    task = make_task("saturate", gk.Ideal(IDEAL, None, "wp(1,2),lp", characteristic), "x - w, y")
    assert max(map(size, smaller_tasks(task))) < size(task)
