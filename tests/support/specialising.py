"""Random ideals over other fields, and what the manual promises of their answers."""

import functools
import itertools

import germkit as gk

# Small values, so that many of them are special.
GRID = [{"a": a, "b": b} for a, b in itertools.product(range(-2, 3), range(-1, 2))]
IN_PARAMETERS = ["a", "b", "a - 1", "a + b", "a*b - 1", "1/(a + 2)", "a^2 - 1"]
_MONOMIALS = ["x", "y", "x^2", "x*y", "y^2", "1"]


def random_formula(chance, numbers, *, at_origin=False):
    def factor():
        monomials = chance.sample(_MONOMIALS[: 6 - at_origin], chance.randint(1, 3))
        pool = [*numbers, *["1", "-1"] * (1 + len(numbers) // 2)]
        return f"({' + '.join(f'({chance.choice(pool)})*{m}' for m in monomials)})"

    return factor() + chance.choice(["", "", "*x", "*y", f"*(x - ({chance.choice(numbers)}))"])


def random_ideal(chance, numbers, order="degrevlex", **field):
    at_origin = not gk.Order(order).is_global
    count = chance.choice([1, 2, 2, 2])
    formulas = [random_formula(chance, numbers, at_origin=at_origin) for _ in range(count)]
    return gk.Ideal(formulas, "x, y", order, **field)


def at(value, point):
    """With values for the parameters. A pole is an InputError."""
    if isinstance(value, gk.Polynomial):
        return value.substitute(point) if value.ring.parameters else value
    if isinstance(value, gk.Number):
        formula = gk.Polynomial(value, parameters=list(point))
        return formula.substitute(point).evaluate({})
    if isinstance(value, gk.ir.Ideal):
        generators = [g.substitute(point) for g in value]
        return gk.Ideal(generators, value.variables, value.order, value.characteristic)
    if isinstance(value, dict):
        return {key: at(item, point) for key, item in value.items()}
    return [at(item, point) for item in value] if isinstance(value, list | tuple) else value


def is_allowed(result, point):
    return all(polynomial.evaluate(point) != 0 for polynomial in result.assumptions)


def check_specialises(task, arguments, result, point):
    """Against the same task over the prime field."""
    ideal, *others = at(arguments, point)
    found = at(result.value, point)
    if task in ("minimal_primes", "factorizing_decomposition"):
        assert _meet(found, ideal).radical().equals(ideal.radical())
    if task == "minimal_primes":
        assert [part.dimension() for part in found] == [p.dimension() for p in result.value]
        assert sum(len(part.minimal_primes()) for part in found) == len(ideal.minimal_primes())
    elif task == "primary_decomposition":
        assert _meet([primary for primary, _ in found], ideal).equals(ideal)
        assert all(primary.radical().equals(prime.radical()) for primary, prime in found)
    elif task != "factorizing_decomposition":
        expected = gk.compute(task, ideal, *others).value
        if not isinstance(expected, gk.Ideal):
            assert found == at(expected, point)
        elif expected.order.is_global:
            assert found.generators == expected.generators
        else:
            assert [g.leading_monomial for g in found] == [g.leading_monomial for g in expected]
            assert found.equals(expected)


def _meet(parts, like):
    return functools.reduce(gk.Ideal.intersect, parts, gk.Ideal([1], like.ring))
