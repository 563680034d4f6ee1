"""A buckling strut, from its formula to the gallery of what imperfections can do to it.

Two rods are joined by a spring; x is their angle and lam the load. A weight eps hangs from the
joint, and the spring is at rest at the angle delta.
"""

import germkit as gk

perfect = "x - 2*lam*sin(x)"
(base,) = gk.bifurcation.singular_points(perfect, box={"x": (-3, 3), "lam": (0, 2)})

problem = gk.bifurcation.Problem(perfect, at=base)
print(problem)
print(problem.truncation())
print(f"{problem.name}: {problem.normal_form()}")

imperfect = gk.bifurcation.Unfolding(f"{perfect} - delta + eps*cos(x)", ["delta", "eps"], at=base)
print("universal:", imperfect.is_universal())

transition_set = imperfect.transition_set()
print(transition_set)
transition_set.plot("buckling-transition-set.png")

gallery = imperfect.persistent_diagrams()
print(gallery)
gallery.plot("buckling-gallery.png")
