import os
import subprocess

import pytest
from engines import require

import germkit as gk
from germkit._files import write_text
from germkit.translators._plain import plain_text

IDEAL = gk.Ideal(["x^2*y - 3/4*z", "x*z - 1"], "z, y, x")
SAMPLES = {
    ".txt": "# Gröbner\nvariables: z, y, x\nx²*y - 3/4*z\nx*z - 1\n",
    ".ms": "# Gröbner\nz,y,x\n0\nx^2*y-3/4*z,\nx*z-1\n",
    ".xml": '<?xml version="1.0"?>\n<INTPS><!-- Gröbner -->\n<vars>z,y,x</vars><basis>\n'
    "<poly>x^2*y-3/4*z</poly>\n<poly>x*z-1</poly></basis></INTPS>\n",
    ".sing": "// Gröbner; x\nring r = 0, (z,y,x), dp;\nideal i = x2y-3/4z, /* a, b; */\nx*z-1;\n",
    ".m2": "-- Gröbner; x\nR = QQ[z,y,x]\nI = ideal(x^2*y - (3/4)*z, -* a, b; *-\nx*z - 1)\n",
}
VARIANTS = {
    "utf-8": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "cp1252": lambda text: text.encode("cp1252"),
    "a stray byte": lambda text: text.encode().replace("ö".encode(), b"\xf6"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\t\n")).encode(),
}


@pytest.fixture
def read(tmp_path):
    def read(suffix, content, **options):
        path = tmp_path / f"ideal{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return gk.read_ideal(path, **options)

    return read


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("suffix", SAMPLES)
def test_every_format_however_it_is_saved_or_named(read, suffix, variant):
    content = VARIANTS[variant](SAMPLES[suffix])
    assert read(suffix, content) == read(".dat", content) == IDEAL


@pytest.mark.parametrize("suffix", SAMPLES)
def test_an_error_names_its_line(read, suffix):
    text = SAMPLES[suffix].replace("x*z", "x*w")
    line = text[: text.index("x*w")].count("\n") + 1
    with pytest.raises(gk.InputError, match=rf"ideal\{suffix}: line {line}: .*'w'"):
        read(suffix, text)


@pytest.mark.parametrize("suffix", SAMPLES)
def test_arguments_replace_declarations(read, suffix):
    found = read(suffix, SAMPLES[suffix], variables="x y z t", order="lex", characteristic=7)
    assert found == gk.Ideal(["x^2*y + z", "x*z - 1"], "x y z t", "lex", 7)


def test_the_format_can_be_given(read):
    assert read(".ms", "x\n0\nx^2\n", format="plain") == gk.Ideal(["x", "x^2"])
    with pytest.raises(gk.InputError, match="unknown format"):
        read(".ms", "x", format="maple")


def test_plain_text_reads_back(read):
    ideal = gk.Ideal(["-λ^2 + e", "-e"], "λ, e", "ws(2,3)", 5)
    assert read(".txt", plain_text(ideal)) == ideal
    assert read(".txt", "x^2\n - y,\n\nx*y +\n1;") == gk.Ideal(["x^2 - y", "x*y + 1"])


SINGULAR = [
    'LIB "ring.lib"; option(redSB); ring r=0,(x,y,z),(c,Ds); ideal i=-2x2y+1/3z,(x-y)**2/(4),x2^3;',
    "int n=3; ring r=(32003),x(1..n),lp; poly f=x(1)-x(3)^n; ideal i=f^2,-x(2)/2; ideal g=std(i);",
    "ring r=0,(a(2..1)(0..1),e),(wp(1,2),ds(3)); ideal i=ideal(a(2)(1)+a(1)(0)+a(2)(0)^2,e3-e+1);",
    "ring r=QQ[x,y,xy]; ideal i=xy-x*y+y^2,123456789012345678901234567890*x; dim(std(i));",
]
MACAULAY2 = [
    "R = QQ[x,y,z,MonomialOrder=>RevLex,Global=>false]; I = ideal((1+x+y+z)^3)",
    'R = QQ[a..d, MonomialOrder => Lex]; I = ideal "a2b-3cd+d5,2b"',
    "n = 3\nkk = ZZ/101\nR = kk[x_1..x_n]\nf = x_1 -\n x_3^n\n"
    "L = {f^2, 2*x_2^2}\nI = ideal L\nG = gb I",
    "R = QQ[m_(1,1)..m_(2,2), MonomialOrder=>{Lex=>1,2}]; I = ideal((1+m_(1,2)+m_(2,1)+m_(2,2))^3)",
    "R = (ZZ/7)[x,y,z,Degrees=>{1,2,3}]; I = ideal((1+x+y+z)^3/2)",
    "R = QQ[x,y,z,MonomialOrder=>GLex]; I = ideal(2*x^2-3*(1+x+y+z)^3)",
    "R = QQ[u..w,MonomialOrder=>{Weights=>{3:-1}},Global=>false]; I = ideal((1+u+v+w)^3)",
    "R = QQ[x,y,z,MonomialOrder=>{Weights=>{-1,-2,-3},Lex},Global=>false]; I=ideal((1+x+y+z)^4)",
    "R = QQ[x,y,z,MonomialOrder=>{Weights=>{2,1,3},Lex}]; I = ideal((1+x+y+z)^4)",
]


def assert_same_terms(ideal, printed):
    """`printed` has a line `generator coefficient exponents` for each term, greatest first."""
    prime, ours = ideal.characteristic, []
    for number, generator in enumerate(ideal):
        terms = generator.terms()
        ours += [(number, terms[m], m) for m in sorted(terms, key=ideal.ring._rank, reverse=True)]
    theirs = []
    for line in printed.replace(",", " ").splitlines():
        number, coefficient, *exponents = line.split()
        value = gk.Ring("t", characteristic=prime)(coefficient).evaluate({"t": 0})
        theirs.append((int(number), value, tuple(map(int, exponents))))
    assert ours == theirs


@pytest.mark.parametrize("text", SINGULAR)
def test_singular_reads_the_same_terms_in_the_same_order(read, text):
    program = gk.backends.get_backend(require("singular")).location()
    listing = """print("@"); int k; int j; for (k=1; k<=ncols(i); k++) {
        for (j=1; j<=size(i[k]); j++) {
        print(string(k-1)+" "+string(leadcoef(i[k][j]))+" "+string(leadexp(i[k][j]))); } } quit;"""
    printed = subprocess.check_output([program, "-q"], input=text + listing, text=True, timeout=60)
    assert_same_terms(read(".sing", text), printed.partition("@\n")[2])


def test_macaulay2_reads_the_same_terms_in_the_same_order(read, tmp_path):
    program = gk.backends.get_backend(require("macaulay2")).location()
    listing = """
        scan(numgens I, k -> scan(listForm I_k, (e, q) ->
        print demark(" ", apply({k, q} | e, toString)))); print "@";
        scan({"x", "y", "z"}, s -> getSymbol s <- getSymbol s);\n"""
    (tmp_path / "all.m2").write_text("".join(text + listing for text in MACAULAY2))
    printed = subprocess.check_output([program, "--script", tmp_path / "all.m2"], text=True)
    for text, part in zip(MACAULAY2, printed.split("@\n")[:-1], strict=True):
        assert_same_terms(read(".m2", text), part)


def test_indexed_variables_get_plain_names(read):
    assert read(".sing", "ring r=0,(x(1..2),a(-1,2)),dp; ideal i=x(2)*a(-1,2);") == gk.Ideal(
        "x_2*a_m1_2", "x_1, x_2, a_m1_2"
    )


def test_one_of_several_ideals_is_chosen_by_name(read):
    text = "ring r=0,(x,y),dp; ideal i=x2; ideal j=i,y; ideal k=radical(i);"
    assert read(".sing", text, name="j") == gk.Ideal("x^2, y")
    with pytest.raises(gk.InputError, match="the ideals i, j, k"):
        read(".sing", text)
    with pytest.raises(gk.InputError, match="'radical'"):
        read(".sing", text, name="k")


RING = "ring r=0,(x,y),dp;\n"
RECORD = "<INTPS><vars>x</vars>\n{}<basis><poly>x</poly></basis></INTPS>"


@pytest.mark.parametrize(
    ("suffix", "text", "message"),
    [
        (".sing", "ring r=(0,a),x,dp; ideal i=a*x;", "line 1: .*no parameters"),
        (".sing", "ring r=integer,x,dp; ideal i=2x;", "line 1: the field"),
        (".sing", "ring r=4,x,dp; ideal i=x;", "line 1: .*prime"),
        (".sing", "ring r=0,(x,y),(a(1,2),dp); ideal i=x;", "line 1: .*no order"),
        (".sing", "ring r=0,x(1..999999999),dp; ideal i=1;", "line 1: .*limit"),
        (".sing", RING + "qring q=std(x2); ideal i=y;", "line 2: quotient"),
        (".sing", RING + "ideal i=x;\ni=i,y;", "line 3: .*may change"),
        (".sing", RING + "ideal i=x;\ni[2]=y;", "line 3: .*may change"),
        (".sing", RING + "ideal i=x;\nideal i=y;", "line 3: .*assigned again"),
        (".sing", RING + 'ideal i=x; execute("i=y");', "line 2: .*may change"),
        (".sing", RING + "ideal i=x; ring s=0,z,dp;", "line 2: .*second ring"),
        (".sing", RING + "ideal i=x;\n+y;", "line 3: the semicolon"),
        (".sing", RING + "ideal i=2x^2;", "line 2: Singular raises all of '2x'"),
        (".sing", RING + "ideal i=xy^2;", "line 2: Singular raises all of 'xy'"),
        (".sing", RING + "ideal i=(1+2)/2*x;", "line 2: Singular may round"),
        (".sing", RING + "ideal i=x/2/3;", "line 2: Singular reads"),
        (".sing", RING + "ideal i=x^2/3;", "line 2: an exponent"),
        (".sing", RING + "ideal i=x2/x;", "line 2: only division"),
        (".sing", RING + "ideal i=0.5*x;", "line 2: a decimal"),
        (".sing", RING + "def xy=2; ideal i=xy;", "line 2: the value of xy"),
        (".sing", RING + "poly f=x2+y3; ideal i=jacob(f);", "line 2: 'jacob'"),
        (".sing", RING + "ideal i=(x,\ny;", r"line 2: this \( is never closed"),
        (".sing", RING + "ideal i=x,y2", "line 2: no semicolon"),
        (".m2", "R=QQ[e]\nI=ideal(2e-1)", "line 2: Macaulay2 reads 2e-1"),
        (".m2", "R=QQ[x]/(x^2)\nI=ideal(x)", "line 1: quotient"),
        (".m2", "R=QQ[x,y]\nS=R/(x^2)\nI=ideal(y)", "line 2: quotient"),
        (".m2", "R=QQ[a][x]\nI=ideal(x)", "line 1: .*no parameters"),
        (".m2", "R=ZZ[x]\nI=ideal(2*x)", "line 1: a ring is read"),
        (".m2", "R=QQ[x,y,SkewCommutative=>true]\nI=ideal(x)", "line 1: the option"),
        (".m2", "R=QQ[x,y,MonomialOrder=>Eliminate 1]\nI=ideal(x)", "line 1: .*order="),
        (".m2", "R=QQ[x,y]\nI=ideal(x)\nI=I+ideal(y)", "line 3: .*assigned again"),
        (".m2", "R=QQ[x,y]\nx=y\nI=ideal(x)", "line 2: .*assigned again"),
        (".m2", "R=QQ[x,y]\nf=x\n+y\nI=ideal(f)", "line 3: .*new statement"),
        (".m2", "R=QQ[x,y]\nI=ideal(x)*ideal(y)", "line 2: 'ideal'"),
        (".m2", "R=QQ[x,y]\nI=ideal(x)\nJ=I+ideal(y)", "the ideals I, J"),
        (".m2", "R=QQ[x,y]\nI=ideal(1/2x)", "line 2: an operator"),
        (".m2", "R=QQ[x,y]\nI=ideal(x2)", "line 2: 'x2'"),
        (".ms", "x,y\n0\nx-1\ny-1", "line 4: an operator or a comma"),
        (".ms", "x,y\nx-1,\ny-1", "line 2: the characteristic"),
        (".xml", '<!DOCTYPE a [<!ENTITY b "x">]>' + RECORD.format(""), "line 1: a DOCTYPE"),
        (".xml", RECORD.format("&b;"), "line 2: bad XML"),
        (".xml", RECORD.format("<parameters>a</parameters>"), "line 2: .*parameters"),
        (".xml", RECORD.format("<relations>x</relations>"), "line 2: the element"),
        (".txt", "x - 1,\ny\nz", "line 2: .*comma"),
        (".txt", "x\ny - 0,5", "line 2: is this a decimal comma"),
        (".txt", "x\norder: best", "line 2: unknown order"),
        (".txt", "x\n\ny +\n# remark\n?", "line 5: unexpected character"),
        (".txt", "# nothing", "no generators"),
    ],
)
def test_what_might_mean_something_else_is_refused(read, suffix, text, message):
    with pytest.raises(gk.InputError, match=message):
        read(suffix, text)


def test_a_modular_record(read):
    assert read(".xml", RECORD.format("<basedomain>GF(7)</basedomain>")).characteristic == 7


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "baseline.json"
    write_text(path, "old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(gk.InputError, match="No space left"):
        write_text(path, "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
