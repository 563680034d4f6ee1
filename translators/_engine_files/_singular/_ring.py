"""Singular's declarations of rings."""

from __future__ import annotations

import re

from ....ir import InputError, Polynomial, Ring
from ....ir._errors import excerpt
from ..._declaration import Passage
from .._parser import Node, parse
from .._session import plain_name
from .._values import Coefficients
from ._expressions import SingularSession
from ._functions import integer_vector
from ._names import Scope
from ._syntax import GRAMMAR

_DEFAULT = "32003, (x, y, z), dp"


def read_ring(body: Passage, session: SingularSession) -> Scope:
    parts = Passage(body.text or _DEFAULT, body.line).split()
    if bracketed := re.fullmatch(r"([^\[\]]*)\[([^\[\]]*)\]", body.text):
        parts = [body.part(*bracketed.span(1)), body.part(*bracketed.span(2)), Passage("dp", 0)]
    if len(parts) != 3:
        raise InputError("a ring is read in the form 0, (x, y), dp")
    field, *listed = parts[0].unwrapped().split()
    characteristic = _characteristic(field, session)
    parameters = [name for item in listed for name in _spellings(item, session)]
    spellings = _spellings(parts[1].unwrapped(), session)
    ring = session.new_ring(
        list(map(_plain, spellings)),
        Coefficients(characteristic, tuple(map(_plain, parameters))),
        lambda: _order(parts[2], session),
        body.line,
    )
    return _scope(ring, spellings, parameters)


def with_minimal_polynomial(body: Passage, session: SingularSession) -> Scope:
    """The current ring after `minpoly = ...`, which deletes all that was declared in it."""
    scope, ring = session.names.scope, session.names.scope.ring
    if len(ring.parameters) != 1:
        raise InputError("a minimal polynomial needs a field with exactly one parameter")
    value = session.value(Node("brackets", "(", body.line, parse(body, GRAMMAR)))
    if not isinstance(value, Polynomial) or value.degree() != 0:
        raise InputError(f"the minimal polynomial must be a polynomial in {ring.parameters[0]}")
    field = Coefficients(ring.characteristic, ring.parameters, str(value))
    extended = session.new_ring(list(ring.variables), field, lambda: session.order(ring), body.line)
    return _scope(extended, list(scope.variables), list(scope.parameters))


def _scope(ring: Ring, variables: list[str], parameters: list[str]) -> Scope:
    constants = {name: ring(_plain(name)) for name in parameters}
    return Scope(ring, dict(zip(variables, ring.generators, strict=True)), constants)


def _spellings(listed: Passage, session: SingularSession) -> list[str]:
    return [name for item in parse(listed, GRAMMAR) for name in session.spellings(item)]


def _plain(spelling: str) -> str:
    return plain_name(spelling.partition("(")[0], re.findall(r"(?<=[(,])-?[0-9]+", spelling))


def _characteristic(field: Passage, session: SingularSession) -> int:
    if field.text == "QQ":
        return 0
    modulus = re.match(r"ZZ\s*/", field.text)
    (node,) = parse(field.part(modulus.end()) if modulus else field, GRAMMAR)
    if node.text not in ("integer", "real", "complex", "ZZ"):
        value = session.value(node)
        if isinstance(value, int) and (value or not modulus):
            return int(value)
    raise InputError(f"the field must be Q or GF(p) or extend them, not {excerpt(field.text)}")


def _order(order: Passage, session: SingularSession) -> str:
    """Singular's names are ours; c and C only order the components of modules."""
    blocks = [node for node in parse(order.unwrapped(), GRAMMAR) if node.text not in ("c", "C")]
    return ",".join(_block(node, session) for node in blocks)


def _block(node: Node, session: SingularSession) -> str:
    name = node.operands[0].text if node.is_binary("(") else node.text
    if not re.fullmatch(r"[lDdWw][ps]", name):
        raise InputError(f"germkit has no order {excerpt(name)}: give another with order=")
    if not node.operands:
        return name
    numbers = integer_vector(session.values(node.operands[1].operands)).items
    return f"{name}({','.join(map(str, numbers))})"
