"""A Singular file is read as Singular reads it, or refused with its line and the cause."""

import random

import pytest
from engine_readings import builds, disagreements, read_script, readable, singular_readings
from random_scripts import SINGULAR, SINGULAR_FIELDS, random_script

import germkit as gk

R = "ring r=0,(x,y,z),dp;\n"
LONG = "x^2+3/4*x*y-2*z+y^3*z-x+5*z^2-y+1/3-x*x+2147483647+1"
READ = [
    # Rings
    'LIB "ring.lib"; option(redSB); ring r=0,(x,y,z),(c,Ds); ideal I=-2x2y+1/3z,(x-y)**2/(4),x2^3;',
    "int n=3; ring r=(32003),x(1..n),lp; poly f=x(1)-x(3)^n; ideal I=f^2,-x(2)/2; ideal g=std(I);",
    "ring r=0,(a(2..1)(0..1),e),(wp(1,2),ds(3)); ideal I=ideal(a(2)(1)+a(1)(0)^2,e3-e+1,2e3);",
    "ring r=QQ[x,y,xy]; ideal I=xy-x*y+y^2,xy2,123456789012345678901234567890*x; dim(std(I));",
    "ring r; ideal I=x-32004y;",
    "ring r=(ZZ/7)[x,y]; ideal I=x/2+8/2y,99999999999999999999x;",
    "int n=2; intvec w=3,1,2; ring r=0,(x(0..n-1),t),wp(w); ideal I=x(0..1),x(n-1)*t;",
    "ring r=0,(x(-1..1),a(1,2),x),(dp(2),c,lp); ideal I=x(-1)*a(1,2)+x;",
    "int p=5; ring r=p,(p1,c,C),(c,dp); ideal I=6*p1+c*C;",
    # Fields
    "ring r=(0,a,b),(x,y),lp; number c=1/(a-b); ideal I=2a2x/a,x/(a+1),c*y,a2b*x,2/3a,jacob(a*x2);",
    "ring r=(7,a(1..2)),(x,y),ds; ideal J=a(1)*x,x,y/a(2); ideal I=J+J,subst(J,x,y/a(1));",
    "ring r=(0,p),(x,y),dp; minpoly=p2-p-1; ideal I=4*(p2x2-y2)-(1+2p)*x,x/p,p^5*y;",
    "ring r=(7,i),x,dp; poly f=x; minpoly=2i2+2; ideal I=i3*x,x/(i+1);",
    "ring r=0,(x,y),dp; poly f=x2-y; ring s=(0,I1),(y,x),dp; ideal I=I1*imap(r,f);",
    # Numbers and precedence
    R + "ideal I=-x^2,-2^2*x,x*-y^2,x- -y,x/2*3,x/ 2 /3,x2/3,x^2 /3,010*x^010,x0,0^0,x/(1/2);",
    R + "int n=6; ideal I=n/2*x,x/n,7 div 2*x,7%4*x,x*2147483647*2,2147483648*2*x,(3/4)^2;",
    R + "number c=2; bigint b=2; ideal I=c^70*x,b^70*x,1/c*y,bigint(100000)*100000*z;",
    R + f"ideal I={LONG},-{LONG};",
    R + f"poly g=y; poly x2=z; ideal I={LONG}+g,{LONG}+x2,{LONG}+2xy;",
    "ring r=7,(x(1..2)(0..1),y),dp; ideal I=(3/4)*x(1)(0)^2*y-x(2)(1)+1/2,2*x(01)(1),y*var(1);",
    # Names
    R + "def xy=2; poly z2=y; ideal I=xy,z2;",
    R + "ideal I=x; I=I,y; I[4]=z; I=I[4],I[1..2];",
    R + "poly f=x; poly g=f; f=y; poly f=z2; ideal I=f,g;",
    R + "poly f,g=x,y; poly h(1..2)=f+g,f-g; int a,b=1,2; ideal I=h(2),h(1..2),a*f+b*g;",
    R + "list L=x,ideal(y,z2); ideal I=L[2],L[1];",
    R + "ideal I=x; kill I; poly I=y; kill I; ideal I=z;",
    R + "poly f=x+2y+3z; ring s=7,(y,x),lp; ideal I=imap(r,f),fetch(r,f);",
    R + "ideal I=x; ring s=0,(a,b),ds; ideal I=a; setring r;",
    R + "ideal J=x2-y,z; ring s=0,t,dp; map m=r,t,t3; ideal I=m(J);",
    R + "def S=basering; ring s=0,a,dp; setring S; ideal I=y;",
    # Comments, strings, and what is passed over
    R + 'poly f=x; /* " */ f=f+y; // " ; f=0;\nstring s="; f=0; //"; ideal I=f /* // */ +z;',
    R + "// \\\n// f\nideal I=x;",
    R + "ideal I=x,y; int k; for (k=1; k<=2; k++) { print(I[k]); } I=I,z;",
    R + "proc twice(poly g) { ideal I=2*g; return(I); } ideal I=x; twice(y); kill twice;",
    R + "ideal I=x2+y,x; matrix T; ideal G=liftstd(I,T); list L=res(I,0); short=0;",
    # Algebra
    R + "poly f=x3+y7+xyz; ideal I=jacob(f),f;",
    R + "ideal J=x,0,2x,y+1; ideal I=J+ideal(z,3x),J*J,J^2,z*J,J+z,J+1,J^0;",
    "ring r=0,(x,y),ds; ideal J=x,1+y; ideal I=J+ideal(y),x;",
    R + "ideal I=maxideal(1),maxideal(3),maxideal(0),var(2)^nvars(basering);",
    R + "ideal J=x2+yz,xyz; ideal I=J+minor(jacob(J),2);",
    R + "matrix M[2][3]=x,y,z,1; M[2,3]=y2; ideal I=M,transpose(M),M*transpose(M)-x,M[1,2];",
    R + "poly f=x2y+z3; ideal I=det(jacob(jacob(f))),trace(matrix(jacob(f),2,2));",
    R + "poly f=x2+y+z+1; ideal I=subst(f,x,y,y,z),homog(f,z),diff(f,x),jet(f,1),lead(f),f[2];",
    R + "ideal J=x,0,y; ideal I=size(J),ncols(J)*x,J[3],simplify(J,2);",
    R + "ideal I=x2+y,xy; I=std(I); I=I+z;",
]
REFUSED = [
    ("ring r=(9,a),x,dp; ideal I=a*x;", "line 1: .*prime"),
    ("ring r=(complex,20,i),x,dp; ideal I=i*x;", "line 1: the field"),
    ("ring r=(0,x),(x,y),dp; ideal I=y;", "line 1: x cannot be a variable"),
    ("ring r=(0,a,b),x,dp;\nminpoly=a2+1; ideal I=a*x;", "line 2: .*exactly one parameter"),
    ("ring r=(0,a),x,dp;\nminpoly=a2-1; ideal I=a*x;", "line 2: .*(reducible|factor)"),
    ("ring r=(0,a),x,dp;\nminpoly=(a2+1)/a; ideal I=a*x;", "line 2: .*polynomial"),
    ("ring r=(0,a),x,dp; minpoly=a2+1;\nminpoly=a2+2; ideal I=a*x;", "line 2: .*one parameter"),
    ("ring r=(0,a),x,dp; poly f=x; minpoly=a2+1;\nideal I=f;", "line 2: 'f'"),
    ("ring r=(0,a),x,dp;\nideal I=subst(x/a,a,2);", "line 2: a variable is needed"),
    ("ring r=0,(a,x),dp; poly f=a*x; ring s=(0,a),x,dp;\nideal I=imap(r,f);", "line 2: a cannot"),
    ("ring r=integer,x,dp; ideal I=2x;", "line 1: the field"),
    ("ring r=ZZ/0,x,dp; ideal I=2x;", "line 1: the field"),
    ("ring r=4,x,dp; ideal I=x;", "line 1: .*prime"),
    ("ring r=0,(x,y),(a(1,2),dp); ideal I=x;", "line 1: .*no order"),
    ("ring r=0,x(1..999999999),dp; ideal I=1;", "line 1: .*limit"),
    ("ring r=0,(x(1),x_1),dp; ideal I=1;", "line 1: .*listed twice"),
    ("int n=2; ring r=0,(x,n),dp;\nideal I=n*x;", "line 2: n is declared twice"),
    ("ring r=0,(e,c,h,o),dp;\nideal I=echo;", "line 2: 'echo'"),
    ("ring r=0,x(1..2),dp;\nideal I=x_1;", "line 2: 'x_1'"),
    (R + "qring q=std(x2); ideal I=y;", "line 2: quotient"),
    (R + "ideal I=2x^2;", "line 2: Singular raises all of '2x'"),
    (R + "ideal I=xy^2;", "line 2: Singular raises all of 'xy'"),
    (R + "ideal I=x^2^3;", "line 2: two exponents"),
    (R + "ideal I=(1+2)/2*x;", "line 2: Singular may round"),
    (R + "ideal I=x/2/3;", "line 2: Singular reads"),
    (R + "ideal I=x^2/3;", "line 2: an exponent"),
    (R + "ideal I=(x2+y)/x;", "line 2: only division"),
    (R + "ideal I=0.5*x;", "line 2: a decimal"),
    (R + "ideal I=x,\n100000*100000*x;", "line 3: .*overflow"),
    (R + "ideal I=2^70*x;", "line 2: .*overflow"),
    (R + f"ideal I=2147483647+1+{LONG};", "line 2: .*overflow"),
    (R + "ideal I=(x,y)*z;", r"line 2: '\*' is not read for a sequence"),
    (R + "ideal J=x,y; ideal I=J+1/2;", "line 2: .*as to a matrix"),
    (R + "ideal J=x,y; ideal I=J-z;", "line 2: '-' is not read for an ideal"),
    (R + "matrix M[2][2]=x,y; ideal I=(x+y)*M+(x-y)*M;", "line 2: .*module"),
    (R + "ideal J=x,y; matrix M=J; ideal I=M;", "line 2: Singular drops the entries"),
    (R + "number c=x; ideal I=c;", "line 2: .*type number"),
    (R + "poly f=x;\npoly f=f+1; ideal I=f;", "line 3: f is used in its own declaration"),
    (R + "poly f,g=x,y;\nf,g=g,f; ideal I=g;", "line 3: .*may change g"),
    (R + "int I=2;\nideal I=x;", "line 3: I is already of the type int"),
    (R + "ideal J=std(ideal(x+y,y));\nideal I=J[1];", "line 3: .*that the engine chooses"),
    (R + "ideal J=minor(jacob(ideal(xy,yz)),2);\nideal I=J[1];", "line 3: .*their order"),
    ("ring r=0,x,ds; ideal J=std(ideal(x-x2));\nideal I=subst(J,x,1);", "line 2: .*chooses"),
    ("ring r=0,(x,z),wp(2,1);\nideal I=homog(x+1,z);", "line 2: .*weight"),
    (R + "ideal J=x2; ideal I=radical(J);", "line 2: 'radical'"),
    (R + "ideal I=x;\nif (1) { I=y; }", "line 3: .*may change I"),
    (R + "poly f=x;\nproc p() { f=y; }\nf=z; p(); ideal I=f;", "line 3: .*may change f"),
    (R + "matrix T[1][1]=x;\nliftstd(ideal(y),T); ideal I=T;", "line 3: .*may change T"),
    (R + "int n=1;\nn++; ideal I=x^n;", "line 3: .*may change n"),
    (R + "ideal I=x;\ndef S=other(); setring S; I=y; setring r;", "line 3: "),
    (R + 'ideal I=x; execute("I=y");', "line 2: .*may change"),
    (R + 'ideal I=x;\n< "more.sing";', "line 3: .*may change"),
    (R + "ideal I=x;\nif (1) { quit; } I=y;", "line 3: .*may change"),
    (R + "ideal I=x;\n+y;", "line 3: the semicolon"),
    (R + "ideal I=x // or \\\n+y\n;", "line 2: the backslash"),
    (R + "ideal I=x;\n/* I=y;", "line 3: this comment is never closed"),
    (R + "ideal I=(x,\ny;", r"line 2: this \( is never closed"),
    (R + "ideal I=x,y2", "line 2: no semicolon"),
    (R + "ideal I=maxideal(100000);", "line 2: .*limit"),
    (R + "ideal I=subst(x^100000,x,x+y+z+1);", "line 2: .*limit"),
    (R + "ideal I=" + "(" * 500 + "x" + ")" * 500 + ";", "line 2: .*limit"),
]


def assert_read_alike(texts, folder, least):
    for program in builds("singular", "Singular"):
        theirs = singular_readings(program, texts, folder)
        assert disagreements(texts, theirs, folder, ".sing") == []
        assert sum(reading is not None for reading in theirs) >= least


def test_the_table_is_read_as_singular_reads_it(tmp_path):
    assert_read_alike(READ, tmp_path, len(READ))


def test_random_files_are_read_as_singular_reads_them(tmp_path):
    texts = readable(
        (
            random_script(SINGULAR if n % 4 else SINGULAR_FIELDS, random.Random(n))
            for n in range(400)
        ),
        tmp_path,
        ".sing",
    )
    assert_read_alike(texts, tmp_path, 120)


@pytest.mark.parametrize(("text", "message"), REFUSED)
def test_what_singular_may_read_otherwise_is_refused(tmp_path, text, message):
    with pytest.raises(gk.InputError, match=message):
        read_script(text, tmp_path, ".sing")


def test_what_singular_rejects_but_has_one_meaning(tmp_path):
    text = "ring r=ZZ/2305843009213693951[a,b,c,d,e,f]; ideal I=+def,a^70000;"
    expected = gk.Ideal("d*e*f, a^70000", "a b c d e f", characteristic=2**61 - 1)
    assert read_script(text, tmp_path, ".sing") == expected


def test_the_file_ends_where_the_session_does(tmp_path):
    for end in ("quit;", "exit;", "$", "RETURN();"):
        assert read_script(f"{R}ideal I=x; {end} I=y;", tmp_path, ".sing") == gk.Ideal("x", "x y z")


def test_ideals_of_one_name_in_two_rings(tmp_path):
    path = tmp_path / "two.sing"
    path.write_text("ring r=0,x,dp; ideal i=x; ideal g=std(i); ring s=0,y,dp; ideal i=y;")
    with pytest.raises(gk.InputError, match="the ideals r::i, i: choose"):
        gk.read_ideal(path)
    assert [gk.read_ideal(path, name=name) for name in ("r::i", "i")] == [gk.Ideal(v) for v in "xy"]


def test_an_order_that_is_replaced_does_not_change_the_ideal(tmp_path):
    text = "ring r=0,(x,y),lp; ideal I=lead(x+y2);"
    assert read_script(text, tmp_path, ".sing", order="dp") == gk.Ideal("x", "x y")
    with pytest.raises(gk.InputError, match="depends on the ring's order"):
        read_script(text.replace("lp", "rp"), tmp_path, ".sing", order="dp")
