"""How the real type of x^4 + a*x^2*y^2 + y^4 + x^5 changes with a."""

import germkit as gk

for a in (-6, -2, 0, 2, 3):
    found = gk.singularities.classify(f"x^4 + ({a})*x^2*y^2 + y^4 + x^5")
    print(f"a = {a}:", *sorted({equation.type for equation in found.equations}))
    for equation in found.equations:
        print("   ", equation)
