"""Jets of maps, ideals of conditions on them, and normal forms of reversible maps."""

from ..backends._stopping._guard import guard_exports
from ._classification import Classification
from ._classify import classify
from ._conditions import (
    commuting_ideal,
    fixed_hypersurface_ideal,
    involution_ideal,
    one_direction_ideal,
)
from ._jet import Jet
from ._matrices import characteristic_polynomial, minors
from ._special import QuadraticForm
from ._spectrum import Eigenvalue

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
