"""The linear involutions of 3-space form four components, one for each trace."""

from pathlib import Path

import germkit as gk

involutions = gk.read_ideal(Path(__file__).with_name("involutions.txt"))

for method in (involutions.factorizing_decomposition, involutions.minimal_primes):
    components = method()
    print(f"{method.__name__}, by {components.provenance}")
    for component in components:
        trace = component.reduce("ax + by + cz")
        print(f"   dimension {component.dimension()}, trace {trace}")
