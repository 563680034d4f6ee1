"""Backends with known faults, for the tests of comparisons."""

import time

import germkit as gk


class Forgetful(gk.backends.Sympy):
    """Ignores the generators that have x*y^2 in a term."""

    name = "forgetful"

    def compute(self, task):
        ring = task.ring
        if not {"x", "y"} <= set(ring.variables):
            return super().compute(task)
        x, y = map(ring.variables.index, "xy")
        kept = [g for g in task.ideal if not any(m[x] and m[y] > 1 for m in g.terms())]
        return super().compute(type(task)(gk.Ideal(kept, ring)))


class Crashing(gk.backends.Sympy):
    name = "crashing"

    def compute(self, task):
        if any(generator.degree() > 2 for generator in task.ideal):
            raise gk.EngineError("<b>cubic</b> \x1b[31m")
        return super().compute(task)


class Slow(gk.backends.Sympy):
    name = "slow"

    def compute(self, task):
        while "z" in task.ring.variables:
            time.sleep(0.01)
            gk.backends._budget.checkpoint()
        return super().compute(task)
