"""An animation of the diagram along a path of parameters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from flint import fmpq
from matplotlib.animation import FuncAnimation, PillowWriter

from .._drawing import ANIMATION_SUFFIXES, GREY, check_picture, new_figure
from .._files import FilePath, write_bytes, write_text, writing
from ..ir import InputError
from ..ir._limits import check_limit
from ..ir._numbers import natural_number, to_fraction
from ._draw_diagrams import add_legend, paint, title, traced_member
from ._family import rational_point
from ._tracing import padded, read_limits

if TYPE_CHECKING:
    from ._unfolding import Unfolding

_FRAMES_A_SECOND = 10
_MAX_FRAMES = 2_000


def animate(
    unfolding: Unfolding,
    through: object,
    path: FilePath | None,
    frames: int,
    limits: object,
    stable_sign: int,
) -> FuncAnimation:
    names, plane = unfolding.parameters, unfolding.germ.variables[:2]
    is_one_point = isinstance(through, str | Mapping)
    points = list(through) if isinstance(through, Iterable) and not is_one_point else []
    corners = [rational_point(point, names) for point in points]
    if len(corners) < 2 or not names:
        raise InputError("an animation needs a list of at least two points of the parameters")
    check_limit("the number of frames", natural_number(frames, "frames", 2), _MAX_FRAMES)
    if path is not None and Path(path).suffix.lower() not in ANIMATION_SUFFIXES:
        raise InputError(f"cannot save {path}: an animation's name ends in .gif or .html")
    if path is not None:
        check_picture(path, ANIMATION_SUFFIXES)
    samples = [dict(zip(names, point, strict=True)) for point in _along(corners, frames)]

    # One view for all frames: the union of those of the path's corners.
    given = read_limits(limits, plane)
    at_corners = (dict(zip(names, map(to_fraction, point), strict=True)) for point in corners)
    views = [traced_member(unfolding, sample, given)[1:] for sample in at_corners]
    view = {
        name: (min(v[k][0] for v in views), max(v[k][1] for v in views))
        for k, name in enumerate(plane)
    }

    has_map = len(names) <= 2
    figure = new_figure(4.4 * (1 + has_map), 3.8)
    axes = figure.add_subplot(1, 1 + has_map, 1 + has_map)
    if has_map:
        chart = figure.add_subplot(1, 2, 1)
        track = [[float(point[k]) for point in corners] for k in range(len(names))]
        ranges = {name: padded([0, *row], 0.25) for name, row in zip(names, track, strict=True)}
        unfolding.transition_set().plot(ax=chart, limits=ranges)
        heights = track[1] if len(names) == 2 else [0.0] * len(corners)
        chart.plot(track[0], heights, color=GREY, linewidth=0.8)
        (marker,) = chart.plot([], [], "o", color="black", markersize=5)

    def draw(frame: int) -> list[Any]:
        sample = samples[frame]
        axes.clear()
        paint(axes, plane, *traced_member(unfolding, sample, view), stable_sign)
        rounded = {name: Fraction(f"{float(value):.3g}") for name, value in sample.items()}
        axes.set_title(title(rounded, None), fontsize="medium", loc="left")
        add_legend(axes, "upper left")
        if has_map:
            position = [*map(float, sample.values()), 0.0]
            marker.set_data([position[0]], [position[1]])
        return []

    draw(0)
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # or the axes would jitter with the title's width
    animation = FuncAnimation(figure, draw, frames=frames, interval=1000 / _FRAMES_A_SECOND)
    if path is not None:
        _save(animation, Path(path))
    return animation


def _along(corners: list[list[fmpq]], frames: int) -> list[list[Fraction]]:
    points = []
    for frame in range(frames):
        time = fmpq(frame * (len(corners) - 1), frames - 1)
        side = min(int(time.floor()), len(corners) - 2)
        pairs = zip(corners[side], corners[side + 1], strict=True)
        points.append([to_fraction(a + (b - a) * (time - side)) for a, b in pairs])
    return points


class _Frames(PillowWriter):
    def finish(self) -> None:
        """matplotlib calls this even when it is stopped, and would save half an animation."""


def _save(animation: FuncAnimation, path: Path) -> None:
    with writing(path), TemporaryDirectory() as folder:
        if path.suffix.lower() == ".html":
            write_text(path, animation.to_jshtml())
            return
        draft, frames = Path(folder) / "draft.gif", _Frames(fps=_FRAMES_A_SECOND)
        animation.save(draft, writer=frames, dpi=100)
        PillowWriter.finish(frames)
        write_bytes(path, draft.read_bytes())
