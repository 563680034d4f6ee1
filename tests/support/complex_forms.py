"""Arnold's complex normal forms, series by series: name, formula, Milnor number, modality."""


def plane_forms():
    for n in range(4, 9):
        yield f"D{n}", f"x^2*y + y^{n - 1}", n, 0
    for k in (1, 2, 3, 4):
        yield f"E{6 * k}", f"x^3 + y^{3 * k + 1} + x*y^{2 * k + 1}", 6 * k, k - 1
        yield f"E{6 * k + 1}", f"x^3 + x*y^{2 * k + 1} + y^{3 * k + 2}", 6 * k + 1, k - 1
        yield f"E{6 * k + 2}", f"x^3 + y^{3 * k + 2} + x*y^{2 * k + 2}", 6 * k + 2, k - 1
    yield "J10", "x^3 + x*y^4", 10, 1
    yield "X9", "x^4 + 3*x^2*y^2 + y^4", 9, 1
    yield "T2,3,8", "x^3 + x^2*y^2 + y^8", 12, 1
    yield "T2,4,7", "x^4 + x^2*y^2 + y^7", 12, 1
    yield "T2,5,8", "x^8 + x^2*y^2 + y^5", 14, 1
    yield "T2,6,6", "(x^2 + y^2)^2 + x^6", 13, 1
    yield "N16", "x^5 + y^5 + x^3*y^3", 16, 3
    for k in (1, 2):
        for i in (0, 1, 2, 3):
            form = f"x^3 + x^2*y^{k + 2} + y^{3 * k + 6 + i}"
            yield f"J{k + 2},{i}", form, 6 * k + 10 + i, k + 1
            form = f"y*(x^3 + x^2*y^{k + 1} + y^{3 * k + 3 + i})"
            yield f"Z{k},{i}", form, 6 * k + 9 + i, k + 1
            form = f"x^4 + x^2*y^{2 * k + 1} + y^{4 * k + 2 + i}"
            yield f"W{k},{i}", form, 12 * k + 3 + i, 3 * k - 1
        for q in (1, 2):
            square = f"(x^2 + y^{2 * k + 1})^2"
            odd, even = f"{square} + x*y^{3 * k + 1 + q}", f"{square} + x^2*y^{2 * k + 1 + q}"
            yield f"W#{k},{2 * q - 1}", odd, 12 * k + 2 + 2 * q, 3 * k - 1
            yield f"W#{k},{2 * q}", even, 12 * k + 3 + 2 * q, 3 * k - 1
        yield f"Z{6 * k + 5}", f"x^3*y + y^{3 * k + 2}", 6 * k + 5, k
        yield f"Z{6 * k + 6}", f"x^3*y + x*y^{2 * k + 2}", 6 * k + 6, k
        yield f"Z{6 * k + 7}", f"x^3*y + y^{3 * k + 3}", 6 * k + 7, k
        yield f"W{12 * k}", f"x^4 + y^{4 * k + 1}", 12 * k, 3 * k - 2
        yield f"W{12 * k + 1}", f"x^4 + x*y^{3 * k + 1}", 12 * k + 1, 3 * k - 2
        yield f"W{12 * k + 5}", f"x^4 + x*y^{3 * k + 2}", 12 * k + 5, 3 * k - 1
        yield f"W{12 * k + 6}", f"x^4 + y^{4 * k + 3}", 12 * k + 6, 3 * k - 1
    yield "X2,0", "x^4 + y^8", 21, 4
    yield "X2,3", "x^4 + x^2*y^4 + y^11", 24, 4
    yield "Y^2_2,1", "((x + y^2)^2 + y^5)*(x^2 + y^6)", 24, 4
    yield "Z^2_23", "(x + y^2)*(x^3 + y^7)", 23, 4
    yield "Z^2_1,0", "(x + y^2)*(x^3 + y^9)", 27, 5
    yield "Z^2_1,1", "(x + y^2)*(x^3 + x^2*y^3 + y^10)", 28, 5
    yield "N", "x^5 + y^6", 20, None


def space_forms():
    yield "P8", "x^3 + y^3 + z^3 + x*y*z", 8, 1
    for p, q, r in [(3, 3, 4), (3, 3, 7), (3, 4, 4), (3, 4, 6), (4, 4, 4), (4, 5, 7)]:
        yield f"T{p},{q},{r}", f"x^{q} + y^{r} + z^{p} + x*y*z", p + q + r - 1, 1
    yield "T3,5,5", "x*(x^2 + y^2 + z^2) + y^5", 12, 1
    # The norm form of Q(2^(1/3)) is three conjugate lines.
    yield "T5,5,5", "x^3 + 2*y^3 + 4*z^3 - 6*x*y*z + x^5", 14, 1
    q, s, u = "x^3 + y*z^2", "x^2*z + y*z^2", "x^3 + x*z^2"
    for k in (1, 2):
        yield f"Q{6 * k + 4}", f"{q} + y^{3 * k + 1}", 6 * k + 4, k
        yield f"Q{6 * k + 5}", f"{q} + x*y^{2 * k + 1}", 6 * k + 5, k
        yield f"Q{6 * k + 6}", f"{q} + y^{3 * k + 2}", 6 * k + 6, k
        yield f"S{12 * k - 1}", f"{s} + y^{4 * k}", 12 * k - 1, 3 * k - 2
        yield f"S{12 * k}", f"{s} + x*y^{3 * k}", 12 * k, 3 * k - 2
        yield f"S{12 * k + 4}", f"{s} + x*y^{3 * k + 1}", 12 * k + 4, 3 * k - 1
        yield f"S{12 * k + 5}", f"{s} + y^{4 * k + 2}", 12 * k + 5, 3 * k - 1
        yield f"U{12 * k}", f"{u} + y^{3 * k + 1}", 12 * k, 4 * k - 3
        yield f"U{12 * k + 4}", f"{u} + y^{3 * k + 2}", 12 * k + 4, 4 * k - 2
        yield f"U{k},0", f"{u} + x*y^{2 * k + 1} + z*y^{2 * k + 1}", 12 * k + 2, 4 * k - 2
        for i in (0, 1, 2):
            form = f"{q} + x^2*y^{k + 1} + y^{3 * k + 3 + i}"
            yield f"Q{k + 1},{i}", form, 6 * k + 8 + i, k + 1
            form = f"{s} + x^2*y^{2 * k} + y^{4 * k + 1 + i}"
            yield f"S{k},{i}", form, 12 * k + 2 + i, 3 * k - 1
        for j in (1, 2):
            sharp, base = f"{s} + z*y^{2 * k + 1}", f"{u} + x*y^{2 * k + 1}"
            odd, even = (12 * k + 1 + 2 * j, 12 * k + 2 + 2 * j)
            yield f"S#{k},{2 * j - 1}", f"{sharp} + x*y^{3 * k + j}", odd, 3 * k - 1
            yield f"S#{k},{2 * j}", f"{sharp} + x^2*y^{2 * k + j}", even, 3 * k - 1
            yield f"U{k},{2 * j - 1}", f"{base} + y^{k + j}*z^2", odd, 4 * k - 2
            yield f"U{k},{2 * j}", f"{base} + z*y^{2 * k + 1 + j}", even, 4 * k - 2
    yield "S*2,0", f"{s} + y^7", 20, 4
    yield "U*2,0", f"{u} + y^6", 20, 5
    yield "S*2", f"{s} + x^2*y^3 + y^8", 21, None
    yield "V1,0", "x^2*y + y^4 + z^4", 15, 3
    yield "V1,2", "x^2*y + z^4 + z^2*y^2 + y^6", 17, 3
    yield "V#1,1", "x^2*y + z^3*y + y^4 + x*z^3", 16, 3
    yield "V#1,2", "x^2*y + z^3*y + y^4 + z^5", 17, 3
    yield "V", "x^2*y + y^5 + z^5", 24, None
    yield "V'", "x^3 + y^4 + z^4", 18, None
    yield "V''", "x^4 + y^4 + z^4", 27, None
