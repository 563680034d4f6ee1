"""Models whose special points were computed apart from germkit, with msolve and mpmath."""

LORENZ = "x' = 10(y - x), y' = x(rho - z) - y, z' = xy - 8z/3"
BRUSSELATOR = "x' = a - (b+1)x + x^2 y, y' = bx - x^2 y"
SELKOV = "x' = -x + y/10 + x^2 y, y' = b - y/10 - x^2 y"
FITZHUGH_NAGUMO = "v' = v - v^3/3 - w + J, w' = 0.08(v + 0.7 - 0.8w)"
ROSENZWEIG = "x' = x(1 - x/K) - 3xy/(1+2x), y' = 3xy/(1+2x) - y"
BUDWORM = "x' = rx(1 - x/k) - x^2/(1 + x^2)"
GRAY_SCOTT = "a' = -ab^2 + f(1 - a), b' = ab^2 - (f + k)b"
OXIDATION = (
    "x' = 5z^2 - 2x^2 - 10xy, y' = qz - y/10 - 10xy, s' = 0.0675(z - ks), where z = 1 - x - y - s"
)
LORENZ_84 = (
    "X' = -Y^2 - Z^2 - X/4 + F/4 - 0.987U^2, Y' = XY - XZ - Y + 1/4, Z' = XY + XZ - Z, "
    "U' = -1.04U + 0.987UX + T"
)
TOGGLE = "u' = a/(1 + v^2) - u, v' = a/(1 + u^2) - v"
