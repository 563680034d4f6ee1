"""The centres of the Kukles system without its y^3 term, and one of its weak foci."""

import germkit as gk

kukles = gk.odes.RealSystem(
    "x' = -y", "y' = x + a1*x^2 + a2*x*y + a3*y^2 + a4*x^3 + a5*x^2*y + a6*x*y^2"
)
print(kukles.lyapunov_quantities(2, reduced=True), end="\n\n")
print(kukles.center_components(5), end="\n\n")
print(kukles.at({"a1": 1, "a2": 1, "a3": 0, "a4": 0, "a5": 1, "a6": 1}).weak_focus())
