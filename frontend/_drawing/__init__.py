"""What all pictures share. This much loads neither numpy nor matplotlib; the other files do."""

from ._figure import (
    ANIMATION_SUFFIXES,
    PICTURE_SUFFIXES,
    axes_or_new,
    check_picture,
    finish,
    new_figure,
)
from ._ranges import Range, padded, read_limits
from ._style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    STABILITY_STYLES,
    VERMILION,
    LineStyle,
    label,
    set_ticks,
)

__all__ = [
    "ANIMATION_SUFFIXES",
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PICTURE_SUFFIXES",
    "PURPLE",
    "STABILITY_STYLES",
    "VERMILION",
    "LineStyle",
    "Range",
    "axes_or_new",
    "check_picture",
    "finish",
    "label",
    "new_figure",
    "padded",
    "read_limits",
    "set_ticks",
]
