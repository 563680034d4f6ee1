"""Jets of maps, ideals of conditions on them, and normal forms of planar and reversible maps."""

from ..backends._stopping._guard import guard_exports
from ._jets._conditions import (
    commuting_ideal,
    fixed_hypersurface_ideal,
    involution_ideal,
    one_direction_ideal,
)
from ._jets._eigenvalue import Eigenvalue
from ._jets._jet import Jet
from ._jets._matrices import characteristic_polynomial, minors
from ._planar._functions import periodic_orbits, planar_normal_form
from ._planar._result import PlanarNormalForm
from ._spatial._classification import Classification
from ._spatial._classify import classify
from ._spatial._special import QuadraticForm

__all__ = [
    "Classification",
    "Eigenvalue",
    "Jet",
    "PlanarNormalForm",
    "QuadraticForm",
    "characteristic_polynomial",
    "classify",
    "commuting_ideal",
    "fixed_hypersurface_ideal",
    "involution_ideal",
    "minors",
    "one_direction_ideal",
    "periodic_orbits",
    "planar_normal_form",
]

guard_exports(__name__)
