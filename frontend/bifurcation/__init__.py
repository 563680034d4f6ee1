"""Local bifurcations of a scalar equation g(x, lam) = 0, by singularity theory."""

from ..backends._stopping._guard import guard_exports
from ._algebra._spaces import GermSpace, IntrinsicIdeal
from ._algebra._truncation import Truncation
from ._germ_ideal import Division, GermIdeal
from ._normal_forms._recognition import Recognition, UnfoldingDeterminant
from ._normal_forms._transformation import Transformation
from ._persistence._diagrams import Diagram, Gallery
from ._persistence._kinds import Fold, Pitchfork
from ._persistence._stability import Stability
from ._points._results import SingularPoint, SingularPoints
from ._points._singular_points import organising_centres, singular_points
from ._problem import Problem, Unfolding
from ._transitions._parts import TransitionPart
from ._transitions._sets import TransitionSet

__all__ = [
    "Diagram",
    "Division",
    "Fold",
    "Gallery",
    "GermIdeal",
    "GermSpace",
    "IntrinsicIdeal",
    "Pitchfork",
    "Problem",
    "Recognition",
    "SingularPoint",
    "SingularPoints",
    "Stability",
    "Transformation",
    "TransitionPart",
    "TransitionSet",
    "Truncation",
    "Unfolding",
    "UnfoldingDeterminant",
    "organising_centres",
    "singular_points",
]

guard_exports(__name__)
