"""Time-reversibility, invariants and centres of polynomial differential equations."""

from ..backends._stopping._guard import guard_exports
from ._answers._bautin import BautinIdeal
from ._answers._weak_focus import WeakFocus
from ._proofs._centers import CenterComponent
from ._proofs._darboux import InvariantCurve
from ._spatial._generalized import generalized_reversibility
from ._spatial._system import Obstruction, SpatialSystem
from ._symmetry._groups import group_invariants
from ._symmetry._reversibility import Axis, Reversibility
from ._systems._complex import ComplexSystem
from ._systems._family import Family
from ._systems._real import RealSystem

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
