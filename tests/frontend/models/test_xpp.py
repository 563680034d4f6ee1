"""XPPAUT's files. The expected meanings are those of its manual, and of XPPAUT 6.11 itself."""

from fractions import Fraction

import pytest
import sympy

import germkit as gk


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "m.ode").write_text(text)
        return gk.models.read_model(tmp_path / "m.ode")

    return read


def sides(model):
    return {str(state): side for state, side in model.to_sympy().items()}


def test_a_whole_file(read):
    model = read(
        """# a comment, which does not go on \\
        PARAM Rate=.5, k = 2e-1  b=-3,unset
        number two=2
        !twice=TWO*rate
        hill(u,K)=u^two/(k+u^2)  # its own k
        flow = twice*HILL(X,1) + \\
               k
        dX/dt=flow-x*Y
        y ' = b*y+sq(x)
        sq(b)=b*b
        x(0)=1
        init y=2
        aux P.E.=delay(x,1)
        unused=ran(1)
        bdry x-x'
        set other {rate=1,meth=discrete}
        @ total=100, meth=cvode
        " {k=0} a comment with an action
        done
        anything at all"""
    )
    x, y, rate, k, b = sympy.symbols("X y Rate k b")
    assert (model.states, model.parameters) == (("X", "y"), ("Rate", "k", "b", "unset"))
    assert model.values == {"Rate": Fraction(1, 2), "k": Fraction(1, 5), "b": -3, "unset": 0}
    assert sides(model) == {"X": 2 * rate * x**2 / (1 + x**2) + k - x * y, "y": b * y + x**2}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("a^b^a", 64),
        ("a**b**a", 64),
        ("-a^2", -4),
        ("a/b/a", Fraction(1, 3)),
        ("a/b*a", Fraction(4, 3)),
        ("a^(-a)*b", Fraction(3, 4)),
        ("e*1e-1+ab", Fraction(15, 2)),
        ("log(exp(a))+ln(1)+log10(100)", 4),
        ("max(a,b)*min(a,-b)", -9),
        ("acos(0)/pi", Fraction(1, 2)),
        ("sum(1,3)of(i'+1)^2", 81),
        ("sum(0,1)of(shift(a,i'))", 5),
        ("f(1)", 3),
    ],
)
def test_formulas(read, formula, value):
    model = read(f"par a=2,b=3,e=5,ab=7\nf(a)=g(a)+a\ng(u)=a*u\nx'={formula}")
    assert sympy.simplify(sides(model)["x"].subs(model.values) - value) == 0


def test_arrays(read):
    model = read(
        "par c[1..2]=[j]\nu0=1\nu[1..2]'=u[j-1]-c[j]*u[J]+[j*3]\n"
        "%[1..2]\nv[j]'=w[j]\nw[j]=u[j]^2\n%"
    )
    u1, u2, c1, c2 = sympy.symbols("u1 u2 c1 c2")
    assert model.values == {"c1": 1, "c2": 2}
    assert sides(model) == {"u1": 4 - c1 * u1, "u2": u1 - c2 * u2 + 6, "v1": u1**2, "v2": u2**2}


def test_forcing_that_is_switched_off(read):
    with pytest.warns(gk.ReadingWarning, match="amp must stay 0"):
        model = read("par amp=0,c=1\ns(t)=amp*sin(t)\nx'=c-x+s(t)+amp*heav(t-1)+amp")
    assert (model.parameters, sides(model)) == (("c",), {"x": sympy.sympify("c - x")})


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("y'=delay(x,1)", "delay"),
        ("wiener w", "noise"),
        ("y'=normal(0,1)", "noise"),
        ("markov z 2", "noise"),
        ("table w % 3 0 1 t", "table"),
        ("global 1 x-1 {x=0}", "jump"),
        ("y'=heav(x)", "jumps"),
        ("y'=if(x>1)then(1)else(0)", "jumps"),
        ("y'=x*(x>1)", "jumps"),
        ("y'=erf(x)", "not elementary"),
        ("y(t+1)=y", "map"),
        ("@ meth=discrete", "map"),
        ("y(t)=int{exp(-t)#y}", "integral"),
        ("0=x+1", "algebraic"),
        ("export {x} {y}", "nothing is executed"),
        ("y'=sin(t)", "time"),
        ("y'=f(y+t)\nf(u)=u^2", "time"),
        ("mksol buffer", "pH"),
    ],
)
def test_refusals_name_the_line_and_the_cause(read, line, cause):
    with pytest.raises(gk.Unsupported, match=rf"m\.ode: line 3: [^\n]*{cause}"):
        read(f"# first\nx'=-x\n{line}\n")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("par a=1/2", "plain number"),
        ("par X=1", "declared in line 1"),
        ("y'=2x", "operator is missing"),
        ("y'=xy", "unknown name"),
        ("y'=f(x)", "unknown function"),
        ("y'=sin(x,x)", "takes 1 argument"),
        ("y'=(x", "never closed"),
        ("y'=x+", "operand is missing"),
        ("y'=__import__('os')", "unknown function"),
        ("f(u)=f(u)\ny'=f(x)", "itself"),
        ("y[1..2]'=[j/2]", "an index is"),
        ("%[1..2]", "never closed"),
        ("#include other.ode", "another file"),
        ("-x+1", "no statement"),
    ],
)
def test_errors_name_the_line(read, line, cause):
    with pytest.raises(gk.InputError, match=rf"m\.ode: line 2: [^\n]*{cause}"):
        read(f"x'=-x\n{line}\n")


def test_limits(read):
    doubling = "".join(f"f{k + 1}(u)=f{k}(f{k}(u))\n" for k in range(30))
    for text in ("x[1..999999999]'=0", f"f0(u)=u*u\n{doubling}x'=f30(x)", "x'=sum(1,1e9)of(x)"):
        with pytest.raises(gk.LimitExceeded):
            read(text)
