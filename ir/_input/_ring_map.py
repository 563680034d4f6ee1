"""Ring maps as users write them: `x = t^2, y = 1/(1 + t)`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from .._errors import InputError, excerpt
from .._sympy import equation_sides
from ._formulas import read_formulas
from ._ring_names import read_names


def read_images(images: object) -> dict[str, object]:
    """For each new variable, the formula of its image, which is still to be read."""
    pairs = list(images.items() if isinstance(images, Mapping) else _equations(images))
    if not pairs:
        raise InputError("a map needs at least one image, such as x = t^2")
    names = read_names([str(name).strip() for name, _ in pairs])
    return dict(zip(names, (image for _, image in pairs), strict=True))


def _equations(images: object) -> Iterator[tuple[object, object]]:
    for entry in read_formulas(images, by_lines=True):
        for item in read_formulas(entry) if isinstance(entry, str) else [entry]:
            sides = item.split("=") if isinstance(item, str) else equation_sides(item)
            if not sides or len(sides) != 2:
                raise InputError(f"expected name = image, such as x = t^2, not {excerpt(item)}")
            yield sides[0], sides[1]
