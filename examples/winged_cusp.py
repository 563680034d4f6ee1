"""The winged cusp: its seven persistent diagrams and its transition set, saved as pictures."""

import germkit as gk

unfolding = gk.bifurcation.Problem("x^3 + lam^2").universal_unfolding()
gallery = unfolding.persistent_diagrams()
print(unfolding)
print(gallery)
gallery.plot().savefig("winged-cusp.png", dpi=150)
unfolding.transition_set().plot().savefig("winged-cusp-transition-set.png", dpi=130)
