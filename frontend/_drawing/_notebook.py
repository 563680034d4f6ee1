"""The figure class of all pictures, apart so that matplotlib loads only when one is drawn."""

from __future__ import annotations

import io

from matplotlib.figure import Figure


class NotebookFigure(Figure):
    """Jupyter shows a plain figure only once pyplot has been used; this one always."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=110)
        return image.getvalue()
