"""Tries an installed germkit as a new user would. The arguments are the backends to expect."""

import subprocess
import sys
import tempfile
from importlib.metadata import files
from pathlib import Path

import germkit as gk

expected = sys.argv[1:]
assert Path(gk.__file__).is_relative_to(sys.prefix), gk.__file__
assert gk.backends.available() == expected, gk.backends.available()

shipped = [path for path in files("germkit") if path.parts[0] != ".."]
assert {p.parts[0] for p in shipped if not p.parts[0].endswith(".dist-info")} == {"germkit"}
assert "germkit/py.typed" in map(str, shipped)

primes = gk.Ideal("x^2 - 2, y^2 - 2").minimal_primes(timeout=120)
assert (len(primes), primes.provenance.backend) == (2, expected[0])
for backend in expected:
    assert Path(gk.backends.get_backend(backend).location()).is_relative_to(sys.prefix)
    assert str(gk.Ideal("x - t^2, y - t^3").eliminate("t", backend=backend)) == "<x^3 - y^2>"

assert gk.singularities.classify("x^3 + y^4", variables="x, y").equations[0].type == "E6+"

pitchfork = gk.bifurcation.Problem("x - 2*lam*sin(x)", state="x", parameter="lam", at=(0, "1/2"))
diagrams = pitchfork.universal_unfolding().persistent_diagrams()
assert (pitchfork.codimension, len(diagrams)) == (2, 4)
with tempfile.TemporaryDirectory() as folder:
    diagrams[0].plot(Path(folder, "diagram.png"))
    assert Path(folder, "diagram.png").read_bytes().startswith(b"\x89PNG")

quadratic = gk.odes.Family([(1, 0), (0, 1), (-1, 2)])
assert len(quadratic.sibirsky_ideal().generators) == 5
assert sorted(c.dimension() for c in quadratic.center_variety(3)) == [3, 4, 4, 4]

assert gk.maps.classify(["x + y*z", "y", "-z"], variables="x, y, z").kind == "special"

assert "A2" in subprocess.check_output(["germkit", "classify", "x^2 + y^3"], text=True)
