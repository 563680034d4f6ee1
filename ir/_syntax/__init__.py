"""The formula reader: from text to a syntax tree. It knows no ring, and evaluates no text."""

from ._doubt import warn_of_reading
from ._headings import is_heading
from ._names import GREEK_NAMES, NAME, split_name
from ._numbers import bit_size, rational_power, rational_text, read_decimal
from ._parser import parse
from ._spelling import Vocabulary, function_named, vocabulary
from ._text import to_text
from ._tokens import syntax_error, tokenize
from ._tree import (
    FUNCTIONS,
    Call,
    Expression,
    Leaf,
    Power,
    Product,
    Sum,
    add,
    children,
    is_polynomial,
    multiply,
    names_of,
    negate,
    power,
    split_quotient,
    walk,
)

__all__ = [
    "FUNCTIONS",
    "GREEK_NAMES",
    "NAME",
    "Call",
    "Expression",
    "Leaf",
    "Power",
    "Product",
    "Sum",
    "Vocabulary",
    "add",
    "bit_size",
    "children",
    "function_named",
    "is_heading",
    "is_polynomial",
    "multiply",
    "names_of",
    "negate",
    "parse",
    "power",
    "rational_power",
    "rational_text",
    "read_decimal",
    "split_name",
    "split_quotient",
    "syntax_error",
    "to_text",
    "tokenize",
    "vocabulary",
    "walk",
    "warn_of_reading",
]
