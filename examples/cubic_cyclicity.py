"""A cubic family whose Bautin ideal is radical only in the ring of its invariants.

It is family (23) of Romanovski's "Invariants and time-reversibility in polynomial systems of ODEs".
"""

import germkit as gk

family = gk.odes.Family([(-1, 2), (2, 0), (0, 2)])
print(family, family.invariants(), sep="\n\n", end="\n\n")

for k, quantity in enumerate(family.focus_quantities(6, reduced=True, in_invariants=True), 1):
    print(f"g{k}{k} = {quantity}")

bautin = family.bautin_ideal(7)
print("", *bautin.components, "", bautin, sep="\n")
