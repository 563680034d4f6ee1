import os

import pytest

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


RECORD = "<INTPS><vars>x</vars>\n{}<basis><poly>x</poly></basis></INTPS>"


@pytest.mark.parametrize(
    ("suffix", "text", "message"),
    [
        (".ms", "x,y\n0\nx-1\ny-1", "line 4: an operator or a comma"),
        (".ms", "x,y\nx-1,\ny-1", "line 2: the characteristic"),
        (".xml", '<!DOCTYPE a [<!ENTITY b "x">]>' + RECORD.format(""), "line 1: a DOCTYPE"),
        (".xml", RECORD.format("&b;"), "line 2: bad XML"),
        (".xml", RECORD.format("<parameters>x</parameters>"), "line 2: x cannot be a variable"),
        (".txt", "x\nfield: R", "line 2: unknown field"),
        (".txt", "characteristic: 0\nfield: GF(7)\nx", "line 2: .*the characteristic 0"),
        (".txt", "version: 3\nx", "line 1: .*newer germkit"),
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


FIELDS = [
    {"parameters": "a, b"},
    {"parameters": "i, a", "characteristic": 7},
    {"parameters": "a", "field": "Q(sqrt(2), pi)"},
    {"field": "Q[a]/(a^3 - a - 1)"},
    {"field": "GF(7)(a: a^2 + 1)"},
]


@pytest.mark.parametrize("field", FIELDS)
def test_plain_text_reads_back_over_every_field(read, field):
    ideal = gk.Ideal(["-x/(a + 1) + y", "a^5*y"], "y, x", "ds", **field)
    assert plain_text(ideal).startswith("version: 2\n")
    assert read(".txt", plain_text(ideal)) == ideal


def test_plain_text_finds_the_field_and_tells_parameters_from_variables(read):
    assert read(".txt", "x - sqrt(2)\ny - sqrt(3)") == gk.Ideal("x - sqrt(2), y - sqrt(3)")
    assert read(".txt", "parameters: a\nx/a - y") == gk.Ideal("x/a - y", "x y", parameters="a")
    assert read(".txt", "field: Q(i)\ni^2*x") == gk.Ideal("-x", field="Q(i)")


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        (".xml", "<INTPS><vars>x</vars><parameters>a</parameters>"
                 "<basis><poly>x^2/(a-1)+a</poly></basis></INTPS>"),
        (".sing", "ring r=(0,a),x,dp; ideal i=x2/(a-1)+a;"),
        (".m2", "R=frac(QQ[a])[x]; I=ideal(1/(a-1)*x^2+a)"),
    ],
)  # fmt: skip
def test_parameters_in_every_format(read, suffix, text):
    assert read(suffix, text) == read(".dat", text) == gk.Ideal("x^2/(a - 1) + a", parameters="a")
    assert read(suffix, text, characteristic=7).ring.field == "GF(7)(a)"


def test_a_minimal_polynomial_in_either_language(read):
    expected = gk.Ideal("x - w", field="Q[w]/(w^2 + w + 1)")
    assert read(".sing", "ring r=(0,w),x,dp; minpoly=w2+w+1; ideal i=x-w4;") == expected
    assert read(".m2", "K=toField(QQ[w]/(w^2+w+1)); R=K[x]; I=ideal(x-w^4)") == expected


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
