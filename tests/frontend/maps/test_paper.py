"""The derivation in examples/ against what Jacquemard and Teixeira print."""

import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from engines import require

import germkit as gk
from germkit.maps import Jet, fixed_hypersurface_ideal, involution_ideal

EXAMPLES = Path(__file__).parents[3] / "examples"

G = """a_x^2 + a_y*b_x + a_z*c_x - 1, a_y*a_x + a_y*b_y + a_z*c_y, a_z*a_x + a_y*b_z + a_z*c_z,
    a_x*b_x + b_y*b_x + b_z*c_x, b_y^2 + a_y*b_x + b_z*c_y - 1, b_z*b_y + a_z*b_x + b_z*c_z,
    b_x*c_y + a_x*c_x + c_z*c_x, b_y*c_y + c_z*c_y + a_y*c_x, c_z^2 + b_z*c_y + a_z*c_x - 1"""
G_STAR = """(b_y - 1)*c_x - b_x*c_y, b_z*c_x + (b_y + a_x)*b_x, a_y*c_x + (1 - a_x)*c_y,
    a_z*c_x + (a_x - 1)*(b_y + a_x), b_z*c_y + (b_y + a_x - 1)*b_y - a_x, a_z*c_y + a_y*(b_y + a_x),
    c_z + b_y + a_x - 1, a_y*b_x + (1 - a_x)*(b_y - 1), a_z*b_x + (1 - a_x)*b_z,
    a_z*(b_y - 1) - a_y*b_z"""
T3 = """c_z + 1, b_z*c_y + 2*b_y - 2, b_z*c_x + 2*b_x, a_z*c_y + 2*a_y, b_z*c_y - 2*a_x + 2,
    a_z*c_x + b_z*c_y"""
H2 = """a_z*c_xx + 2*a_xx, a_z*c_xy + 2*a_xy, a_z*c_yy + 2*a_yy,
    b_z*c_xx + 2*b_xx, b_z*c_xy + 2*b_xy, b_z*c_yy + 2*b_yy,
    2*a_z*c_xx + b_z*c_xy - 2*c_xz, a_z*c_xy + 2*b_z*c_yy - 2*c_yz,
    a_z^3*c_xx + a_z^2*b_z*c_xy + a_z*b_z^2*c_yy - 2*a_z*c_zz + 2*a_yz*b_z + 2*a_z*a_xz - 4*a_zz,
    a_z^2*b_z*c_xx + a_z*b_z^2*c_xy + b_z^3*c_yy - 2*b_z*c_zz + 2*a_z*b_xz + 2*b_z*b_yz - 4*b_zz"""
ADDITIONAL = """2*a_z^2*c_xx + a_z*b_z*c_xy + 4*a_xz, a_z^2*c_xy + 2*a_z*b_z*c_yy + 4*a_yz,
    2*a_z*b_z*c_xx + b_z^2*c_xy + 4*b_xz, a_z*b_z*c_xy + 2*b_z^2*c_yy + 4*b_yz"""
LEMMA_6 = """x + alpha_xx*x^2 + alpha_xy*x*y + alpha_yy*y^2 + alpha_zz*z^2,
    y + beta_xx*x^2 + beta_xy*x*y + beta_yy*y^2 + beta_zz*z^2, z + gamma_xz*x*z + gamma_yz*y*z"""


def family(last_coefficient):
    """Formulas (6) and (7)."""
    psi = (
        "c_xx*x^2 + c_xy*x*y + c_yy*y^2 + (2*a_z*c_xx + b_z*c_xy)*x*z/2"
        f" + (a_z*c_xy + 2*b_z*c_yy)*y*z/2 + {last_coefficient}*z^2"
    )
    return Jet(f"x + a_z*(z - ({psi})/2), y + b_z*(z - ({psi})/2), -z + {psi}", degree=2)


@pytest.fixture(scope="module", params=["singular", "macaulay2", "sympy"])
def derived(request):
    derive = runpy.run_path(str(EXAMPLES / "reversible_derivation.py"))["derive"]
    return derive(require(request.param))


def test_g_and_its_components(derived):
    assert derived["G"].generators == gk.Ideal(G, derived["G"].ring).generators
    assert [c.dimension() for c in derived["components of G"]] == [4, 4, 0, 0]


def test_g_star(derived):
    assert derived["G*"].equals(G_STAR)
    assert derived["G*"].equals(involution_ideal(Jet.generic(degree=1), fixed_dimension=2))
    assert derived["2-minors of g - Id modulo G*"] == [0] * 9


def test_the_characteristic_polynomial(derived):
    printed = ["X - 1", "X^2 + (2 - 2*b_y - 2*a_x)*X + 1"]
    factors = derived["factors of the characteristic polynomial of g o f0"]
    assert factors == [gk.Polynomial(p) for p in printed]


def test_t3_and_the_misprinted_sign(derived):
    assert derived["T3"].equals(T3)
    assert derived["T3"].dimension() == 3
    assert (derived["G*"] + ["a_x + b_y + c_z - 3"]).contains(1)


def test_h2_and_h2_prime(derived):
    assert len(derived["H_2"].generators) == 15
    assert derived["H_2"].equals(H2)
    assert derived["H'_2"].equals(f"{H2}, {ADDITIONAL}")
    assert derived["2-jets (6)"] == family("c_zz")


def test_proposition_4(derived):
    quadratic = family("(c_xx*a_z^2 + c_xy*a_z*b_z + c_yy*b_z^2)/4")
    assert derived["quadratic involutions (Proposition 4)"] == [quadratic]
    assert derived["degree 4 adds no condition"]


def test_lemma_6(derived):
    assert derived["admissible maps (Lemma 6)"] == Jet(LEMMA_6, degree=2)


def test_a_fixed_surface_does_not_give_the_additional_equations():
    g = Jet.generic(degree=2, linear="x + a_z*z, y + b_z*z, -z")
    assert involution_ideal(g).contains(fixed_hypersurface_ideal(g))
    assert not any(involution_ideal(g).contains(p) for p in ADDITIONAL.split(","))


@pytest.mark.parametrize(
    ("name", "expected"),
    [("reversible_derivation", "X - 1"), ("reversible_normal_forms", "1:4 resonance")],
)
def test_examples_run(name, expected):
    assert expected in subprocess.check_output([sys.executable, EXAMPLES / f"{name}.py"], text=True)
