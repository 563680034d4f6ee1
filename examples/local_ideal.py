"""An ideal of germs: its standard basis, and the power of the maximal ideal that it contains."""

from pathlib import Path

import germkit as gk

ideal = gk.read_ideal(Path(__file__).with_name("local.txt"))
maximal = gk.Ideal(ideal.variables, ideal.ring)

print("standard basis:", ideal.standard_basis())
print("leading ideal: ", ideal.leading_ideal())
print("codimension:   ", ideal.quotient_dimension())
for k in (5, 6):
    print(f"contains M^{k}:  ", ideal.contains(maximal**k))
