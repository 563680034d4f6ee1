"""A Macaulay2 file is read as Macaulay2 reads it, or refused with its line and the cause."""

import random

import pytest
from engine_readings import builds, disagreements, macaulay2_readings, read_script, readable
from random_scripts import MACAULAY2, MACAULAY2_FIELDS, random_script

import germkit as gk

R = "R=QQ[x,y,z]\n"
LONG = "x^2+3/4*x*y-2*z+y^3*z-x+5*z^2-y+1/3-x*x+7"
ORDERS = [
    "MonomialOrder=>RevLex,Global=>false",
    "MonomialOrder=>GLex",
    "MonomialOrder=>{Lex}",
    "MonomialOrder=>Lex=>1",
    "MonomialOrder=>{Lex=>1,2}",
    "MonomialOrder=>ProductOrder{1,2}",
    "MonomialOrder=>{GRevLex=>{1,2,3},Position=>Up}",
    "MonomialOrder=>{Weights=>{3:-1}},Global=>false",
    "MonomialOrder=>{Weights=>{-1,-2,-3},Lex},Global=>false",
    "MonomialOrder=>{Weights=>{2,1,3},Lex}",
    "Weights=>{2,1,3},MonomialOrder=>Lex",
    "Degrees=>{1,2,3}",
    "Degrees=>{1,2,3},MonomialOrder=>Lex,MonomialSize=>16",
]
READ = [
    # Rings
    *(f"R=QQ[x,y,z,{order}]; I=monomialIdeal(x+y^2+z^3,y^2+x*z)+ideal(x-1)" for order in ORDERS),
    "n = 3\nkk = ZZ/101\nR = kk[x_1..x_n]\nf = x_1 -\n x_3^n\nL = {f^2, 2*x_(n-1)^2}\nI = ideal L",
    "R = QQ[m_(1,1)..m_(2,2), p_{1,2}, u_v]; I = ideal(m_(1,2)+m_(2,1)*p_{1,2}, u_v, m _ (2,2))",
    "R = QQ[y..B, vars(0..1), {s,t}, symbol u]; I = ideal(A..B, a*t, u)",
    "R = GF 7[x]; I = ideal(8*x)",
    "R = ZZ/7[x]; I = ideal(x/2+1/2, (7/7)*x)",
    "QQ[x,y]; I = ideal x",
    # Fields
    "K=frac(QQ[a,b]); R=K[x,y]; I=ideal(a^-1*x,1/(a-b)*y,(a/b)*x+a)+ideal jacobian(a*x^2)",
    "A=ZZ/7[a_1,a_2]; R=(frac A)[x]; S=QQ[t]; use R; I=ideal(8*a_1*x-a_2/2)",
    "R=frac(QQ[a])[x,MonomialOrder=>Lex]; S=QQ[a,x]; I=ideal(a*x)",
    "K=toField(QQ[a]/(a^2-2)); R=K[x]; I=ideal(1/(a+1)*x,a^3*x)",
    "A=ZZ/7[i]/ideal(i^2+1); K=toField A; R=K[x]; I=ideal(i^3*x)",
    # Numbers and precedence
    R + "I=ideal(-x^2, x/2/3, x/-2*y, 2^-1*x, x*-y+z, -7//2*x, (-7)%3*x, 010*x, x+ +y, 0^0)",
    R + "I=ideal x^2 + y",
    R + "I=ideal(x+y)^2",
    R + "I=ideal x*y",
    R + f"I=ideal({LONG},-{LONG})",
    R + f"y=x+1; I=ideal({LONG})",
    R + 'n=2; f=x+1; I=ideal "x2y-3z,nf2,x(y+z)2 y"',
    R + "I=monomialIdeal(x^2 + y, y^3)",
    R + "I=monomialIdeal(3*x*y,x,z^2,y^3,y*z)*monomialIdeal(x,z)",
    R + 'I=monomialIdeal "x2,yz"',
    "R=QQ[x_1,x_2,y]; y=x_1; x_2=x_1^2; I=ideal((3/4)*x_1^2-(1/2),2*x_01,2*x_2,2*y)",
    # Names
    R + "I=ideal(x)\nI=I+ideal(y)\nx=z^2\nI=I*ideal(x,1)",
    R + "f_1=x; f_2=y; f_1=f_1*f_2; I=ideal(f_1,f_2)",
    R + "S=QQ[z,x,MonomialOrder=>Lex]; I=ideal(x+z)",
    R + "S=QQ[z,x]; I=ideal y",
    R + "S=QQ[z,x]; use R; I=ideal x",
    R + "S=QQ[z,x]; T=R; I=ideal x",
    R + "S=QQ[z,x]; T:=R; I=ideal x",
    R + "f=x; S=QQ[f,w]; I=ideal(x*w)",
    R + "f=x+2*y+3*z; S=ZZ/7[z,x]; I=ideal sub(f,S)",
    R + "J=ideal(x^2-y,z); S=QQ[t]; m=map(S,R,{t,t^3,1}); I=m J",
    R + "I=ideal x; S=R/I; dim S",
    R + "S=R/ideal x^2; T=QQ[x,y]; I=ideal(x,y)",
    R + "dim(R/ideal x); J=radical ideal x^2; h=random(1,R); I=ideal y",
    # Comments, strings, and what is passed over
    R + 'f=x -* " *- + y; s="; f=0 --"; -- "\nt=///\nf=0 " ///\nI=ideal(f\n+z)',
    R + "f=x+ -* one\ntwo *- y\ntime I=ideal f",
    R + "I=ideal x; for i from 1 to 2 do i; g=t->(I:=ideal t; I); g y; if true then\nh=1",
    # Algebra
    R + "f=x^3+y^7+x*y*z; I=ideal jacobian ideal f + f",
    R + "J=ideal(x,0,y+1); I=ideal(J*J,J^2,z*J,J^0,J_2,numgens J*x,R_1,1_R)",
    R + "J=ideal(x^2+y*z,x*y*z); I=J+minors(2,jacobian J)",
    "R=QQ[a..l]; I=minors(2,genericMatrix(R,a,3,4))+minors(3,genericMatrix(R,4,3))",
    "R=QQ[a..l]; I=ideal(det genericSymmetricMatrix(R,b,3),det genericSkewMatrix(R,4))",
    R + "M=matrix{{x..z},{1,0,y}}; I=ideal M+ideal(M*transpose M-x)+M_(0,1)+ideal(M_{2}|M_{0})",
    R + "f=x^2*y+z^3; I=ideal(det diff(transpose vars R,diff(vars R,f)),diff(x,f))",
    R + "f=x^2+y+z+1; I=ideal(sub(f,{x=>y,y=>z}),sub(f,x=>1/2),homogenize(f,z))",
    R + "L=flatten entries(matrix{{1,2,3},{4,5,6}}*transpose vars R); I=ideal(L#-1,sum L,#L)",
    R + "I=ideal(x^2+y,x*y); I=trim I; I=ideal gens gb I+z",
]
REFUSED = [
    ("R=QQ[a][x]\nI=ideal(a*x)", "line 1: .*frac"),
    ("A=QQ[a]/(a^2-2)\nR=A[x]\nI=ideal(a*x)", "line [12]: .*quotient ring"),
    ("K=toField(QQ[a]/(a^2-1))\nR=K[x]\nI=ideal(x)", "line 2: .*(reducible|factor)"),
    ("R=frac(QQ[a])[x]\nI=ideal(a)", "line 2: .*lies in ZZ or the field"),
    ("R=frac(QQ[a])[x]\nI=ideal(x/a)", "line 2: only division"),
    ("K=frac(QQ[a]); a=2; R=K[x]\nI=ideal(a*x)", "line 2: .*another value"),
    ("R=QQ[x]/(x^2)\nI=ideal(x)", "line 1: quotient"),
    ("R=ZZ[x]\nI=ideal(2*x)", "line 1: a ring is read"),
    ("R=ZZ/0[x]\nI=ideal(2*x)", "line 1: .*not read"),
    ("R=QQ[x,y,SkewCommutative=>true]\nI=ideal(x)", "line 1: the option"),
    ("R=QQ[x,y,MonomialOrder=>Eliminate 1]\nI=ideal(x)", "line 1: .*order="),
    ("R=QQ[x,y,Degrees=>{1,2}]\nI=ideal homogenize(y+1,x)", "line 2: .*Degrees"),
    ("R=QQ[e]\nI=ideal(2e-1)", "line 2: .*2e-1"),
    ("R=QQ[p1]\nI=ideal(p1+2p1)", "line 2: .*2p1"),
    ("R=QQ[x1]\nI=ideal(x1+0x1)", "line 2: .*another base"),
    ("R=QQ[x_(1,2)]\nI=ideal(x_1_2)", "line 2: '_' is not read"),
    ("R=QQ[a,b]\nK=GF 4\nI=ideal(a)", "line 2: .*prime"),
    (R + "S=R/(x^2)\nI=ideal(y)", "line 2: quotient"),
    (R + "S=frac R\nI=ideal(y)", "line 2: .*numbers of a field"),
    (R + "S=newRing(R,MonomialOrder=>Lex)\nI=ideal(y)", "line 2: 'newRing'"),
    (R + "(S,m)=flattenRing(R/ideal x)\nI=ideal(y)", "line 2: .*may change the ring"),
    (R + "S=QQ[x]; I=ideal(x,y)", "line 2: this mixes two rings"),
    (R + "I=ideal(2)", "line 2: .*lies in ZZ"),
    (R + "I=ideal sub(x,{x=>1,y=>2,z=>3})", "line 2: .*out of the ring"),
    (R + "I=ideal(x^2/x)", "line 2: only division"),
    (R + "I=ideal(1/2x)", "line 2: an operator"),
    (R + "I=ideal(x y)", "line 2: an operator"),
    (R + "I=ideal((x+1)(x-1))", "line 2: an operator"),
    (R + "I=ideal(x2)", "line 2: 'x2'"),
    (R + "I=ideal(x,y)^2", r"line 2: '\^' is not read for a sequence"),
    (R + "I=ideal(x^2^3)", "line 2: two exponents"),
    (R + "J=ideal(x^2+y,x*y); I=monomialIdeal J", "line 2: the leading ideal"),
    (R + "J=ideal(x^2+y,x^2+1); I=homogenize(J,z)", "line 2: 'homogenize' is not read"),
    (R + "J=trim ideal(x+y,y)\nI=ideal J_0", "line 3: .*that the engine chooses"),
    (R + "f=x\n+y\nI=ideal(f)", "line 3: .*new statement"),
    (R + "f=x -* one\ntwo *- *y\nI=ideal(f)", "line 2: a statement goes on"),
    (R + "f=x\nf+=y\nI=ideal f", "line 3: .*may change f"),
    (R + "f=x\ng=f=y\nI=ideal f", "line 3: .*may change f"),
    (R + "f=x\n(f,g)=(y,z)\nI=ideal f", "line 3: .*may change f"),
    (R + "g=()->(f=y)\nf=x; g()\nI=ideal f", "line 2: .*may change f"),
    (R + "f_1=x\nfor i from 1 to 2 do f_i=y\nI=ideal f_1", "line 3: .*may change f"),
    (R + "I=ideal x\nRingElement+RingElement:=(f,g)->f", "line 3: .*what an operator does"),
    (R + 'I=ideal x\nload "more.m2"', "line 3: .*may change"),
    (R + "I=ideal x\nrestart\n" + R + "I=ideal y", "line 3: .*another session"),
    (R + "I=(ideal vars R)^100000", "line 2: .*limit"),
    (R + "I=ideal" + "(" * 500 + "x" + ")" * 500, "line 2: .*limit"),
]


def test_the_table_and_random_files_are_read_as_macaulay2_reads_them(tmp_path):
    drawn = (
        random_script(MACAULAY2 if n % 4 else MACAULAY2_FIELDS, random.Random(n))
        for n in range(250)
    )
    texts = READ + readable(drawn, tmp_path, ".m2")
    for program in builds("macaulay2", "M2"):
        theirs = macaulay2_readings(program, texts, tmp_path)
        assert disagreements(texts, theirs, tmp_path, ".m2") == []
        assert [text for text, reading in zip(READ, theirs, strict=False) if not reading] == []
        assert sum(reading is not None for reading in theirs) >= len(READ) + 80


@pytest.mark.parametrize(("text", "message"), REFUSED)
def test_what_macaulay2_may_read_otherwise_is_refused(tmp_path, text, message):
    with pytest.raises(gk.InputError, match=message):
        read_script(text, tmp_path, ".m2")


def test_what_macaulay2_rejects_but_has_one_meaning(tmp_path):
    text = "R=QQ[x1..x2,gamma]; I=ideal(2x1^2*x2-3(x1+gamma))"
    expected = gk.Ideal("2*x1^2*x2 - 3*x1 - 3*gamma", "x1 x2 gamma")
    assert read_script(text, tmp_path, ".m2") == expected


@pytest.mark.parametrize(
    "rest",
    [
        "I=ideal x\nend\nI=ideal(y",
        "I=ideal x\nrestart",
        "ideal x",
        "I=ideal x; G=gb I; J=ideal gens G; K=trim I; M=jacobian I; d=dim I; S=R/I",
    ],
)
def test_the_only_ideal_needs_no_name(tmp_path, rest):
    assert read_script(f"restart\n{R}{rest}", tmp_path, ".m2", name=None) == gk.Ideal("x", "x y z")


@pytest.mark.parametrize("other", ["I+ideal y", "radical I", "minors(1,vars R)", "(map(R,R))^2 I"])
def test_another_ideal_is_not_passed_over(tmp_path, other):
    with pytest.raises(gk.InputError, match="the ideals I, J"):
        read_script(f"{R}I=ideal x\nJ={other}", tmp_path, ".m2", name=None)
