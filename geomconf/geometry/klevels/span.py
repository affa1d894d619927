"""A k-level over a range of directions, opened by divide and conquer.

A `Span` holds the few points that can be on the level between two directions. Halving a span
about halves them, so no vertex costs a scan of all n.

Halving ends. A span is split where two of its points cross, strictly inside it, so each half has
fewer crossings inside it than the span had. A span with none has no split, and is walked.
"""

from dataclasses import dataclass

from geomconf.exact import filters
from geomconf.geometry.klevels.level import Candidates, Step, Vector, value_at
from geomconf.geometry.klevels.narrowing import (
    Bounds,
    Offsets,
    narrow_in_floats,
    narrow_in_integers,
    offsets_in_floats,
)
from geomconf.geometry.klevels.walk import walk


@dataclass(frozen=True)
class Span:
    """The level from direction `start` to `stop`, less than a half turn on.

    It has either `steps`, the level itself, or `split`, a direction to halve at.
    """

    start: Vector
    stop: Vector
    candidates: Candidates
    bounds: Bounds
    split: Vector | None = None
    steps: list[Step] | None = None
    ends: tuple[Offsets, Offsets] | None = None

    @classmethod
    def over(
        cls,
        candidates: Candidates,
        start: Vector,
        stop: Vector,
        ends: tuple[Offsets, Offsets] | None = None,
    ) -> "Span":
        """Narrow in floats, then in integers if need be. `ends` saves working them out again."""
        split = None
        if filters.enabled and not candidates.are_few:
            ends = ends or (
                offsets_in_floats(candidates, start),
                offsets_in_floats(candidates, stop),
            )
            candidates, bounds, split, ends = narrow_in_floats(candidates, ends)
        if split is None and not candidates.are_few:
            candidates, bounds, split, ends = narrow_in_integers(candidates, start, stop)
        if split is not None:
            return cls(start, stop, candidates, bounds, split=split, ends=ends)
        steps = walk(candidates, start, stop)
        first, last = ([value_at(step, end) for step in steps] for end in (start, stop))
        bounds = Bounds((first[0], last[-1]), (min(first), min(last)), (max(first), max(last)))
        return cls(start, stop, candidates, bounds, steps=steps)

    def halves(self, at: Vector | None = None) -> tuple["Span", "Span"]:
        """The two sides of its split, or of another direction inside it."""
        middle, points, left, right = at or self.split, self.candidates, None, None
        assert middle is not None
        if self.ends is not None:
            shared = offsets_in_floats(points, middle)
            left, right = (self.ends[0], shared), (shared, self.ends[1])
        return Span.over(points, self.start, middle, left), Span.over(
            points, middle, self.stop, right
        )
