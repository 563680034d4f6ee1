"""Random Singular and Macaulay2 files that end with an ideal `I`. Not all of them are valid."""

import re

# A grammar gives each <symbol> its choices. The first is taken once the depth is used up.
_SHARED = {
    "var": ["x", "y", "z"],
    "small": ["2", "0", "1", "3"],
    "sign": ["+", "- ", " + ", " - ", "+\n", " -\n  ", "+ -", "- - "],
}
SINGULAR = _SHARED | {
    "file": ["<ring> int n=<int>; poly f=<poly>; ideal I=<ideals>; ideal J=<ideals>;\n"
             "matrix M[2][3]=<poly>,<var>,<term>,<var>,<term>; <step> <step> <last>"],
    "ring": ["ring r=<field>,(x,y,z),<order>;", "ring r=<field>,(z,w(1..2),x,y),<any>;"],
    "field": ["0", "0", "7", "32003", "QQ", "(2)"],
    "any": ["dp", "lp", "Dp", "ds", "ls", "Ds", "(c,dp)", "(lp(2),dp)", "(ds(1),Dp,C)"],
    "order": ["<any>", "<any>", "wp(1,2,3)", "Ws(3,1,2)", "(Wp(2,1),ls(1))", "ws(2,2,1)"],
    "int": ["<small>", "5", "<small><sign><small>", "<int>*<int>", "(<int>)^<small>", "- <small>",
            "12 div <small>", "17%5", "6 / <small>", "65536", "2147483647", "nvars(basering)"],
    "number": ["<small>", "3/4", "5/3", "n", "(<int>)", "2147483648", "bigint(<int>)^3",
               "number(<int>)"],
    "atom": ["<var>", "<var>", "<number>", "x2y", "3xz2", "2/3y", "z3", "(<poly>)", "var(2)"],
    "term": ["<atom>", "<atom>*<term>", "<var>^<small>", " -<atom>", "<term>/(<number>)",
             "<atom>*<atom>", "(<atom>)**2", "<atom>^2", "<atom>/<number>", "<term> / 3"],
    "poly": ["<term>", "<term><sign><poly>", "<term><sign><term>", "<term> /* ; */<sign><term>",
             "x^2+3/4*x*y-2*z+y^3*z-x+5*z^2-y+1/3-x*x+7"],
    "value": ["f", "<poly>", "<value>*f", "diff(<value>,<var>)", "subst(<value>,<var>,<poly>)",
              "subst(f,x,y,y,<term>)", "I[<small>]", "J[ncols(J)]", "M[2,<small>]", "det(<square>)",
              "trace(<square>)", "homog(f+<poly>,<var>)", "jet(f,<small>)", "lead(f)", "f[2]",
              "size(<ideal>)*x", "size(<term>)", "ideal(<ideal>)[2]"],
    "ideals": ["<poly>", "<poly>,<poly>", "<term>, // a; b\n<ideals>", "(<poly>,<var>),0,<var>"],
    "ideal": ["I", "J", "ideal(<value>,<var>)", "jacob(f)", "maxideal(<small>)", "<ideal>+<ideal>",
              "(<ideal>)*J", "(<ideal>)^<small>", "<ideal>+<term>", "f*<ideal>", "<var>+J",
              "minor(<matrix>,<small>)", "ideal(<matrix>)", "subst(<ideal>,<var>,<poly>)",
              "diff(<ideal>,<var>)", "homog(<ideal>,z)", "jet(<ideal>,2)", "lead(<ideal>)",
              "simplify(<ideal>,2)", "J*<atom>"],
    "square": ["M*transpose(M)", "jacob(jacob(f))", "matrix(J,2,2)", "<square><sign><atom>",
               "<atom>*M*transpose(M)+<square>*<atom>"],
    "matrix": ["M", "<square>", "jacob(<ideal>)", "transpose(<matrix>)", "<atom>*M", "M-2*M",
               "matrix(<ideal>)", "diff(M,<var>)", "subst(M,x,<term>)"],
    "step": ["", "f=<value>;", "J=<ideal>;", "I=I,<value>;", "J[<small>]=<value>;", "n=n+1;",
             "M[1,<small>]=<value>;", "M=<ideals>;", "poly f=<poly>;", "size(J);", "n++;",
             "def K=<ideal>; J=K;", "map m=r,<poly>,x,<term>; J=m(J);", "if (n>1) {f=f+1;}",
             "poly g,h=<value>,<poly>; f=g-h;", "list L=f,J; J=L[2],L[1];", 'print("f=0;");',
             "ring s=0,(z,y,x),<any>; ideal K=fetch(r,J); setring r; J=imap(s,K);"],
    "last": ["I=<ideal>;", "I=<ideal>,<value>;", "I=<matrix>;", "I=I,J,f;", "I=<value>,J[1..2];"],
}  # fmt: skip
MACAULAY2 = _SHARED | {
    "file": ["<ring>\nn=<int>; f=x+<poly>\nI=ideal(y,<poly>); J=ideal(<poly>,<poly>,z)\n"
             "M=matrix{{<poly>,<var>,<term>},{<var>,<term>,0}}\n<step>\n<step>\nI=<ideal>"],
    "ring": ["R=<field>[x,y,z<order>]", "R=<field>[z,w_1..w_2,x..y<any>]"],
    "field": ["QQ", "QQ", "ZZ/7", "(ZZ/32003)", "ZZ/2"],
    "any": ["", "", ",MonomialOrder=>Lex", ",MonomialOrder=>GLex", ",MonomialOrder=>{Lex=>2,1}",
            ",MonomialOrder=>{1,GRevLex=>2}", ",MonomialOrder=>RevLex,Global=>false"],
    "order": ["<any>", "<any>", ",Degrees=>{2,1,3}", ",MonomialOrder=>{Weights=>{3:2},Lex}",
              ",Weights=>{1,3,2},MonomialOrder=>Lex", ",MonomialOrder=>{GRevLex=>{2,3}}",
              ",MonomialOrder=>{Weights=>{-1,-1,-1}},Global=>false"],
    "int": ["<small>", "5", "<small><sign><small>", "<int>*<int>", "(<int>)^<small>", "- <small>",
            "-7//<small>", "(-17)%5", "2147483647", "numgens R"],
    "number": ["<small>", "3/4", "(5/3)", "(<int>)", "2^-1", "3_R"],
    "atom": ["<var>", "<var>", "<number>", "(<poly>)", "R_1"],
    "term": ["<atom>", "<atom>*<term>", "<atom>^<small>", " -<atom>", "<term>/<number>",
             "<atom>*<atom>", "<term>/-3"],
    "poly": ["<term>", "<term><sign><poly>", "<term><sign><term>", "<term> -* ; *- <sign><term>",
             "x^2+3/4*x*y-2*z+y^3*z-x+5*z^2-y+1/3-x*x+7"],
    "value": ["f", "y+<poly>", "<value>*f", "diff(<var>,<value>)", "sub(<value>,<var>=><poly>)",
              "sub(f,{x=>y,y=><term>})", "I_<small>", "(<ideal>)_<small>^2", "M_(1,<small>)", "n*x",
              "det(<square>)", "trace(<square>)", "homogenize(f,<var>)", "sum J_*", "last gens R",
              "product{f,<poly>}", "(flatten entries(<matrix>))#<small>", "numgens(<ideal>)*x"],
    "ideal": ["I", "J", "ideal(<value>,<var>)", "ideal{<value>}", "ideal f^2", "ideal vars R",
              "<ideal>+<ideal>", "<ideal>*J", "(<ideal>)^<small>", "<ideal>+<var>", "f*<ideal>",
              "minors(<small>,<matrix>)", "ideal(<matrix>)", "ideal jacobian I", "ideal(I,f,J)",
              "sub(<ideal>,<var>=><poly>)", "<monomial>", "<monomial>+<monomial>", "ideal(x..z)",
              "(<monomial>)^2", "<monomial>*<monomial>", 'ideal "x2y-3(y+z)2,2zf"',
              "ideal(J_*|{f})", "(map(R,R,(vars R)*f))(<ideal>)"],
    "monomial": ["monomialIdeal(<value>,<value>,<var>^2)", "monomialIdeal{x*y,z^2,<value>}"],
    "square": ["M*transpose M", "jacobian ideal jacobian ideal f", "M_{0,2}", "(<square>)^2",
               "<square><sign><var>", "diff(transpose vars R,diff(vars R,f))",
               "matrix{{1,2},{3,4}}*M_{1,0}", "genericSymmetricMatrix(R,2)"],
    "matrix": ["M", "<square>", "jacobian(<ideal>)", "transpose(<matrix>)", "<var>*M", "M-2*M",
               "gens(<ideal>)", "diff(<var>,M)", "sub(M,x=><term>)", "M|M^{1,0}", "M||-M",
               "diff(matrix{{x,y},{z,x}},M)", "genericSkewMatrix(R,3)", "genericMatrix(R,y,1,2)"],
    "step": ["", "f=<value>", "J=<ideal>;", "n=n+1", "M=<matrix>", "numgens J -- f=0", "y=<value>",
             "g_1=<value>; f=g_1-1", "L={f,<poly>}; J=ideal L", "if n>1 then f=f+1", "S=frac R",
             "S=QQ[y,x]; use R", "S=QQ[z,x,y]; K=ideal(x-y^2,z); use R; J=sub(K,R)", "S=QQ[x]",
             "S=R/ideal x", "S=R/ideal x; use R", "s=///\nf=0\n///", "h=t->t^2"],
}  # fmt: skip
# The same with a name `a` in the field.
SINGULAR_FIELDS = SINGULAR | {
    "ring": ["ring r=(<field>,a),(x,y,z),<any>;", "ring r=(0,a),(x,y,z),<any>; minpoly=a3-2;"],
    "field": ["0", "7"],
    "number": ["a", "(a+1)", "a2", "2/3a", "(1/(a-<small>))", "<small>", "n"],
    "atom": [*SINGULAR["atom"], "<number>", "2a2x", "xa", "2/3ay"],
}
MACAULAY2_FIELDS = MACAULAY2 | {
    "ring": ["R=frac(<field>[a])[x,y,z<any>]", "K=toField(QQ[a]/(a^3-2)); R=K[x,y,z<any>]",
             "K=frac(<field>[a,b]); R=K[x,y,z<any>]"],
    "field": ["QQ", "ZZ/7"],
    "number": ["a", "(a+1)", "a^-2", "(1/(a-<small>))", "<small>", "3/4"],
}  # fmt: skip


def random_script(grammar, random, symbol="file", depth=5):
    choices = grammar[symbol]
    choice = random.choice(choices) if depth > 0 else choices[0]
    return re.sub(
        r"<([a-z]+)>", lambda found: random_script(grammar, random, found[1], depth - 1), choice
    )
