"""From differential equations to all their equilibria and bifurcations."""

from ..backends._stopping._guard import guard_exports
from ._model import Model
from ._results._conditions import BifurcationCondition, BifurcationConditions
from ._results._lists import Bifurcations, Equilibria
from ._results._numbers import Enclosed
from ._results._points import Equilibrium, SpecialPoint
from ._results._reduction import CentreManifold
from ._xpp._reading import read_model

__all__ = [
    "BifurcationCondition",
    "BifurcationConditions",
    "Bifurcations",
    "CentreManifold",
    "Enclosed",
    "Equilibria",
    "Equilibrium",
    "Model",
    "SpecialPoint",
    "read_model",
]

guard_exports(__name__)
