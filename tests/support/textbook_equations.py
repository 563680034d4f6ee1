"""Scalar equations as books print them, with what the books find.

Most are in Strogatz, Nonlinear Dynamics and Chaos, chapters 3 and 4. The strut and the reactor are
in Golubitsky and Schaeffer, volume I, chapter I. Each point is checked by hand from g = g_x = 0.
"""

from typing import NamedTuple


class Textbook(NamedTuple):
    """`point` is the one that the search finds in the `region`. With further parameters it is the
    organising centre, whose unfolding has so many persistent `diagrams`: none if branches cross.
    """

    formula: str
    point: dict[str, str]
    word: str
    diagrams: int
    region: dict[str, object] = {}  # noqa: RUF012


TEXTBOOK = {
    "strut": Textbook(
        "x - delta - 2*lam*sin(x) + eps*cos(x)",
        {"x": "0", "lam": "1/2", "delta": "0", "eps": "0"},
        "supercritical pitchfork",
        4,
        {"box": {"x": (-1, 1), "lam": (0, 1), "delta": (-1, 1), "eps": (-1, 1)}},
    ),
    "budworm": Textbook(
        "r*(1 - x/k) - x/(1 + x^2)",
        {"x": "sqrt(3)", "r": "3*sqrt(3)/8", "k": "3*sqrt(3)"},
        "cusp",
        2,
        {"where": "k > 0"},
    ),
    "Semenov": Textbook(
        "x' = lam*exp(x/(1 + eps*x)) - x", {"x": "4", "lam": "4*exp(-2)", "eps": "1/4"}, "cusp", 2
    ),
    "van der Waals": Textbook(
        "(p + 3/v^2)*(3*v - 1) = 8*T", {"v": "1", "p": "1", "T": "1"}, "cusp", 2, {"where": "T > 0"}
    ),
    "laser": Textbook("n' = n*(N - n) - 2*n", {"n": "0", "N": "2"}, "transcritical", 0),
    "bead on a hoop": Textbook(
        "phi' = sin(phi)*(gamma*cos(phi) - 1)",
        {"phi": "0", "gamma": "1"},
        "supercritical pitchfork",
        1,
        {"box": {"phi": (-2, 2), "gamma": (0, 5)}, "symmetry": "odd"},
    ),
    "constant harvest": Textbook("x' = x*(1 - x) - h", {"x": "1/2", "h": "1/4"}, "saddle-node", 1),
    "saturating harvest": Textbook(
        "x' = x*(1 - x) - h*x/(a + x)",
        {"x": "0", "h": "1", "a": "1"},
        "supercritical pitchfork",
        0,
    ),
    "stirred reactor": Textbook(
        "x' = -x + Da*(1 - x)*exp(B*x)", {"x": "1/2", "Da": "exp(-2)", "B": "4"}, "cusp", 2
    ),
    "gene switch": Textbook(
        "x' = s - r*x + x^2/(1 + x^2)",
        {"x": "1/sqrt(3)", "s": "1/8", "r": "3*sqrt(3)/8"},
        "cusp",
        2,
        {"where": "r > 0"},
    ),
    "magnet": Textbook(
        "m = tanh(J*m + h)",
        {"m": "0", "h": "0", "J": "1"},
        "cusp",
        2,
        {"box": {"m": (-1, 1), "h": (-1, 1), "J": (0, 2)}},
    ),
    "thermal explosion": Textbook(
        "x' = lam*exp(x) - x", {"x": "1", "lam": "exp(-1)"}, "saddle-node", 1
    ),
    "overdamped pendulum": Textbook(
        "theta' = mu - sin(theta)",
        {"theta": "pi/2", "mu": "1"},
        "saddle-node",
        1,
        {"box": {"theta": (0, "pi"), "mu": (0, 2)}},
    ),
    "Landau": Textbook(
        "x' = r*x + a*x^3 - x^5",
        {"x": "0", "r": "0", "a": "0"},
        "supercritical quintic pitchfork",
        2,
        {"symmetry": "odd"},
    ),
}


def special_points(bifurcation, book):
    """From the formula alone."""
    state, parameter, *others = book.point
    if others:
        return bifurcation.organising_centres(book.formula, others, state, parameter, **book.region)
    return bifurcation.singular_points(book.formula, state, parameter, **book.region)
