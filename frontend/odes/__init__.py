"""Time-reversibility, invariants and centres of polynomial differential equations."""

from ..backends._stopping._guard import guard_exports
from ._bautin import BautinIdeal
from ._centers import CenterComponent
from ._complex import ComplexSystem
from ._darboux import InvariantCurve
from ._family import Family
from ._generalized import generalized_reversibility
from ._groups import group_invariants
from ._real import RealSystem
from ._reversibility import Axis, Reversibility
from ._spatial import Obstruction, SpatialSystem
from ._weak_focus import WeakFocus

__all__ = [
    "Axis",
    "BautinIdeal",
    "CenterComponent",
    "ComplexSystem",
    "Family",
    "InvariantCurve",
    "Obstruction",
    "RealSystem",
    "Reversibility",
    "SpatialSystem",
    "WeakFocus",
    "generalized_reversibility",
    "group_invariants",
]

guard_exports(__name__)
