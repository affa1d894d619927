"""Checking the corners of a band's edges, such as the vertices of a diabolo.

Where two edges are nearly parallel, rounding moves their corner far along them. So a point counts
as a corner if it lies on both lines, within the tolerance for a height.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from geomconf.exact.real import near_fraction, to_float
from geomconf.geometry.line import Line
from geomconf.geometry.point import Point
from geomconf.regions.hemelrijk.diabolo import DiaboloEdge
from geomconf.verification.checks.answer import Answer, Candidate
from geomconf.verification.checks.doubles import ROUNDING, ulp
from geomconf.verification.checks.given import Pair, read_pairs
from geomconf.verification.checks.propagation import Tolerances
from geomconf.verification.checks.slivers import is_sliver
from geomconf.verification.report import Finding, Ledger, Measurement, point_text


@dataclass(frozen=True)
class CornersAnswer(Answer):
    """The points (x, y), in any order. A further point on an edge is no fault."""

    exact: Sequence[DiaboloEdge]
    tolerances: Tolerances

    def read(self, value: object, key: str) -> list[Pair]:
        return read_pairs(value, key)

    def rounded(self) -> list[list[float]]:
        return [list(map(to_float, corner)) for corner in self._corners()]

    def _corners(self) -> dict[Point, list[Line]]:
        """Each corner, with the lines that end there."""
        corners: dict[Point, list[Line]] = {}
        for edge in self.exact:
            for end in (edge.start, edge.end):
                if end is not None:
                    corners.setdefault(end, []).append(edge.line)
        return corners

    def compare(self, key: str, candidate: Candidate) -> Ledger:
        if any(isinstance(number, float) for pair in candidate[key] for number in pair):
            return Ledger([Finding("structure", key, "the list holds NaN or infinity.")])
        given = [Point(x, y) for x, y in candidate[key]]
        ledger, lost, copies = Ledger(), [], set()
        for i, (corner, lines) in enumerate(self._corners().items()):
            found = [point for point in given if self._is_copy(point, corner, lines)]
            copies.update(found)
            if not found and not self._is_straight(lines):
                lost.append((corner, lines))
            if found:
                nearest = min(found, key=partial(_apart, corner))
                for name, a, b in zip("xy", corner, nearest, strict=True):
                    row = Measurement(f"vertex {i} {name}", a, near_fraction(b), ok=True)
                    ledger.measurements.append(row)
        strays = [p for p in given if p not in copies and not self._is_on_an_edge(p)]
        if lost or strays:
            ledger.findings.append(self._fault(key, lost, strays))
        return ledger

    def _fault(
        self, key: str, lost: list[tuple[Point, list[Line]]], strays: list[Point]
    ) -> Finding:
        if len(lost) > len(strays):
            message = f"a vertex is lost: there is none at {point_text(lost[0][0])}."
            return Finding("structure", key, message)
        if len(lost) < len(strays):
            message = f"a vertex is invented: {point_text(strays[0])} is on no edge."
            return Finding("structure", key, message)
        slight = all(any(self._is_copy(p, *each, ROUNDING) for p in strays) for each in lost)
        corner = lost[0][0]
        nearest = min(strays, key=partial(_apart, corner))
        message = f"a vertex is at {point_text(nearest)}, and should be at {point_text(corner)}."
        return Finding("rounding" if slight else "value", key, message)

    def _is_on(self, point: Point, line: Line, widened_by: Fraction = Fraction(0)) -> bool:
        x, y = map(near_fraction, point)
        exact, slope = near_fraction(line.at(x)), near_fraction(line.parameters[1])
        tolerance = self.tolerances.height(x, slope)
        scale = tolerance.scale(exact)
        room = tolerance.allowed(scale, ulp(y) + abs(slope) * ulp(x)) + widened_by * scale
        return abs(y - exact) <= room

    def _is_copy(
        self, point: Point, corner: Point, lines: list[Line], widened_by: Fraction = Fraction(0)
    ) -> bool:
        if len(set(lines)) == 1:  # The edge stops here, so only x can tell where.
            cloud = self.tolerances.bulk.cloud
            room = (self.tolerances.rule.rtol + widened_by) * cloud.x_spread + ulp(corner.x)
            if _apart(corner, point) > room:
                return False
        return all(self._is_on(point, line, widened_by) for line in lines)

    def _is_straight(self, lines: list[Line]) -> bool:
        """Whether the edge bends so little that rounding can hide the corner."""
        slopes = sorted(line.parameters[1] for line in lines)
        return len(lines) > 1 and is_sliver(slopes[0], slopes[-1], self.tolerances.slope)

    def _is_on_an_edge(self, point: Point) -> bool:
        for edge in self.exact:
            is_after_start = edge.start is None or edge.start.x <= point.x
            is_before_end = edge.end is None or point.x <= edge.end.x
            if is_after_start and is_before_end and self._is_on(point, edge.line):
                return True
        return False


def _apart(first: Point, second: Point) -> Fraction:
    """Along x."""
    return abs(near_fraction(first.x - second.x))
