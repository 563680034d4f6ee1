"""Real critical points up to right equivalence: their types, exact moduli and invariants."""

from ..backends._stopping._guard import guard_exports
from ._branches._branches import branches
from ._branches._result import Branch, Branches
from ._classification import Classification
from ._classify import classify
from ._complex._complex_type import complex_type
from ._complex._name import ComplexType
from ._equations._equation import Equation
from ._equations._transformation import Transformation
from ._equivalence import are_equivalent
from ._extremum import extremum
from ._families._family import classify_family
from ._families._result import FamilyClassification, Stratum
from ._germs._splitting import Splitting
from ._invariants._functions import (
    corank,
    determinacy_bound,
    inertia_index,
    milnor_number,
    monomial_basis,
    split,
    tjurina_number,
    versal_unfolding,
)
from ._newton import NewtonPolygon, newton_polygon
from ._points._points import critical_points, singular_points
from ._points._result import SingularPoint, SingularPoints

__all__ = [
    "Branch",
    "Branches",
    "Classification",
    "ComplexType",
    "Equation",
    "FamilyClassification",
    "NewtonPolygon",
    "SingularPoint",
    "SingularPoints",
    "Splitting",
    "Stratum",
    "Transformation",
    "are_equivalent",
    "branches",
    "classify",
    "classify_family",
    "complex_type",
    "corank",
    "critical_points",
    "determinacy_bound",
    "extremum",
    "inertia_index",
    "milnor_number",
    "monomial_basis",
    "newton_polygon",
    "singular_points",
    "split",
    "tjurina_number",
    "versal_unfolding",
]

guard_exports(__name__)
