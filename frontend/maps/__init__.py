"""Jets of maps, ideals of conditions on them, and normal forms of reversible maps."""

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
from ._spatial._classification import Classification
from ._spatial._classify import classify
from ._spatial._special import QuadraticForm

__all__ = [
    "Classification",
    "Eigenvalue",
    "Jet",
    "QuadraticForm",
    "characteristic_polynomial",
    "classify",
    "commuting_ideal",
    "fixed_hypersurface_ideal",
    "involution_ideal",
    "minors",
    "one_direction_ideal",
]

guard_exports(__name__)
