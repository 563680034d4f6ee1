"""Covers the zeros with ever smaller boxes, and groups those that touch."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ._contraction import Boxes, Contractor, joined
from ._intervals import Floats

_MOST_BOXES = 200_000
_FULL_BATCH = 96  # fewer boxes than this take no less time
_STEPS_IN_MEMORY = 20_000_000
_SMALLEST = 2.0**-48
_THINNEST = 2.0**-24
_FARTHEST = 1e15


class Paver:
    """`work` is what it may still spend, in the contractor's units."""

    def __init__(self, contractor: Contractor, whole: Boxes, work: float) -> None:
        self.contractor, self.work = contractor, work
        self._spans = whole.high[0] - whole.low[0]

    def widths(self, boxes: Boxes) -> Floats:
        """Relative to the whole box; or where that is unbounded, to the distance from 0."""
        near = np.maximum(np.maximum(boxes.low, -boxes.high), 0.0)
        widths = boxes.high - boxes.low
        free = np.where(np.isfinite(widths), np.minimum(widths / (1 + near), 1.0), 1.0)
        free = np.where(near > _FARTHEST, 0.0, free)
        relative = np.where(np.isfinite(self._spans), widths / self._spans, free)
        return np.where(widths > _SMALLEST * near, relative, 0.0)

    def refined(self, boxes: Boxes, width: float) -> Boxes:
        """Boxes around the same zeros, no wider than this unless the work runs out."""
        done = [boxes.only(slice(0))]
        weights: Floats = np.zeros_like(boxes.low)
        boxes, weights = self._filled(boxes, weights, width)
        while boxes.size:
            count = boxes.size + sum(part.size for part in done)
            if not self._spend(boxes.size) or count > _MOST_BOXES:
                self.work = -1
                break
            steps = [self._step(part, width, done) for part in self._batches(boxes)]
            boxes = joined([step[0] for step in steps])
            boxes, weights = self._filled(boxes, np.concatenate([s[1] for s in steps]), width)
        return joined([*done, boxes])

    def sifted(self, boxes: Boxes) -> Boxes:
        """Shrunk for as long as that is quick, and never cut."""
        done = [boxes.only(slice(0))]
        while boxes.size and self._spend(boxes.size):
            steps = [self._step(part, np.inf, done)[0] for part in self._batches(boxes)]
            boxes = joined(steps)
        return joined([*done, boxes])

    def _spend(self, count: int) -> bool:
        self.work -= max(count, 2 * _FULL_BATCH) * self.contractor.cost
        return self.work >= 0

    def _batches(self, boxes: Boxes) -> Iterator[Boxes]:
        size = min(4096, 64 + _STEPS_IN_MEMORY // self.contractor.cost)
        return (boxes.only(slice(k, k + size)) for k in range(0, boxes.size, size))

    def _step(self, boxes: Boxes, width: float, done: list[Boxes]) -> tuple[Boxes, Floats]:
        old = self.contractor.propagated(boxes)
        if not old.size:
            return old, old.low
        new, is_kept, weights = self.contractor.linearised(old)
        before, after = (self.widths(part).max(axis=1) for part in (old, new))
        is_converging = (after < before / 4) & (after > 2.0**-30)
        is_done = (after <= width) & ~is_converging
        done.append(new.only(is_kept & is_done))
        is_cut, is_whole = is_kept & ~is_done & ~is_converging, is_kept & is_converging
        halves, half_weights = self._halves(new.only(is_cut), weights[is_cut])
        return joined([new.only(is_whole), halves]), np.concatenate(
            [weights[is_whole], half_weights]
        )

    def _filled(self, boxes: Boxes, weights: Floats, width: float) -> tuple[Boxes, Floats]:
        while 0 < boxes.size < _FULL_BATCH:
            is_wide = self.widths(boxes).max(axis=1) > width
            if not is_wide.any():
                break
            halves, half_weights = self._halves(boxes.only(is_wide), weights[is_wide])
            boxes = joined([boxes.only(~is_wide), halves])
            weights = np.concatenate([weights[~is_wide], half_weights])
        return boxes, weights

    def _halves(self, boxes: Boxes, weights: Floats) -> tuple[Boxes, Floats]:
        widths = self.widths(boxes)
        shares = widths / widths.max(axis=1, keepdims=True)
        # An unknown may matter most although it is narrow: a small factor of an exponential.
        scores = np.where(shares > _THINNEST, np.nan_to_num(weights) + shares / 4, -1.0)
        place = np.arange(boxes.size), scores.argmax(axis=1)
        low, high = boxes.low[place], boxes.high[place]
        # Off the middle, where simple zeros are often found.
        cut = np.clip(low * 0.5078125 + high * 0.4921875, low, high)
        is_free = ~np.isfinite(self._spans[place[1]])
        far_up, far_down = 1 + 32 * np.maximum(low, 0.0), -1 + 32 * np.minimum(high, 0.0)
        cut = np.where(is_free & (low < 2 * far_down), far_down, cut)
        cut = np.where(is_free & (high > 2 * far_up), far_up, cut)
        left, right, halved = boxes.high.copy(), boxes.low.copy(), weights.copy()
        left[place] = right[place] = cut
        halved[place] /= 2
        parts = [Boxes(boxes.low, left), Boxes(right, boxes.high)]
        return joined(parts), np.concatenate([halved, halved])


def clusters(boxes: Boxes, gap: float = 0.0) -> list[Boxes]:
    """Groups that some axis parts by more than their boxes' width and a relative gap."""
    found, pending = [], [boxes] if boxes.size else []
    while pending:
        group = pending.pop()
        for low, high in zip(group.low.T, group.high.T, strict=True):
            order = np.argsort(low)
            margin = np.nan_to_num(high - low, posinf=0.0)
            margin += gap * (1 + np.nan_to_num(np.abs(low), posinf=0.0))
            reach = np.maximum.accumulate((high + margin)[order])
            gaps = np.flatnonzero(low[order][1:] > reach[:-1]) + 1
            if len(gaps):
                pending += [group.only(rows.tolist()) for rows in np.split(order, gaps)]
                break
        else:
            found.append(group)
    return found
