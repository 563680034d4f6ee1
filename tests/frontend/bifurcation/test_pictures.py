import runpy
from pathlib import Path

import numpy as np
import pytest
from bifurcation_checks import BUCKLING
from PIL import Image

import germkit as gk
from germkit.bifurcation import Problem, Unfolding

ROOT = Path(__file__).parents[3]


def points(axes, gid):
    return np.vstack([line.get_xydata() for line in axes.lines if line.get_gid() == gid])


def numbers(axes):
    return sorted(int(text.get_text()) for text in axes.texts)


@pytest.mark.parametrize("sign", [1, -1])
def test_branches_solve_the_equation_with_their_stability(sign):
    (axes,) = Unfolding("x^3 + lam + a*x").diagram([-1]).plot(stable_sign=sign).axes
    for gid, side in (("stable", sign), ("unstable", -sign)):
        lam, x = points(axes, gid).T
        assert np.allclose(x**3 + lam - x, 0)
        assert (side * (3 * x**2 - 1) > 0).all()


def test_a_function_is_drawn_itself_in_its_own_coordinates():
    unfolding = Unfolding(BUCKLING, ["delta", "eps"], at=(0, "1/2"))
    limits = {"x": (-2, 2), "lam": (0.4, 0.7)}
    (axes,) = unfolding.plot(values=(0.01, -0.01), limits=limits).axes
    lam, x = points(axes, "stable").T
    assert np.abs(x - 0.01 - 2 * lam * np.sin(x) - 0.01 * np.cos(x)).max() < 1e-4
    assert axes.get_xlim() == (0.4, 0.7)


def test_a_singular_diagram():
    (axes,) = Problem("x^3 - lam*x").plot().axes
    lam, x = points(axes, "unstable").T
    assert (x == 0).all()
    assert (lam > 0).all()


def test_only_the_real_half_line_is_drawn():
    (axes,) = Unfolding("x^4 + lam + a*x + b*x^2").transition_set().plot().axes
    a, b = points(axes, "double_limit").T
    assert (a == 0).all()
    assert -1e-9 < b.max() < 0
    assert numbers(axes) == [1, 2, 3]


def test_two_slices_number_every_region_by_its_diagram():
    unfolding = Unfolding("x^3 + lam^2 + a + b*x + c*lam*x")
    gallery, panels = unfolding.persistent_diagrams(), unfolding.transition_set().plot().axes
    assert {number for axes in panels for number in numbers(axes)} == set(range(1, 8))
    for axes, c in zip(panels, (-1, 1), strict=True):
        for text in axes.texts:
            diagram = unfolding.diagram([*map(float, text.xy), c])
            assert diagram.kind == gallery[int(text.get_text()) - 1].kind


@pytest.mark.parametrize(("name", "mark"), [("a.svg", b"<?xml"), ("a.pdf", b"%PDF")])
def test_formats(name, mark, tmp_path):
    Unfolding("x^3 + lam + a*x").transition_set().plot(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(mark)


def test_animation(tmp_path):
    Unfolding("x^3 + lam + a*x").animate([[-1], [1]], tmp_path / "path.gif", frames=3)
    with Image.open(tmp_path / "path.gif") as image:
        assert image.n_frames == 3


def test_bad_requests(tmp_path):
    unfolding = Unfolding("x^3 + lam + a*x")
    with pytest.raises(gk.InputError, match="ends in"):
        unfolding.animate([[-1], [1]], tmp_path / "path.mp4")
    with pytest.raises(gk.InputError, match="at least two points"):
        unfolding.animate([[1]])
    with pytest.raises(gk.InputError, match="the lower one first"):
        unfolding.plot(limits={"x": (1, 0)})
    with pytest.raises(gk.InputError, match="one or two free parameters"):
        unfolding.transition_set().plot(fixed={"a": 1})


def test_the_buckling_example_on_the_plain_install(no_engines, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples" / "buckling.py"))
    assert "pitchfork: x^3 - x*lam" in capsys.readouterr().out
    assert len(list(tmp_path.glob("buckling-*.png"))) == 2


def test_the_winged_cusp_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = runpy.run_path(str(ROOT / "examples" / "winged_cusp.py"))
    assert len(names["gallery"]) == 7
    assert (tmp_path / "winged-cusp.png").stat().st_size < 150_000


def test_the_view_shows_the_folds_and_no_pole():
    gas = Unfolding("(p + 3/v^2)*(3*v - 1) = 8*(1 + t)", "t", "v", "p", at=(1, 1))
    (axes,) = gas.plot(values=["-3/20"]).axes
    p, v = points(axes, "unstable").T
    assert np.allclose(4 * 0.85 * v[[0, -1]] ** 3, (3 * v[[0, -1]] - 1) ** 2, atol=1e-4)
    assert 0.3 < np.ptp(p) / np.ptp(axes.get_xlim()) < 0.9
    (axes,) = gas.plot(values=["-3/20"], limits={"v": (-2, 4), "p": (-8, 2)}).axes
    p, v = np.vstack([line.get_xydata() for line in axes.lines]).T
    assert np.allclose((p + 3 / v**2) * (3 * v - 1), 6.8)


def test_the_view_finds_folds_that_the_jet_misplaces():
    semenov = Unfolding("lam*exp(x/(1 + eps*x)) - x", {"eps": "1/4"}, at=(4, "4*exp(-2)"))
    (axes,) = semenov.plot(values=["1/5"]).axes
    low, high = axes.get_ylim()  # the folds solve x = (1 + x/5)^2
    assert -10 < low < (15 - 125**0.5) / 2 < (15 + 125**0.5) / 2 < high < 30


def test_the_point_of_an_animation_crosses_the_set_in_the_users_coordinates():
    unfolding = Unfolding("x^3 + lam + (k - 5)*x", {"k": 5})
    animation = unfolding.animate([[4], [6]], frames=3)
    animation.to_jshtml()
    _, chart = animation._fig.axes
    assert set(points(chart, "hysteresis")[:, 0]) == {5}
    assert points(chart, "position")[0, 0] == 6
