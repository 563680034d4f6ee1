"""Normal forms of reversible maps: with a resonance, with parameters, and with extra terms."""

from germkit.maps import Jet, classify

# g is the reflection that swaps y and z, in curved coordinates. So phi turns by a right angle.
swap = Jet("x, z, y", degree=3).conjugate("x, y + y*z, z + y^2")
print(classify(swap, degree=3), end="\n\n")

shear = Jet("x - y/2 + z, y, y - z", degree=2).conjugate("x + a*x*z, y + b*x*z, z + c*x^2")
print("c_xx =", classify(shear).theorem_2.c_xx, end="\n\n")

two_directions = Jet("x + y*z, y, -z", degree=2).conjugate("x, y, z + x^2")
print(classify(two_directions))
