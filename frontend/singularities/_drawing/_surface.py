"""A surface inside a ball, by finding the first zero on the ray through each pixel."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from numpy.polynomial import polynomial as floats

from ..._drawing import BLUE, GREY, ORANGE, VERMILION, Range, label
from ..._drawing._floats import float_value
from ..._drawing._strips import Array
from ..._ideal import Ideal
from ...backends._budget import checkpoint
from ...ir import Polynomial
from ...ir._polynomial import unwrap, wrap
from ._marks import Mark, draw_marks

_PIXELS = 560
_BISECTIONS = 16
_AZIMUTH, _ELEVATION = math.radians(27), math.radians(19)  # off every usual axis of symmetry
_TOWARDS = np.array([math.cos(_AZIMUTH), math.sin(_AZIMUTH), math.tan(_ELEVATION)])
_TOWARDS /= np.linalg.norm(_TOWARDS)
_RIGHT = np.array([-math.sin(_AZIMUTH), math.cos(_AZIMUTH), 0])
# Its rows point to the right, upwards, and at the viewer.
_VIEW = np.array([_RIGHT, np.cross(_TOWARDS, _RIGHT), _TOWARDS])
_LIGHT = np.array([-0.4, 0.55, 0.73])


class _Scene:
    """In the viewer's coordinates, in which the ball has the radius 1."""

    def __init__(self, surface: Polynomial, centre: Array, radii: Array) -> None:
        simple = math.prod(
            (f for f, _ in unwrap(surface).factor_squarefree()[1]), start=unwrap(surface) * 0 + 1
        )
        self.surface, self.centre, self.radii = wrap(surface.ring, simple), centre, radii

    def seen(self, places: Array) -> Array:
        return np.asarray((places - self.centre) / self.radii @ _VIEW.T)

    def value(self, f: Polynomial, points: Array) -> Array:
        places = points @ _VIEW * self.radii + self.centre
        return float_value(f, dict(zip(f.ring.variables, places.T, strict=True))) + 0 * points[:, 0]

    def depths(self, screen: Array) -> Array:
        """Of the nearest zero on each ray; not a number if there is none in the ball."""
        degree = self.surface.degree()
        nodes = np.cos(np.pi * (np.arange(degree + 1) + 0.5) / (degree + 1))
        half = np.sqrt(np.maximum(0, 1 - (screen**2).sum(1)))
        samples = [self.value(self.surface, np.column_stack([screen, half * t])) for t in nodes]
        roots = _roots(np.linalg.inv(floats.polyvander(nodes, degree)) @ np.array(samples))
        return np.asarray(np.fmax.reduce(roots, initial=np.nan) * half)

    def colours(self, points: Array) -> Array:
        """The side on which the polynomial is positive is blue, and the other orange."""
        names = self.surface.ring.variables
        gradient = np.column_stack([self.value(self.surface.derivative(v), points) for v in names])
        normals = gradient * self.radii @ _VIEW.T
        is_positive = normals[:, 2:] > 0
        normals *= np.where(is_positive, 1, -1) / (
            np.linalg.norm(normals, axis=1)[:, None] + 1e-300
        )
        lit = np.clip(normals @ _LIGHT, 0, 1)[:, None]
        base = 0.25 + 0.75 * np.where(is_positive, to_rgb(BLUE), to_rgb(ORANGE))
        shade = 0.42 + 0.2 * normals[:, 2:] + 0.4 * lit + 0.1 * points[:, 2:]
        return np.asarray(np.clip(base * shade + 0.12 + 0.2 * lit**24, 0, 1))


def draw_surface(
    axes: Axes,
    surface: Polynomial,
    marks: Sequence[Mark],
    components: Sequence[Ideal],
    ranges: Mapping[str, Range],
) -> None:
    names = surface.ring.variables
    places = np.array([mark.place for mark in marks] or [(0, 0, 0)], float)
    centre = places.mean(0)
    radii = np.full(3, 1.5 * np.linalg.norm(places - centre, axis=1).max() or 2.0)
    for i, name in enumerate(names):
        if name in ranges:
            low, high = map(float, ranges[name])
            centre[i], radii[i] = (low + high) / 2, (high - low) / 2
    scene = _Scene(surface, centre, radii)
    axes.imshow(_image(scene), origin="lower", extent=(-1, 1, -1, 1))
    axes.set(xlim=(-1.08, 1.08), ylim=(-1.08, 1.08))
    axes.set_axis_off()
    for component in components:
        _draw_line(axes, scene, component)
    for name, direction in zip(names, _VIEW.T[:, :2] * 0.16, strict=True):
        corner = np.array([-0.92, -0.94])
        axes.plot(*np.array([corner, corner + direction]).T, color=GREY, linewidth=0.8)
        across, up = corner + direction * (1 + 0.045 / np.linalg.norm(direction))
        axes.text(across, up, label(name), ha="center", va="center", color=GREY, fontsize="small")
    seen = scene.seen(places)
    # A point of high multiplicity is a root that floats blur, hence the allowance.
    is_hidden = scene.depths(seen[:, :2]) > seen[:, 2] + 0.03
    shown = zip(marks, seen, is_hidden, strict=False)
    draw_marks(axes, [m._replace(place=p, is_hidden=h) for m, p, h in shown if p @ p <= 1])


def _image(scene: _Scene) -> Array:
    steps = (np.arange(_PIXELS) + 0.5) * 2 / _PIXELS - 1
    screen = np.column_stack([grid.ravel() for grid in np.meshgrid(steps, steps)])
    image, inside = np.zeros((len(screen), 4)), np.flatnonzero((screen**2).sum(1) < 1)
    for pixels in np.array_split(inside, 24):  # small arrays stay in the cache
        checkpoint()
        depths = scene.depths(screen[pixels])
        is_hit = np.isfinite(depths)
        points = np.column_stack([screen[pixels], depths])[is_hit]
        image[pixels[is_hit]] = np.column_stack([scene.colours(points), np.ones(len(points))])
    return image.reshape(_PIXELS, _PIXELS, 4)


def _roots(coefficients: Array) -> Array:
    """For each column, the roots between -1 and 1 among gaps. Those of the derivative part them.

    Unlike a search by steps, this loses no thin part of the surface near a node.
    """
    count = coefficients.shape[1]
    if len(coefficients) == 1:
        return np.empty((0, count))
    turns = _roots(np.asarray(floats.polyder(coefficients), float))
    ends = np.fmax.accumulate(np.vstack([np.full(count, -1.0), turns, np.ones(count)]))
    is_positive = floats.polyval(ends, coefficients, tensor=False) > 0
    rows, columns = np.nonzero(is_positive[:-1] != is_positive[1:])
    low, step = ends[rows, columns], ends[rows + 1, columns] - ends[rows, columns]
    side, chosen = is_positive[rows, columns], coefficients[:, columns]
    for _ in range(_BISECTIONS):
        step = step / 2
        low = low + step * ((floats.polyval(low + step, chosen, tensor=False) > 0) == side)
    roots = np.full((len(ends) - 1, count), np.nan)
    roots[rows, columns] = low + step / 2
    return roots


def _draw_line(axes: Axes, scene: _Scene, component: Ideal) -> None:
    """A line of singular points may lie off the two-dimensional part, where no ray meets it."""
    if [g.degree() for g in component] != [1, 1]:
        return
    monomials = [*map(tuple, np.eye(3, dtype=int).tolist()), (0, 0, 0)]
    rows = np.array([[float(g.coefficient(m)) for m in monomials] for g in component])
    start = np.linalg.lstsq(rows[:, :3], -rows[:, 3])[0]
    first, second = scene.seen(np.array([start, start + np.cross(*rows[:, :3])]))
    direction = (second - first) / np.linalg.norm(second - first)
    points = first + np.outer(np.linspace(-1, 1, 400) - first @ direction, direction)
    points = points[(points**2).sum(1) <= 1]
    is_hidden = scene.depths(points[:, :2]) > points[:, 2] + 0.03
    axes.plot(points[:, 0], points[:, 1], color=VERMILION, linewidth=0.7, linestyle=":")
    axes.plot(points[:, 0], np.where(is_hidden, np.nan, points[:, 1]), color=VERMILION)
