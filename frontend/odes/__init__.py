"""Time-reversibility, invariants and centres of polynomial differential equations."""

from ..backends._stopping._guard import guard_exports
from ._answers._bautin import BautinIdeal
from ._answers._component import CenterComponent
from ._answers._curve import InvariantCurve
from ._answers._cyclicity import CyclicityBound
from ._answers._equilibrium import Equilibrium
from ._answers._weak_focus import Isochronicity, WeakFocus
from ._spatial._generalized import generalized_reversibility
from ._spatial._system import Obstruction, SpatialSystem
from ._symmetry._groups import group_invariants
from ._symmetry._reversibility import Axis, Reversibility
from ._systems._complex import ComplexSystem, Family
from ._systems._real import RealSystem

__all__ = [
    "Axis",
    "BautinIdeal",
    "CenterComponent",
    "ComplexSystem",
    "CyclicityBound",
    "Equilibrium",
    "Family",
    "InvariantCurve",
    "Isochronicity",
    "Obstruction",
    "RealSystem",
    "Reversibility",
    "SpatialSystem",
    "WeakFocus",
    "generalized_reversibility",
    "group_invariants",
]

guard_exports(__name__)
