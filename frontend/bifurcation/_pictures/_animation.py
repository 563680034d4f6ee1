"""An animation of the diagram along a path of parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from matplotlib.animation import FuncAnimation, PillowWriter
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ..._arithmetic import Rational, to_fraction
from ..._drawing import ANIMATION_SUFFIXES, GREY, check_picture, new_figure, padded, read_limits
from ..._files import FilePath, write_bytes, write_text, writing
from ...ir import InputError
from ...ir._limits import check_limit
from ...ir._numbers import natural_number
from .._algebra._reading import read_sign
from .._persistence._curve import Window
from .._persistence._family import Family
from ._branches import traced
from ._diagrams import add_legend, paint, rounded, title

_FRAMES_A_SECOND = 10
_MAX_FRAMES = 2_000


def animate(
    family: Family,
    draw_map: Callable[[Axes, object, object], None],
    through: object,
    path: FilePath | None,
    frames: int,
    limits: object,
    stable_sign: int,
) -> FuncAnimation:
    """`draw_map` draws the transition set, given the fixed parameters and the others' ranges."""
    names, plane, side = family.parameters, family.plane, read_sign(stable_sign, family.stable_sign)
    is_one_point = isinstance(through, str | Mapping)
    points = list(through) if isinstance(through, Iterable) and not is_one_point else []
    corners = [rounded(family.read_point(point)) for point in points]
    if len(corners) < 2 or not names:
        raise InputError("an animation needs a list of at least two points of the parameters")
    check_limit("the number of frames", natural_number(frames, "frames", 2), _MAX_FRAMES)
    if path is not None and Path(path).suffix.lower() not in ANIMATION_SUFFIXES:
        raise InputError(f"cannot save {path}: an animation's name ends in .gif or .html")
    if path is not None:
        check_picture(path, ANIMATION_SUFFIXES)
    samples = _along(corners, frames)

    # One view for all frames: the union of those of the path's corners.
    given = read_limits(limits, plane)
    views = [traced(family, corner, Window(), given)[1:] for corner in corners]
    view = {
        name: (min(v[k][0] for v in views), max(v[k][1] for v in views))
        for k, name in enumerate(plane)
    }

    moving = [k for k in range(len(names)) if len({corner[k] for corner in corners}) > 1]
    resting = [k for k in range(len(names)) if k not in moving]
    shown = sorted([*moving, *resting][: max(2, len(moving))])
    has_map = len(shown) <= 2
    figure = new_figure(4.4 * (1 + has_map), 3.8)
    axes = figure.add_subplot(1, 1 + has_map, 1 + has_map)
    if has_map:
        chart = figure.add_subplot(1, 2, 1)
        track = [[float(corner[k]) for corner in corners] for k in shown]
        ranges = {
            names[k]: list(map(to_fraction, padded([float(family.centre[2 + k]), *row], 0.25)))
            for k, row in zip(shown, track, strict=True)
        }
        fixed = {names[k]: to_fraction(corners[0][k]) for k in resting if k not in shown}
        draw_map(chart, fixed, ranges)
        chart.plot(track[0], [*track, [0.0] * len(corners)][1], color=GREY, linewidth=0.8)
        (marker,) = chart.plot([], [], "o", color="black", markersize=5, gid="position")

    def draw(frame: int) -> list[Artist]:
        sample = samples[frame]
        axes.clear()
        paint(axes, plane, traced(family, sample, Window(), view), side)
        short = {name: Fraction(f"{float(v):.4g}") for name, v in zip(names, sample, strict=True)}
        axes.set_title(title(short), fontsize="medium", loc="left")
        add_legend(axes, family, side, "upper left")
        if has_map:
            position = [*(float(sample[k]) for k in shown), 0.0]
            marker.set_data([position[0]], [position[1]])
        return []

    draw(0)
    figure.draw_without_rendering()
    figure.set_layout_engine("none")  # or the axes would jitter with the title's width
    animation = FuncAnimation(figure, draw, frames=frames, interval=1000 / _FRAMES_A_SECOND)
    if path is not None:
        _save(animation, Path(path))
    return animation


def _along(corners: list[list[Rational]], frames: int) -> list[list[Rational]]:
    points = []
    for frame in range(frames):
        time = Rational(frame * (len(corners) - 1), frames - 1)
        side = min(int(time.floor()), len(corners) - 2)
        pairs = zip(corners[side], corners[side + 1], strict=True)
        points.append([a + (b - a) * (time - side) for a, b in pairs])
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
