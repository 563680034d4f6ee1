"""Reads a formula into an expression tree. Nothing in the text is ever evaluated as code."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from .._errors import InputError, excerpt
from .._limits import MAX_NESTING, MAX_POWER_BITS, check_limit
from ._characters import without_layout
from ._constants import PI_NAMES, Constant, read_root
from ._definitions import looks_like_label, read_head
from ._doubt import warn_of_reading
from ._numbers import bit_size, read_decimal
from ._patterns import lazy_pattern
from ._rounding import warn_if_rounded
from ._spelling import Piece, function_named, vocabulary
from ._tokens import Token, syntax_error
from ._tree import Call, Expression, add, applied, multiply, negate, power
from ._words import words

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_STARTS_A_FACTOR = {"name", "function", "e", "pi", "frac", *_CLOSING}
_WIDE_GAP = lazy_pattern(r"[\n\v\t]|[ \u00a0]{3}|\u2003")
_CALL = lazy_pattern(r"\(([^\W\d]\w*)\)")
_EQUATION_NUMBER = lazy_pattern(r"\([1-9][0-9]*(\.[0-9]+)?\)[\s$]*")


def parse(text: str, variables: tuple[str, ...]) -> Expression:
    return _Parser(text, variables).formula()


class _Parser:
    def __init__(self, text: str, variables: tuple[str, ...]) -> None:
        self.text = text
        self.vocabulary = vocabulary(variables)
        self.tokens = self.resolved_tokens()
        self.last = self.next = next(self.tokens)
        self.depth = self.power_bits = 0
        self.most_bits = MAX_POWER_BITS + 8 * len(text)

    def resolved_tokens(self) -> Iterator[Token]:
        """The tokens, with each word replaced by the variables or the function that it means."""
        for token in words(self.text, self.vocabulary, self.start()):
            if token.kind == "name":
                yield from self.resolve(token)
                continue
            if token.kind == "number":
                letter = token.text.strip("0123456789.+-")
                if letter in self.vocabulary.spellings:
                    raise self.error(token, f"ambiguous: {letter} is a variable; put * before it")
            yield token

    def start(self) -> int:
        """Where the formula proper starts, after a head such as `f(x, y) =`."""
        head = read_head(self.text, self.vocabulary)
        if head is None:
            return 0
        if head.is_bare:
            rest = words(self.text, self.vocabulary, head.end)
            is_label = looks_like_label(head.label) and any(t.kind == "name" for t in rest)
            return head.end if is_label else 0
        return head.end

    def resolve(self, token: Token) -> Iterator[Token]:
        word = token.text
        if (variable := self.vocabulary.spellings.get(word)) is not None:
            yield token if variable == word else token._replace(text=variable)
            return
        if function := function_named(word):
            if word in ("acos", "acosh") and "a" in self.vocabulary.spellings:
                warn_of_reading(f"{word} is read as arc{word[1:]}, and not as a*{word[1:]}")
            yield token._replace(kind="function", text=function)
            return
        if word in PI_NAMES and not self.vocabulary.readings(word):
            yield token._replace(kind="pi")
            return
        if word in ("e", "E"):
            yield token._replace(kind="e")
            return
        readings = self.vocabulary.readings(word)
        if len(readings) > 1:
            first, second = map(_spelled, readings)
            raise self.error(token, f"ambiguous: {excerpt(word)} may be {first} or {second}")
        if not readings:
            raise self.unknown(token)
        for variable, digits in readings[0]:
            yield token._replace(text=variable)
            if digits:
                yield token._replace(kind="superscript", text=digits)

    def unknown(self, token: Token) -> InputError:
        if self.text[token.end : token.end + 1] in ("(", "["):
            return self.error(token, f"unknown function {excerpt(token.text)}")
        known = ", ".join(self.vocabulary.variables[:12])
        hint = f"the variables are {known}" if known else "a number is needed"
        return self.error(token, f"unknown name {excerpt(token.text)}: {hint}")

    def error(self, token: Token, message: str) -> InputError:
        return syntax_error(self.text, token.position, message)

    def take(self) -> Token:
        token = self.last = self.next
        if token.kind != "end":
            self.next = next(self.tokens)
        return token

    def accept(self, kind: str) -> bool:
        return self.next.kind == kind and bool(self.take())

    def formula(self) -> Expression:
        if self.next.kind == "end":
            raise InputError("the formula is empty")
        value = self.sum()
        if self.accept("="):
            value = add([value, negate(self.sum())])
        if self.next.kind == "," and not self.text[self.next.end :].strip(" \n$"):
            self.take()
        self.accept(";")
        if self.next.kind != "end":
            hint = ": give one formula, with . for decimals" if self.next.kind == "," else ""
            raise self.error(self.next, f"unexpected {excerpt(self.next.text)}{hint}")
        return value

    def sum(self) -> Expression:
        terms = [self.product()]
        while self.next.kind in ("+", "-"):
            minus = self.take().kind == "-"
            terms.append(negate(self.product()) if minus else self.product())
        return add(terms)

    def product(self) -> Expression:
        factors = [self.factor()]
        open_division = False
        while True:
            if self.accept("*"):
                factors.append(self.factor())
                open_division = False
            elif self.accept("/"):
                divisor = self.factor()
                # Singular prints one half of x as 1/2x.
                open_division = not all(isinstance(f, Fraction) for f in (factors[-1], divisor))
                factors.append(power(divisor, Fraction(-1)))
            elif self.next.kind in _STARTS_A_FACTOR:
                if open_division:
                    raise self.error(
                        self.next, "ambiguous: is this in the denominator? Use * or ()"
                    )
                self.check_juxtaposition()
                factors.append(self.factor())
            elif self.next.kind == "number":
                raise self.error(self.next, "an operator is missing before this number")
            else:
                return multiply(factors)

    def check_juxtaposition(self) -> None:
        """Refuses a product without a sign where the layout suggests something else."""
        last, following = self.last, self.next
        gap = without_layout(self.text[last.end : following.position])
        number = _EQUATION_NUMBER.fullmatch(self.text, following.position)
        if number and (_WIDE_GAP.search(gap) or "  " in gap or (gap and number[1])):
            message = "ambiguous: the number of an equation, or a factor? Remove it, or write *"
            raise self.error(following, message)
        if _WIDE_GAP.search(gap):
            raise self.error(
                following,
                "ambiguous: a second formula, or a factor? Write * before a factor (at the end of "
                "the line above), and a comma between the formulas of a list",
            )
        if last.kind == "name" and not gap and (call := _CALL.match(self.text, last.end)):
            warn_of_reading(
                f"{last.text}{call[0]} is read as {last.text}*{call[1]}, and not as a function"
            )

    def factor(self) -> Expression:
        self.depth += 1
        check_limit("the nesting of a formula", self.depth, MAX_NESTING)
        minus = False
        while self.next.kind in ("+", "-"):
            minus ^= self.take().kind == "-"
        if self.next.kind == "e":
            token = self.take()
            exponent = self.exponent()
            if exponent is None:
                raise self.unknown(token)
            if self.last.kind == "number" and self.next.kind in _STARTS_A_FACTOR:
                raise self.error(self.next, "ambiguous: is this in the exponent? Use * or ()")
            value: Expression = Call("exp", exponent)
        else:
            value = self.atom()
            if (exponent := self.exponent()) is not None:
                value = power(value, exponent)
                if isinstance(value, Fraction):
                    self.power_bits += bit_size(value)
                    check_limit("the size of the powers in bits", self.power_bits, self.most_bits)
        self.depth -= 1
        return negate(value) if minus else value

    def exponent(self) -> Expression | None:
        if self.next.kind == "superscript":
            value = read_decimal(self.take().text)
            if self.next.kind in ("^", "superscript"):
                raise self.error(self.next, "ambiguous: two exponents in a row; use brackets")
            return value
        if not self.accept("^"):
            return None
        bracketed = self.next.kind in _CLOSING
        exponent = self.factor()
        if self.next.kind in _STARTS_A_FACTOR and not (bracketed or isinstance(exponent, Fraction)):
            raise self.error(self.next, "ambiguous: is this in the exponent? Use * or ()")
        return exponent

    def atom(self) -> Expression:
        token = self.take()
        if token.kind == "number":
            number = read_decimal(token.text)
            assert number is not None
            warn_if_rounded(token.text, number)
            return number
        if token.kind == "name":
            return token.text
        if token.kind in _CLOSING:
            value = self.sum()
            if not self.accept(_CLOSING[token.kind]):
                if self.next.kind == "end":
                    raise self.error(token, f"this {token.kind} is never closed")
                raise self.error(self.next, f"expected {_CLOSING[token.kind]}")
            return value
        if token.kind == "pi":
            return Constant("pi")
        if token.kind == "root" and (root := read_root(token.text, 0)):
            check_limit("the nesting of a formula", 10 * root[2], MAX_NESTING)
            return root[0]
        if token.kind == "frac":
            return multiply([self.group(), power(self.group(), Fraction(-1))])
        if token.kind == "function":
            return self.call(token)
        found = "the formula ends" if token.kind == "end" else f"found {excerpt(token.text)}"
        raise self.error(token, f"expected a number, a variable or a bracket, but {found}")

    def group(self) -> Expression:
        if self.next.kind not in _CLOSING:
            raise self.error(self.next, "expected an opening bracket")
        self.depth += 1
        value = self.atom()
        self.depth -= 1
        return value

    def call(self, token: Token) -> Expression:
        exponent: Expression | None = None
        if self.next.kind == "superscript" or self.accept("^"):
            exponent = self.exponent() if self.next.kind == "superscript" else self.bare_exponent()
            if not isinstance(exponent, Fraction) or exponent < 1:
                raise self.error(token, "ambiguous: a power or an inverse? Write sin(x)^-1 or asin")
        bracket = self.next.kind
        if bracket == "name" or (bracket == "number" and token.text == "sqrt"):
            argument = self.atom()
            if self.next.kind in ("name", "^", "superscript", "/", *_CLOSING):
                raise self.error(token, f"ambiguous: put the argument of {token.text} in brackets")
        else:
            argument = self.group()
        if token.text != "sqrt":
            value: Expression = applied(token.text, argument)
        elif bracket == "[" and self.next.kind == "{":
            value = power(self.group(), power(argument, Fraction(-1)))
        else:
            value = power(argument, Fraction(1, 2))
        return value if exponent is None else power(value, exponent)

    def bare_exponent(self) -> Expression:
        return self.atom() if self.next.kind == "number" else self.group()


def _spelled(pieces: list[Piece]) -> str:
    return "*".join(f"{name}^{digits}" if digits else name for name, digits in pieces)
