"""The formula reader: from text to a syntax tree. It knows no ring, and evaluates no text."""

from ._characters import plain_characters, without_layout
from ._constants import PI_NAMES, Constant, RootOf, abbreviated
from ._definitions import ARROW, read_head
from ._doubt import trial_reading, warn_of_reading
from ._headings import is_heading, is_heading_word
from ._inference import find_names
from ._lists import is_list, split_list
from ._names import GREEK_NAMES, NAME, split_name
from ._numbers import bit_size, rational_power, rational_text, read_decimal
from ._parser import parse
from ._patterns import lazy_pattern
from ._rounding import warn_if_rounded
from ._spelling import Vocabulary, function_named, vocabulary
from ._text import to_text
from ._tokens import MINUS_SIGNS, Token, name_in, syntax_error, tokenize
from ._tree import (
    FUNCTIONS,
    Call,
    Expression,
    Leaf,
    Power,
    Product,
    Sum,
    add,
    applied,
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
    "ARROW",
    "FUNCTIONS",
    "GREEK_NAMES",
    "MINUS_SIGNS",
    "NAME",
    "PI_NAMES",
    "Call",
    "Constant",
    "Expression",
    "Leaf",
    "Power",
    "Product",
    "RootOf",
    "Sum",
    "Token",
    "Vocabulary",
    "abbreviated",
    "add",
    "applied",
    "bit_size",
    "children",
    "find_names",
    "function_named",
    "is_heading",
    "is_heading_word",
    "is_list",
    "is_polynomial",
    "lazy_pattern",
    "multiply",
    "name_in",
    "names_of",
    "negate",
    "parse",
    "plain_characters",
    "power",
    "rational_power",
    "rational_text",
    "read_decimal",
    "read_head",
    "split_list",
    "split_name",
    "split_quotient",
    "syntax_error",
    "to_text",
    "tokenize",
    "trial_reading",
    "vocabulary",
    "walk",
    "warn_if_rounded",
    "warn_of_reading",
    "without_layout",
]
