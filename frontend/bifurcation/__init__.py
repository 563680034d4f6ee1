"""Local bifurcations of a scalar equation g(x, lam) = 0, by singularity theory."""

from ..backends._stopping._guard import guard_exports
from ._curve import Fold
from ._diagrams import Diagram, Gallery
from ._germ_ideal import Division, GermIdeal, Truncation
from ._problem import Problem
from ._recognition import Recognition, UnfoldingDeterminant
from ._singular_points import SingularPoints, singular_points
from ._spaces import GermSpace, IntrinsicIdeal
from ._transformation import Transformation
from ._transition import TransitionPart, TransitionSet
from ._unfolding import Unfolding

__all__ = [
    "Diagram",
    "Division",
    "Fold",
    "Gallery",
    "GermIdeal",
    "GermSpace",
    "IntrinsicIdeal",
    "Problem",
    "Recognition",
    "SingularPoints",
    "Transformation",
    "TransitionPart",
    "TransitionSet",
    "Truncation",
    "Unfolding",
    "UnfoldingDeterminant",
    "singular_points",
]

guard_exports(__name__)
