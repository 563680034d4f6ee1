"""The seven persistent diagrams of the winged cusp, saved as winged-cusp.png."""

import germkit as gk

unfolding = gk.bifurcation.Problem("x^3 + lam^2").universal_unfolding()
gallery = unfolding.persistent_diagrams()
print(unfolding)
print(gallery)
gallery.plot().savefig("winged-cusp.png", dpi=150)
