"""Makes and saves figures. matplotlib is imported on first use."""

from __future__ import annotations

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING

from .._files import FilePath, check_writable, write_bytes
from ..ir import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
ANIMATION_SUFFIXES = (".gif", ".html")


def new_figure(width: float = 4.8, height: float = 3.6) -> Figure:
    """A figure that needs no screen, is not held by pyplot, and shows itself in Jupyter."""
    from ._notebook import NotebookFigure

    return NotebookFigure(figsize=(width, height), layout="constrained")


def axes_or_new(axes: Axes | None, width: float = 4.8, height: float = 3.6) -> Axes:
    return new_figure(width, height).add_subplot() if axes is None else axes


def finish(axes: Axes, path: FilePath | None) -> Figure:
    """The whole figure of these axes, saved first if a path is given."""
    figure = axes.get_figure(root=True)
    assert figure is not None
    if path is not None:
        check_picture(path)
        image = io.BytesIO()
        figure.savefig(image, format=Path(path).suffix[1:].lower(), dpi=200)
        write_bytes(path, image.getvalue())
    return figure


def check_picture(path: FilePath, suffixes: tuple[str, ...] = PICTURE_SUFFIXES) -> None:
    """Fail before the work, if the picture could not be saved."""
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in suffixes:
        raise InputError(f"cannot save {path}: a picture's name ends in {', '.join(suffixes)}")
    if not os.path.isdir(Path(path).expanduser().parent):
        raise InputError(f"cannot save {path}: there is no such folder")
    check_writable(path)
