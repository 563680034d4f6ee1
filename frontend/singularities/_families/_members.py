"""One germ of a family."""

from __future__ import annotations

from collections.abc import Mapping

from ..._arithmetic import Element, common_field
from ...ir import Germ
from ...ir._exact import number_expression
from ...ir._input._substitution import substituted
from ...ir._reading import read_expression
from ...ir._syntax import Expression, to_text


def member(family: Germ, values: Mapping[str, Element]) -> Germ:
    """With a value for each parameter. Values may have parameters of their own."""
    names = (*family.variables, *values)
    field = common_field(values.values())
    images = {name: _leaf(value) for name, value in values.items()}

    def specialised(formula: object) -> str:
        return to_text(substituted(read_expression(str(formula), names), images))

    point = list(map(specialised, family.point))
    return Germ(
        specialised(family), family.variables, point, field=None if field.is_real else str(field)
    )


def _leaf(value: Element) -> Expression:
    leaf = number_expression(value)
    assert leaf is not None
    return leaf
