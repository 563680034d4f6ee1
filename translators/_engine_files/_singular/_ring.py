"""Singular's declarations of rings."""

from __future__ import annotations

import re

from ....ir import InputError
from ....ir._errors import excerpt
from ..._declaration import Passage
from .._parser import Node, parse
from .._session import plain_name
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
    characteristic = _characteristic(parts[0].unwrapped(), session)
    items = parse(parts[1].unwrapped(), GRAMMAR)
    spellings = [name for item in items for name in session.spellings(item)]
    variables = [
        plain_name(s.partition("(")[0], re.findall(r"(?<=[(,])-?\d+", s)) for s in spellings
    ]
    ring = session.new_ring(variables, characteristic, lambda: _order(parts[2], session), body.line)
    return Scope(ring, dict(zip(spellings, ring.generators, strict=True)))


def _characteristic(field: Passage, session: SingularSession) -> int:
    if field.text == "QQ":
        return 0
    modulus = re.match(r"ZZ\s*/", field.text)
    nodes = parse(field.part(modulus.end()) if modulus else field, GRAMMAR)
    if len(nodes) == 1 and nodes[0].text not in ("integer", "real", "complex", "ZZ"):
        value = session.value(nodes[0])
        if isinstance(value, int) and (value or not modulus):
            return int(value)
    raise InputError(f"the field must be Q or GF(p), with no parameters, not {excerpt(field.text)}")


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
