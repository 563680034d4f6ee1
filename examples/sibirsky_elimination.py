"""The conditions for a quadratic system to be time-reversible, by elimination.

The ideal is J of V. G. Romanovski, "Time-reversibility in 2-dim systems", section 3.
"""

from pathlib import Path

import germkit as gk

J = gk.read_ideal(Path(__file__).with_name("sibirsky.txt"))

for backend in gk.backends.available():
    conditions = J.eliminate("w, gamma, t1, t2, t3", backend=backend)
    print(conditions.provenance)
    for binomial in conditions:
        print("  ", binomial)
