"""An independent check of a geomconf record. Run it as: python checker.py RECORD

It shares no code with geomconf, and needs only mpmath. It works each result out again from the
record's data and options, by brute force from the definitions, and compares every field.
Rational answers are checked exactly. Constants are checked numerically to 30 digits, not proved.
The exit status is 1 if a claim is wrong, 2 if a record could not be checked in full, and else 0.
"""
# fmt: off

import ast
import hashlib
import json
import math
import operator
import sys
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, groupby, pairwise, permutations
from statistics import median
from typing import Any, NamedTuple

import mpmath

mp = mpmath.mp.clone()
mp.dps = 100
INF, ZERO, ONE = math.inf, Fraction(0), Fraction(1)
Num = Any  # a Fraction, or ±INF. An irrational number is held as a Fraction, right to 45 digits.
Point = tuple[Num, Num]
Line = tuple[Num, Num]  # (intercept, slope)
Pieces = list[tuple[Num, Num]]  # a set of numbers, as intervals
Function = Callable[[Any], Any]
Json = dict[str, Any]

# ==== Numbers and sets
class Given(NamedTuple):
    """What a record starts from. `rows` number the points as they stood in the source."""
    options: Json
    data: Json
    points: list[Point]
    rows: list[int]

    def number(self, name: str) -> Fraction:
        return Fraction(self.options.get(name, 0))

def read_number(text: str) -> Num:
    return float(text) if text in ("inf", "-inf") else Fraction(text)

def to_mp(value: Num) -> Any:
    return mp.mpf(value) if abs(value) == INF else mp.mpf(value.numerator) / value.denominator

class Numerical(Fraction):
    """A constant. If a record gives it as a fraction, that too is checked only numerically."""

def to_fraction(value: Any) -> Fraction:
    """A number of mpmath's. One that agrees with a short fraction to 40 digits is that fraction."""
    near = Numerical(mp.nstr(value, 95))
    short = near.limit_denominator(10**12)
    return short if abs(short - near) <= abs(near) / 10**40 else near

def sqrt(value: Fraction) -> Fraction:
    top, bottom = value.as_integer_ratio()
    return Fraction(math.isqrt(top * bottom * 10**200), bottom * 10**100)

def significant(value: Fraction, digits: int, rounding: Function) -> Num:
    unit = Fraction(10) ** (int(mp.floor(mp.log10(to_mp(abs(value) or 1)))) + 1 - digits)
    return rounding(value / unit) * unit

def solve(chance: Function, alpha: Any) -> Any:
    """The u > 0 at which a falling `chance` equals alpha. It first widens a bracket in log u."""
    def excess(log_u: Any) -> Any:
        return mp.log(chance(mp.exp(log_u)) / alpha)

    way, near = (1 if excess(0) > 0 else -1), mp.mpf(0)
    while excess(far := near + way * (1 + abs(near) / 4)) * way > 0:
        near = far
    return mp.exp(mp.findroot(excess, (near, far), "anderson", 1e-46, verify=False, maxsteps=200))

def roots(quadratic: Function) -> list[Num]:
    """The real roots of a polynomial of degree 2 at most."""
    before, c, after = map(quadratic, (-ONE, ZERO, ONE))
    a, b = (after + before) / 2 - c, (after - before) / 2
    if not a:
        return [-c / b] if b else []
    discriminant = b * b - 4 * a * c
    return [(-b + way * sqrt(discriminant)) / (2 * a) for way in (1, -1) if discriminant >= 0]

def where(holds: Function, cuts: Iterable[Num], closed: bool = True) -> Pieces:
    """The numbers for which a condition holds, if it can change only at the cuts."""
    stops = sorted({cut for cut in cuts if abs(cut) != INF} | {ZERO})
    probes = [stops[0] - 1, *((a + b) / 2 for a, b in pairwise(stops)), stops[-1] + 1]
    in_gap, next_stops = list(map(holds, probes)), [*stops[1:], INF]
    parts: list[Any] = [(in_gap[0], -INF, stops[0])]  # each gap and stop, as (holds, from, to)
    for i, stop in enumerate(stops):
        is_end = closed and (in_gap[i] or in_gap[i + 1])
        parts += [(is_end or holds(stop), stop, stop), (in_gap[i + 1], stop, next_stops[i])]
    runs = [list(run) for held, run in groupby(parts, key=operator.itemgetter(0)) if held]
    return [(run[0][1], run[-1][2]) for run in runs]

# ==== Lines and bands. A band is the set of points on the lines of a region.
def height(line: Line, x: Num) -> Num:
    return line[0] + line[1] * x

def crossing(first: Line, second: Line) -> Num:
    return (second[0] - first[0]) / (first[1] - second[1])

def as_line(line: Line) -> Json:
    return {"intercept": line[0], "slope": line[1]}

def read_line(written: Json) -> Line:
    return Fraction(written["intercept"]), Fraction(written["slope"])

def moved(points: Iterable[Point], lift: Num) -> list[Point]:
    return [(x, y + lift) for x, y in points]

def joining(first: list[Point], second: list[Point]) -> set[Num]:
    """The slopes from these points to those. Only there can the order of y − slope·x change."""
    return {(d - b) / (c - a) for a, b in set(first) for c, d in set(second) if a != c}

def level(points: list[Point], rank: int) -> Function:
    """The rank-th smallest y − slope·x, for any slope. It sorts whole numbers, for speed."""
    unit = math.lcm(*(value.denominator for point in points for value in point))
    whole = [(int(x * unit), int(y * unit)) for x, y in points]

    def at(slope: Fraction) -> Fraction:
        rise, run = slope.as_integer_ratio()
        return Fraction(sorted(y * run - x * rise for x, y in whole)[rank - 1], unit * run)
    return cache(at)

class Edge(NamedTuple):
    """The least of some lines (`way` 1) or the greatest (−1), infinite outside [start, stop]."""
    way: int
    lines: list[Line]
    start: Num = -INF
    stop: Num = INF

    def at(self, x: Num) -> Num:
        if not self.start <= x <= self.stop:
            return -self.way * INF
        return self.way * min(self.way * height(line, x) for line in self.lines)

    def written(self) -> Json:
        """Its lines from left to right. Each gives way to the first that crosses it."""
        way, lines, start, stop = self
        if start > stop:
            return {"lines": [], "kinks": [], "start": -INF, "stop": INF}
        if start == -INF:
            chain = [min(lines, key=lambda line: (-way * line[1], way * line[0]))]
        else:
            chain = [min(lines, key=lambda line: (way * height(line, start), way * line[1]))]
        while lines := [line for line in lines if way * line[1] < way * chain[-1][1]]:
            following = min(lines, key=lambda line: (crossing(chain[-1], line), way * line[1]))
            if crossing(chain[-1], following) >= stop:
                break
            chain.append(following)
        kinks, shown = [crossing(*pair) for pair in pairwise(chain)], list[Any](map(as_line, chain))
        if start == stop:  # Any line through its one finite point will do.
            shown = [lambda line: height(read_line(line), start) == self.at(start)]
        return {"lines": shown, "kinks": kinks, "start": start, "stop": stop}

Band = list[tuple[Edge, Edge]]

class Region(NamedTuple):
    """The lines with an intercept from lower(slope) to upper(slope). Both bend only at `turns`."""
    lower: Function
    upper: Function
    turns: set[Num]

    def edges(self, lo: Num, hi: Num) -> tuple[Edge, Edge]:
        """Those of the band of its lines with slopes from lo to hi."""
        slopes = sorted(s for s in {*self.turns, ZERO, lo, hi} - {INF, -INF} if lo <= s <= hi)
        found = []
        for way, limit in ((1, self.lower), (-1, self.upper)):
            # Ever steeper lines turn about one x, and leave no bound beyond it.
            rising = limit(slopes[-1]) - limit(slopes[-1] + 1) if hi == INF else -way * INF
            falling = limit(slopes[0] - 1) - limit(slopes[0]) if lo == -INF else way * INF
            start, stop = (rising, falling) if way > 0 else (falling, rising)
            found.append(Edge(way, [(limit(slope), slope) for slope in slopes], start, stop))
        return found[0], found[1]

    def written(self, slopes: Pieces) -> Json:
        """The closed region of its lines with these slopes."""
        band = [self.edges(*piece) for piece in slopes]
        return {"slopes": slopes, "intercepts": section(band, ZERO), "band": as_band(band)}

def as_band(band: Band) -> list[Json]:
    return [{"lower": lower.written(), "upper": upper.written()} for lower, upper in band]

def section(band: Band, x: Num, closed: bool = True) -> Pieces:
    """The y that a band holds at x. At x = 0 these are the intercepts."""
    spans = [(lower.at(x), upper.at(x)) for lower, upper in band]
    less, cuts = operator.le if closed else operator.lt, [end for span in spans for end in span]
    return where(lambda y: any(less(lo, y) and less(y, hi) for lo, hi in spans), cuts, closed)

def sign_region(lows: list[Point], highs: list[Point], k: int, g: Num = ZERO) -> Region:
    """More than k `lows` below and `highs` above a line, where x is rounded to steps of g."""
    lower, upper = level(lows, k + 1), level(highs, len(highs) - k)
    turns = joining(lows, lows) | joining(highs, highs)
    return Region(lambda s: lower(s) - abs(s) * g / 2, lambda s: upper(s) + abs(s) * g / 2, turns)

# ==== The boundary line: Zvára (1995), Kybernetika 31. It is worked out for the lower side.
def size_bound(n: int, c: Any) -> Any:
    return c ** (n - 2) * (n - 1 - (n - 2) * c)  # G(c), of Theorem 4

def design_size(xs: list[Num]) -> Function:
    """P[tA/t⁰ < c] for these x, piece by piece, as the manual's "design-exact size" derives it."""
    n, total, pieces = len(xs), sum(xs), []
    ds = [x - total / n for x in xs]
    stops = sorted({-1 / d for d in ds if d})
    for u0, u1 in pairwise([*stops, stops[-1] * 10**200]):  # W is 0 before these, and F after.
        active = [d for d in ds if 1 + (u0 + u1) / 2 * d > 0]
        left, right = [d for d in active if d <= 0], [d for d in active if d > 0]
        w, a = len(left) * sum(right) - len(right) * sum(left), sum(active)
        sums = [to_mp(len(active) + u * a) for u in (u0, u1)]
        pieces.append((to_mp(w / a), sums) if a else (to_mp(w * (u1 - u0) / n**2), []))

    def part(c: Any, sums: list[Any]) -> Any:
        f = [max(1 - (1 - c) / n * s, 0) ** (n - 1) / s for s in sums]
        return f[0] - f[1] if sums else size_bound(n, c)
    return lambda c: sum(weight * part(c, sums) for weight, sums in pieces)

class Boundary:
    """The lines under some points: M's vertices, the scale tA, and the optima (Theorem 1)."""
    def __init__(self, points: list[Point]) -> None:
        self.points, self.lowest = points, level(points, 1)
        self.x_mean, self.y_mean = (sum(each) / len(points) for each in zip(*points, strict=True))
        touching = [(self.lowest(slope), slope) for slope in sorted(joining(points, points))]
        places = [len({x for x, y in points if height(line, x) == y}) for line in touching]
        self.feasible = [line for line, count in zip(touching, places, strict=True) if count > 1]
        self.scale = min(map(self.depth, self.feasible))
        self.optima = [line for line in self.feasible if self.depth(line) == self.scale]

    def depth(self, line: Line) -> Num:
        return self.y_mean - height(line, self.x_mean)

    def vertices(self, c: Num, h: Num) -> set[Line]:
        """Those of K (§4), for y rounded to steps of h."""
        cut, lifted = self.y_mean - self.scale / c - h / 2 * (2 / c - 1), moved(self.points, h / 2)
        on_cut = [(cut - s * self.x_mean, s) for s in joining(lifted, [(self.x_mean, cut)])]
        found = {(a, b) for a, b in on_cut if a <= self.lowest(b) + h / 2}
        raised = [(a + h / 2, b) for a, b in self.feasible]
        return found | {line for line in raised if height(line, self.x_mean) >= cut}

    def steepest(self, c: Num, h: Num, g: Num) -> Num:
        """The greatest |β| with c·t(β) ≤ tA + h + g|β|, for x rounded to steps of g."""
        allowed = self.scale + h
        rates = [(c * (x - self.x_mean) + s, y) for x, y in self.points for s in (g, -g)]
        cuts = [(allowed - c * (self.y_mean - y)) / rate for rate, y in rates if rate]
        kept = where(lambda b: c * self.depth((self.lowest(b), b)) <= allowed + g * abs(b), cuts)
        return max(-kept[0][0], kept[-1][1])

def boundary(given: Given) -> Json:
    way, alpha = 1 if given.options["side"] == "lower" else -1, given.number("alpha")
    fit, xs = Boundary([(x, way * y) for x, y in given.points]), [x for x, _ in given.points]
    n, size = len(xs), design_size(xs)
    chosen = size if given.options["sharp"] else lambda c: size_bound(n, c)
    c = to_fraction(mp.exp(-solve(lambda u: chosen(mp.exp(-u)), to_mp(alpha))))
    h, g = given.number("resolution"), given.number("x_resolution")
    h += g * significant(fit.steepest(c, h, g), 3, math.ceil) if g else 0

    def mirrored(lines: Iterable[Line], lift: Num = ZERO) -> list[Line]:
        return [(way * (intercept + lift), way * slope) for intercept, slope in lines]

    def rows_on(lines: list[Line], lift: Num) -> list[int]:
        numbered = zip(given.rows, moved(given.points, way * lift), strict=True)
        return [row for row, (x, y) in numbered if any(height(line, x) == y for line in lines)]

    optima = sorted(mirrored(fit.optima), key=operator.itemgetter(1))
    first, *rest = sorted(mirrored(fit.vertices(c, h)))  # The rest follow counter-clockwise.
    vertices = [first, *sorted(rest, key=lambda p: max(joining([first], [p]), default=INF))]
    rays = [(a / abs(a or b), b / abs(a or b)) for a, b in ((min(xs), -ONE), (-max(xs), ONE))]
    return {
        "n": n, "scale": fit.scale, "optima": list(map(as_line, optima)),
        "estimate": as_line((median(a for a, _ in optima), median(b for _, b in optima))),
        "critical": c, "classical_critical": to_fraction(mp.root(to_mp(alpha), n)),
        "coverage": to_fraction(1 - size(to_mp(c))),
        "region": {"vertices": vertices}, "support_rows": rows_on(optima, ZERO),
        "vertex_rows": [rows_on([vertex], h / 2) for vertex in vertices],
        "feasible": {"vertices": mirrored(fit.feasible, h / 2), "rays": mirrored(rays)},
        "band": as_band([(Edge(1, vertices), Edge(-1, vertices))]),
    } | ({"effective_resolution": h} if g else {})

# ==== The region R: Hemelrijk (1949), Indagationes Mathematicae 11. Its sets are open.
def sign_miss(n: int, k: int) -> Fraction:
    return Fraction(sum(math.comb(n, i) for i in range(k + 1)), 2 ** (n - 1))  # p₂, formula (6)

def joint_limits(n: int, misses: list[Num], needed: Num, share: Num) -> tuple[int, int]:
    """(m, k), given p₁ for each m. The intercept takes up to `share`, and the slope the rest."""
    reaching = [k for k in range((n - 2) // 2) if (1 - misses[0]) * (1 - sign_miss(n, k)) >= needed]
    k = max((k for k in reaching if sign_miss(n, k) <= share), default=0)
    return bisect_right(misses, 1 - needed / (1 - sign_miss(n, k))) - 1 if reaching else -1, k

class Strips(NamedTuple):
    """The strips through the points at two positions (§4). A slope of None is the vertical."""
    points: list[Point]
    pivots: list[int]
    h: Num

    def offsets(self, slope: Num) -> tuple[list[Num], Num]:
        """Each point's z, and how far rounding can have moved a difference of two."""
        z = [x if slope is None else y - slope * x for x, y in self.points]
        return z, ZERO if slope is None else self.h

    def outside(self, slope: Num) -> int:
        z, h = self.offsets(slope)
        lo, hi = sorted(z[i] for i in self.pivots)
        return sum(v + h > hi or v - h < lo for i, v in enumerate(z) if i not in self.pivots)

    def slopes(self, m: int) -> Pieces:
        """Those of D (Theorem I)."""
        others = moved(self.points, self.h) + moved(self.points, -self.h)
        cuts = joining([self.points[i] for i in self.pivots], others)
        return where(lambda slope: self.outside(slope) > m, cuts, closed=False)

    def touch(self, slope: Num, i: int, j: int) -> bool:
        """Whether these are a pivot and another point, which is on the edge of the strip."""
        z, h = self.offsets(slope)
        return i < j and (i in self.pivots) != (j in self.pivots) and abs(z[i] - z[j]) == h

def diabolo(region: Region, parts: Pieces) -> tuple[Json, Band]:
    """§6.3, for the slopes of one angle; and its band."""
    def has_room(slope: Num) -> bool:
        return any(a < slope < b for a, b in parts) and region.lower(slope) < region.upper(slope)

    ends = [end for part in parts for end in part]
    unpinched = where(has_room, [*region.turns, *ends], closed=False)
    band = [region.edges(*part) for part in unpinched]
    found: Json = {"waist": None, "corners": [], "band": as_band(band)}
    if INF in map(abs, ends):
        return found, band
    plain = [[(limit(slope), slope) for slope in ends] for limit in (region.upper, region.lower)]
    found["waist"] = [(crossing(*lines), height(lines[0], crossing(*lines))) for lines in plain]
    if unpinched != parts:
        return found | {"corners": NotChecked("ties pinch this diabolo")}, band
    for waist, edge in zip(found["waist"], reversed(band[0]), strict=True):
        if len(bends := [(x, edge.at(x)) for x in edge.written()["kinks"]]) > 1:
            ring = [*bends, waist] if edge.way > 0 else [bends[0], waist, *reversed(bends[1:])]
            found["corners"].append({"vertices": ring})
    return found, band

def hemelrijk(given: Given) -> Json:
    """For a line, or for its direction alone, which has no k."""
    n, h, risk = len(given.points), given.number("resolution"), given.number("pivot_risk")
    misses = [Fraction((m + 1) * (m + 2), n * (n - 1)) for m in range(n - 1)]
    m, k, pivots = given.options["m"], given.options.get("k"), given.options["pivots"]
    if m is None and "k" in given.options:
        m, k = joint_limits(n, misses, 1 - given.number("alpha") + risk, given.number("alpha") / 5)
    elif m is None:
        m = bisect_right(misses, given.number("alpha") - risk) - 1
    strips = Strips(given.points, list(map(given.rows.index, pivots)), h)
    slopes, has_vertical = strips.slopes(m), strips.outside(None) > m

    def end(at: Num) -> Json | None:
        slope = None if abs(at) == INF else at
        if slope is None and has_vertical:
            return None
        return {"slope": slope, "rows": lambda r: strips.touch(slope, *map(given.rows.index, r))}

    angles = [[piece] for piece in slopes]
    if has_vertical and len(slopes) > 1:  # The two rays are one angle.
        angles = [*angles[1:-1], [slopes[0], slopes[-1]]]
    ends = [{"start": end(parts[-1][0]), "end": end(parts[0][1])} for parts in angles]
    p2 = 0 if k is None else sign_miss(n, k)
    found = {"n": n, "m": m, "pivots": pivots, "p1": misses[m], "slopes": slopes}
    found["coverage"] = max((1 - misses[m]) * (1 - p2) - risk, ZERO)
    found["directions"] = {"angles": ends, "has_vertical": has_vertical}
    if k is not None:
        region = sign_region(moved(given.points, -h / 2), moved(given.points, h / 2), k)
        diabolos = [diabolo(region, parts) for parts in angles]
        band = [piece for _, pieces in diabolos for piece in pieces]
        found |= {"k": k, "p2": p2, "intercepts": section(band, ZERO, closed=False)}
        found["diabolos"] = [written for written, _ in diabolos]
    return found

# ==== The quantile line: Hemelrijk's Theorem II in each half, with Brown and Mood's estimate.
def quantile(given: Given) -> Json:
    q, tail, h = given.number("quantile"), given.number("alpha") / 4, given.number("resolution")
    points, n = sorted(given.points), len(given.points)
    places = [i for i in range(1, n) if points[i - 1][0] < points[i][0]]
    cut = min(places, key=lambda i: abs(2 * i - n))
    left, right, ranks, coverage = points[:cut], points[cut:], [], ONE
    lowers, uppers = [], []
    for half, size in ((left, cut), (right, n - cut)):
        terms = (math.comb(size, i) * q**i * (1 - q) ** (size - i) for i in range(size + 1))
        fewer = [ZERO, *accumulate(terms)]  # P[B < i]
        a, b = bisect_right(fewer, tail) - 1, bisect_left(fewer, 1 - tail)
        coverage *= fewer[b] - fewer[a]
        ranks.append((a, b))
        lowers.append(level(moved(half, -h / 2), a))
        uppers.append(level(moved(half, h / 2), b))
    turns = joining(points, points)
    region = Region(lambda s: max(f(s) for f in lowers), lambda s: min(f(s) for f in uppers), turns)
    cuts = joining(moved(left, h) + moved(left, -h), right)
    slopes = where(lambda slope: region.lower(slope) <= region.upper(slope), cuts)
    first, second = (level(half, math.ceil(q * len(half))) for half in (left, right))
    estimate = next((first(slope), slope) for slope in turns if first(slope) == second(slope))
    found = {"n": n, "halves": (cut, n - cut), "ranks": ranks, "estimate": as_line(estimate)}
    return found | {"coverage": coverage} | region.written(slopes)

# ==== Trends: the slopes of Theil and Sen, and the test of Mann and Kendall; with seasons as in
# Hirsch, Slack and Smith (1982), and with non-detects as in the estimate of Akritas, Theil and Sen.

def two_sided_misses(seasons: list[list[int]]) -> list[Fraction]:
    """min(1, 2·P[Q ≤ m]) for each m. Q's law is the product of each season's [n]!/([t₁]![t₂]!…)."""
    powers = Counter[int]()  # of each factor 1 − q^j
    for ties in seasons:
        powers.update(range(1, sum(ties) + 1))
        powers.subtract(j for size in ties for j in range(1, size + 1))
    terms = [1] + [0] * sum(j * power for j, power in powers.items())
    for j, power in powers.items():
        for _ in range(power):
            terms[j:] = map(operator.sub, terms[j:], terms[:-j])
        for _ in range(-power):
            for i in range(j, len(terms)):
                terms[i] += terms[i - j]
    totals = list(accumulate(terms))
    return [min(Fraction(2 * count, totals[-1]), ONE) for count in totals]

def ties_in(values: Iterable[Any]) -> list[int]:
    return list(Counter(values).values())

def rounded(chance: Num, n: int, rounding: Function) -> Num:
    return chance if n <= 100 else Fraction(rounding(chance * 10**10), 10**10)

class Tally:
    """How many of some conditions (a, b), each "a ≤ slope·b", hold for a slope."""
    def __init__(self, conditions: list[tuple[Num, Num]]) -> None:
        self.always = sum(a <= 0 for a, b in conditions if b == 0)
        self.from_here = sorted(a / b for a, b in conditions if b > 0)
        self.up_to_here = sorted(a / b for a, b in conditions if b < 0)
        self.cuts = self.from_here + self.up_to_here

    def __call__(self, slope: Num) -> int:
        still = len(self.up_to_here) - bisect_left(self.up_to_here, slope)
        return self.always + bisect_right(self.from_here, slope) + still

def slopes_beyond(m: int, under: Tally, over: Tally, least: Num = -INF) -> Pieces:
    """The slopes from `least` up that have more than m pairs on each side."""
    return where(lambda s: s >= least and min(under(s), over(s)) > m, under.cuts + over.cuts)

def median_line(points: list[Point], slope: Num) -> Line:
    return median(y - slope * x for x, y in points), slope

def rank_fit(given: Given, ties: Any, slopes: Function, signs: Any, m: int | None = None) -> Json:
    """What the count's law gives. `slopes` is of m. `signs` is of k, or None for no region."""
    n, alpha, misses = len(given.points), given.number("alpha"), two_sided_misses(ties)
    m = bisect_right(misses, alpha) - 1 if m is None else m
    found = {"n": n, "m": m, "coverage": rounded(1 - misses[m], n, math.floor), "slopes": slopes(m)}
    m, k = joint_limits(n, misses, 1 - alpha, alpha / 2)
    if signs is None or m < 0:
        return found | {"region": None}
    coverage = rounded((1 - misses[m]) * (1 - sign_miss(n, k)), n, math.floor)
    return found | {"region": {"m": m, "k": k, "coverage": coverage} | signs(k).written(slopes(m))}

def mann_kendall(order: list[Num], values: list[Num], seasons: list[list[int]]) -> Json:
    s, pairs, variance, ties, exact = 0, 0, ZERO, [], True
    for season in seasons:
        later = [(values[i], values[j]) for i, j in permutations(season, 2) if order[i] < order[j]]
        s += sum(a < b for a, b in later) - sum(a > b for a, b in later)
        pairs += len(later)
        n, t, u = len(season), ties_in(order[i] for i in season), ties_in(values[i] for i in season)
        whole, in_t, in_u = (sum(v * (v - 1) * (2 * v + 5) for v in sizes) for sizes in ([n], t, u))
        variance += Fraction(whole - in_t - in_u, 18)
        for size, factor in ((2, 2), (3, 9)):
            in_t, in_u = (sum(math.perm(v, size) for v in sizes) for sizes in (t, u))
            variance += Fraction(in_t * in_u, factor * math.perm(n, size) or 1)
        exact = exact and bool({1, n} & {len(t), len(u)})  # One has no ties, or is all one tie.
        ties.append(u if len(t) == n or len(u) == 1 else t)
    misses = two_sided_misses(ties)
    p = rounded(misses[(len(misses) - 1 - abs(s)) // 2], len(order), math.ceil) if exact else None
    return {"s": s, "variance": variance, "tau": Fraction(s, pairs), "exact": exact, "p_value": p}

def trend(given: Given) -> Json:
    options, n = given.options, len(given.points)
    order = list(map(Fraction, options["order"] or given.data["x"]))
    labels = options.get("season", [None] * n)
    seasons = [[i for i in range(n) if labels[i] == label] for label in set(labels)]
    pairs = [(i, j) for each in seasons for i, j in permutations(each, 2) if order[i] < order[j]]
    rows = list(zip(given.points, map(int, options.get("censored", [0] * n)), strict=True))

    def bounds(h: Num) -> tuple[list[Point], list[Point], Tally, Tally]:
        """A non-detect lies from 0 to its limit, and any other value within half a step."""
        lo = [(x, ZERO if is_hidden else y - h / 2) for (x, y), is_hidden in rows]
        hi = [(x, y if is_hidden else y + h / 2) for (x, y), is_hidden in rows]
        under = Tally([(lo[j][1] - hi[i][1], lo[j][0] - hi[i][0]) for i, j in pairs])
        return lo, hi, under, Tally([(lo[i][1] - hi[j][1], lo[i][0] - hi[j][0]) for i, j in pairs])

    lows, highs, under, over = bounds(given.number("resolution"))
    signs = None if "season" in options else lambda k: sign_region(lows, highs, k)
    ties = [ties_in(order[i] for i in season) for season in seasons]
    found = rank_fit(given, ties, lambda m: slopes_beyond(m, under, over), signs)
    lows, highs, under, over = bounds(ZERO)
    middle = under.cuts + over.cuts
    if options["order"]:  # The least and the greatest slope with half the pairs on each side.
        central = slopes_beyond((len(pairs) - 1) // 2, under, over) or [(-INF, INF)]
        middle = [central[0][0], central[-1][1]]
    is_settled = INF not in map(abs, middle)
    found["estimate"] = as_line(median_line(lows + highs, median(middle))) if is_settled else None
    if "season" in options or "censored" in options:
        limit = max((y for (_, y), is_hidden in rows if is_hidden), default=-INF)
        values = [-INF if is_hidden or y < limit else y for (_, y), is_hidden in rows]
        found["mann_kendall"] = mann_kendall(order, values, seasons)
    return found

# ==== Comparisons: Passing and Bablok's regression, in its equivariant form and in that of 1983.
def comparison(given: Given) -> Json:
    points, h, g = given.points, given.number("resolution"), given.number("x_resolution")
    n, gaps = len(points), [(c - a, d - b) for (a, b), (c, d) in combinations(points, 2)]

    def signs(k: int) -> Region:
        return sign_region(moved(points, -h / 2), moved(points, h / 2), k, g)

    if given.options.get("form") != "1983":
        under = Tally([(abs(dy) - h, abs(dx) + g) for dx, dy in gaps])
        over = Tally([(-abs(dy) - h, -max(abs(dx) - g, ZERO)) for dx, dy in gaps])
        found = rank_fit(given, [[1] * n], lambda m: slopes_beyond(m, under, over, ZERO), signs)
        slope = median(abs(dy / dx) if dx else INF for dx, dy in gaps if dx or dy)
        return found | {"estimate": as_line(median_line(points, slope))}
    # The paper shifts its ranks by the slopes below −1. So those count as beyond all others.
    listed = sorted(dy / dx if dx and dy / dx > -1 else INF for dx, dy in gaps if dx + dy)
    spread = LINKS["probit"](to_mp(1 - given.number("alpha") / 2))
    spread *= mp.sqrt(mp.mpf(n * (n - 1) * (2 * n + 5)) / 18)
    rank, ties = int(mp.nint((len(listed) - spread) / 2)), [ties_in(x + y for x, y in points)]
    found = rank_fit(given, ties, lambda m: [(listed[m], listed[-1 - m])], signs, rank - 1)
    (ends,), estimate = found["slopes"], median_line(points, median(listed))
    limits = [-INF, INF] if INF in ends else sorted(median_line(points, end)[0] for end in ends)
    found |= {"estimate": as_line(estimate), "intercept_limits": [limits]}
    return found | {"linearity": linearity(points, estimate)}

def linearity(points: list[Point], line: Line) -> Fraction:
    """The p-value of Smirnov's statistic for the points above the line against those below."""
    off = sorted((x + line[1] * y, y > height(line, x)) for x, y in points if y != height(line, x))
    n, so_far = len(off), [0, *accumulate(int(is_above) for _, is_above in off)]
    above, read_at = so_far[-1], {i for i in range(1, n) if off[i - 1][0] < off[i][0]}
    statistic = max((abs(n * so_far[i] - above * i) for i in read_at), default=0)
    paths = [1] + [0] * above  # that have stayed under the statistic, by their points above so far
    for i in range(1, n + 1):
        paths = list(map(operator.add, paths, [0, *paths]))
        if i in read_at:
            paths = [v if abs(n * j - above * i) < statistic else 0 for j, v in enumerate(paths)]
    return 1 - Fraction(paths[above], math.comb(n, above)) if statistic else ONE

# ==== Least squares, bands and level sets: Wan, Liu and Bretz, "Exact two-sided confidence sets
# for a level set in simple linear regression".

WAYS = {"above": 1, "below": -1}
WEIGHT_POWERS = {"1/x": 1, "1/x^2": 2}
LINKS: dict[str, Function] = {
    "logit": lambda p: mp.log(p / (1 - p)), "probit": lambda p: mp.sqrt(2) * mp.erfinv(2 * p - 1),
    "log": mp.log, "cloglog": lambda p: mp.log(-mp.log1p(-p)),
}

class Fit(NamedTuple):
    line: Line
    variance: Num
    at_centre: Num
    centre: Num
    sxx: Num
    df: Num

    def squared_error(self, x: Num, extra: Num = ZERO) -> Num:
        return self.variance * (extra + self.at_centre + (x - self.centre) ** 2 / self.sxx)

def least_squares(points: list[Point], weights: Sequence[Num] = ()) -> Fit:
    rows = list(zip(weights or [ONE] * len(points), points, strict=True))
    total, df = sum(w for w, _ in rows), Fraction(len(points) - 2)
    x_mean, y_mean = (sum(w * point[i] for w, point in rows) / total for i in (0, 1))
    sxx = sum(w * x * x for w, (x, _) in rows) - total * x_mean**2
    slope = (sum(w * x * y for w, (x, y) in rows) - total * x_mean * y_mean) / sxx
    squares = sum(w * y * y for w, (_, y) in rows) - total * y_mean**2 - slope**2 * sxx
    return Fit((y_mean - slope * x_mean, slope), squares / (df or 1), 1 / total, x_mean, sxx, df)

def fit_of(given: Given) -> tuple[Fit, Json]:
    """The fit, from a predictor, a summary or points; and what a record says of it."""
    if known := given.data.get("predictor"):
        (v00, v01), (_, v11) = matrix = [list(map(Fraction, row)) for row in known["covariance"]]
        line, df = read_line(known), known["df"]
        fit = Fit(line, ONE, v00 - v01**2 / v11, -v01 / v11, 1 / v11, read_number(df))
        return fit, as_line(line) | {"covariance": matrix, "df": df, "link": known["link"]}
    rule, n = given.options.get("weights", []), len(given.points)
    if known := given.data.get("summary"):
        n, centre, sxx = known["n"], Fraction(known["x_mean"]), Fraction(known["sxx"])
        fit = Fit(read_line(known), Fraction(known["variance"]), ONE / n, centre, sxx, ONE * n - 2)
    elif isinstance(rule, str):
        fit = least_squares(given.points, [x ** -WEIGHT_POWERS[rule] for x, _ in given.points])
    else:
        fit = least_squares(given.points, list(map(Fraction, rule)))
    written = {"n": n, "x_mean": fit.centre, "sxx": fit.sxx, "variance": fit.variance}
    return fit, written | as_line(fit.line) | ({"total_weight": 1 / fit.at_centre} if rule else {})

def miss(kind: str, df: Any, angle: Any, c: Any) -> Any:
    """Formula (5), and its two relatives. Student's tail is the same integral, from 0."""
    def rho(h: Any) -> Any:
        return mp.exp(-h * h / 2 if df == INF else -df / 2 * mp.log1p(h * h / df))

    def integral(start: Any) -> Any:
        if start == 0 and df < 1000:  # The same, and quicker.
            return mp.betainc(df / 2, 0.5, 0, df / (df + c * c), regularized=True) / 2
        return mp.quad(lambda t: rho(c / mp.sin(t)) / top, [start, mp.pi / 2]) * top / mp.pi

    with mp.workdps(50):
        top = rho(c)
        fans = angle * top / (2 * mp.pi)
        if kind == "simultaneous":
            return 2 * (fans + integral(angle / 2))
        return integral(0) + fans + (integral(angle / 2) if kind == "exact" else 0)

@cache
def squared_constant(df: Num, alpha: Num, kind: str = "one-sided", angle: Num = ZERO) -> Fraction:
    """By default, the square of Student's one-sided quantile."""
    return to_fraction(solve(lambda c: miss(kind, to_mp(df), to_mp(angle), c), to_mp(alpha)) ** 2)

def passing(fit: Fit, c2: Num, threshold: Num, way: int, over: Sequence[Num]) -> dict[str, Pieces]:
    """Where all of the band passes a threshold, where the line does, and where some of it does."""
    def margin(x: Num) -> Num:
        return way * (height(fit.line, x) - threshold)

    def clearance(x: Num) -> Num:
        return margin(x) ** 2 - c2 * fit.squared_error(x)

    (lo, hi), cuts = over, [*over, *roots(margin), *roots(clearance)]
    return {
        "inner": where(lambda x: lo <= x <= hi and margin(x) >= 0 and clearance(x) >= 0, cuts),
        "estimate": where(lambda x: lo <= x <= hi and margin(x) >= 0, cuts),
        "outer": where(lambda x: lo <= x <= hi and (margin(x) >= 0 or clearance(x) <= 0), cuts),
    }

def level_sets(given: Given) -> Json:
    """For a band, one threshold (Theorem 1), or several (Theorem 2)."""
    (fit, written), options = fit_of(given), given.options
    over, is_life = list(map(read_number, options["over"])), options["kind"] == "shelf-life"
    lo, hi = (mp.atan(to_mp(x - fit.centre) / to_mp(sqrt(fit.at_centre * fit.sxx))) for x in over)
    angle, kind = (ZERO, "one-sided") if is_life else (to_fraction(hi - lo), options["kind"])
    c2 = squared_constant(fit.df, given.number("alpha"), kind, angle)

    def sets(text: str) -> Json:
        threshold = Fraction(text)
        if link := LINKS.get(written.get("link", "identity")):
            threshold = significant(to_fraction(link(to_mp(threshold))), 30, round)
        found: Json = passing(fit, c2, threshold, WAYS[options["direction"]], over)
        from_start = [run for run in found["inner"] if run[0] == over[0]]
        return found | {"inner": from_start, "outer": [over]} if is_life else found

    found = {"fit": written, "angle": angle, "critical": sqrt(c2)}
    if "thresholds" in options:
        found["sets"] = [{"threshold": Fraction(t)} | sets(t) for t in options["thresholds"]]
    return found | (sets(options["threshold"]) if "threshold" in options else {})

# ==== Calibration: Fieller's set; and the limits of DIN 32645, with that of Hubaux and Vos.
def calibration(given: Given) -> Json:
    """For a signal; or, with none, the limits of decision, detection and quantitation."""
    (fit, written), alpha, signal = fit_of(given), given.number("alpha"), given.number("signal")
    power = WEIGHT_POWERS.get(str(given.options.get("weights")), 0)
    readings = read_number(given.options["replicates"]) * (given.number("weight") or 1)
    two_sided, slope = squared_constant(fit.df, alpha / 2), fit.line[1]

    def excess(x: Num, start: Num, t2: Num) -> Num:
        """Positive where x is more than t standard errors of a new signal from `start`."""
        own_error = ZERO if readings == INF else x**power / readings
        return (x - start) ** 2 - t2 * fit.squared_error(x, own_error) / slope**2

    def limit(start: Num, t2: Num) -> Num:
        return min((x for x in roots(lambda x: excess(x, start, t2)) if x >= start), default=INF)

    if "signal" not in given.options:
        one_sided = squared_constant(fit.df, alpha)
        decision = sqrt(-excess(ZERO, ZERO, one_sided))
        found = {"decision": decision, "detection": limit(decision, one_sided)}
        return found | {"fit": written, "quantitation": limit(ZERO, 9 * two_sided)}
    estimate = crossing(fit.line, (signal, ZERO))
    cuts = roots(lambda x: excess(x, estimate, two_sided))
    kept = where(lambda x: (x >= 0 or not power) and excess(x, estimate, two_sided) <= 0, cuts)
    return {"fit": written, "critical": sqrt(two_sided), "estimate": estimate, "set": kept}

# ==== Shelf life over batches: the guideline ICH Q1E.
def batch_fits(batches: list[list[Point]]) -> dict[str, list[Fit]]:
    """Each batch's fit under each model."""
    alone, points = list(map(least_squares, batches)), [p for batch in batches for p in batch]
    n, k, sxx = len(points), len(batches), sum(fit.sxx for fit in alone)
    slope = sum(fit.line[1] * fit.sxx for fit in alone) / sxx
    turned = [(height(fit.line, fit.centre) - slope * fit.centre, slope) for fit in alone]
    parallel = [fit._replace(line=line, sxx=sxx) for fit, line in zip(alone, turned, strict=True)]
    models = {"alone": alone, "pooled": [least_squares(points)] * k}
    for name, fits, df in (("separate", alone, n - 2 * k), ("common-slope", parallel, n - k - 1)):
        paired = zip(fits, batches, strict=True)
        squares = sum((y - height(fit.line, x)) ** 2 for fit, batch in paired for x, y in batch)
        models[name] = [fit._replace(variance=squares / df, df=Fraction(df)) for fit in fits]
    return models

def shelf_life(given: Given) -> Json:
    options, alpha, start = given.options, given.number("alpha"), min(x for x, _ in given.points)
    n, batches = len(given.points), dict[str, list[Point]]()
    for label, point in zip(options["batch"] or ["all"] * n, given.points, strict=True):
        batches.setdefault(label, []).append(point)
    models, k = batch_fits(list(batches.values())), len(batches)
    squares = {name: fits[0].variance * fits[0].df for name, fits in models.items()}
    limits = [(Fraction(t), way) for t, way in ((options["lower"], 1), (options["upper"], -1)) if t]

    def p_value(gain: Num) -> Num:
        """Of F on (k − 1, n − 2k) degrees of freedom, for a gain in squares."""
        share = to_mp(squares["separate"] / (squares["separate"] + gain) if gain else ONE)
        return to_fraction(mp.betainc(n / 2 - k, (k - 1) / 2, 0, share, regularized=True))

    def life(fit: Fit) -> Num:
        t2 = squared_constant(fit.df, alpha / len(limits))
        runs = [passing(fit, t2, limit, way, (start, INF))["inner"] for limit, way in limits]
        holds_at_start = all(run and run[0][0] == start for run in runs)
        return min(run[0][1] for run in runs) - start if holds_at_start else None

    p_slopes, p_intercepts, model = None, None, "separate" if k > 1 else "pooled"
    if k > 1:
        p_slopes = p_value(squares["common-slope"] - squares["separate"])
        p_intercepts = p_value(squares["pooled"] - squares["common-slope"])
        if p_slopes >= ONE / 4:
            model = "common-slope" if p_intercepts < ONE / 4 else "pooled"
    model, keeps_alpha = options["model"] or model, options["model"] in ("separate", "alone")
    lives = list(map(life, models[model]))
    entries = zip(batches, models[model], lives, strict=True)
    return {
        "n": n, "start": start, "p_slopes": p_slopes, "p_intercepts": p_intercepts, "model": model,
        "coverage": 1 - alpha if k == 1 or keeps_alpha else None,
        "life": None if None in lives else min(lives),
        "batches": [{"batch": name, "life": end} | as_line(fit.line) for name, fit, end in entries],
    }

# ==== Comparing a record with what was worked out
CONFIRMED, WRONG, NOT_CHECKED = "confirmed", "wrong", "not checked"
Claim = tuple[str, str, str]  # a verdict, the path of a field, and a remark
MOST_CHARACTERS = 100  # of data, for each row allowed
CHOICES = {"side": "lower upper", "sides": "both lower upper", "direction": "above below",
           "form": "equivariant 1983", "kind": "exact simultaneous one-sided shelf-life"}
METHODS: dict[str, tuple[Function, int, str]] = {  # with the most rows, and the options known
    "boundary": (boundary, 250, "side alpha sharp resolution x_resolution"),
    "line": (hemelrijk, 250, "alpha m k pivots pivot_risk resolution"),
    "direction": (hemelrijk, 250, "alpha m pivots pivot_risk resolution"),
    "quantile": (quantile, 250, "quantile alpha resolution"),
    "trend": (trend, 250, "alpha order resolution season censored"),
    "compare": (comparison, 250, "alpha resolution x_resolution form"),
    "fit": (lambda given: fit_of(given)[1], 2000, "weights"),
    "predictor": (lambda given: fit_of(given)[1], 2000, ""),
    "band": (level_sets, 2000, "over alpha sides kind weights"),
    "levelset": (level_sets, 2000, "threshold over alpha kind direction weights"),
    "levelsets": (level_sets, 2000, "thresholds over alpha kind direction weights"),
    "calibrate": (calibration, 2000, "signal replicates alpha weights weight"),
    "limits": (calibration, 2000, "alpha replicates weights weight"),
    "shelf-life": (shelf_life, 2000, "lower upper model alpha batch"),
}

class NotChecked(Exception):
    """Raised for a whole record; or it stands for one value that is not worked out."""

UNKNOWN = NotChecked("this checker does not know it")
OPERATORS = {"Add": mp.fadd, "Sub": mp.fsub, "Mult": mp.fmul, "Div": mp.fdiv, "Pow": mp.power}

def evaluate(node: ast.expr, t: Any = None) -> Any:
    """A closed form's value. Its text is parsed, and never run."""
    match node:
        case ast.Constant(int(value)):
            return mp.mpf(value)
        case ast.Name(name):
            return {"pi": mp.pi, "t": t}[name]
        case ast.UnaryOp(ast.USub(), inner):
            return -evaluate(inner, t)
        case ast.BinOp(left, operation, right):
            return OPERATORS[type(operation).__name__](evaluate(left, t), evaluate(right, t))
        case ast.Call(ast.Name("root"), [ast.BinOp(rising, ast.Sub(), alpha)]):  # of G(t) − alpha
            return root_of(ast.unparse(rising), evaluate(alpha))
        case ast.Call(ast.Name(name), [inner]):
            return {"sqrt": mp.sqrt, "atan": mp.atan}[name](evaluate(inner, t))
    raise ValueError("not in the grammar of forms")

def value_of(form: str, t: Any = None) -> Any:
    return +evaluate(ast.parse(form.replace("^", "**"), mode="eval").body, t)

@cache
def root_of(rising: str, alpha: Any) -> Any:
    return mp.exp(-solve(lambda u: value_of(rising, mp.exp(-u)), alpha))

def encloses(value: Fraction, lo: str, hi: str, form: str | None = None) -> bool:
    """Whether lo and hi are the value to 30 digits, and the closed form is the value too."""
    least, most, slack = Fraction(lo), Fraction(hi), abs(value) / 10**38 + ONE / 10**500
    values = [value] if form is None else [value, to_fraction(value_of(form))]
    is_narrow = most - least <= 2 * 10**9 * slack
    return is_narrow and all(least - slack <= each <= most + slack for each in values)

def agrees(claimed: Any, expected: Any) -> bool:
    """For one value. `expected` is a function where more than one value is right."""
    try:
        if callable(expected):
            return bool(expected(claimed))
        if isinstance(expected, Fraction) and isinstance(claimed, dict):
            return encloses(expected, **claimed)
        if isinstance(expected, Numerical) and isinstance(claimed, str):
            return encloses(expected, claimed, claimed)
        if isinstance(expected, Fraction | float):
            return isinstance(claimed, str) and bool(read_number(claimed) == expected)
        return type(claimed) is type(expected) and claimed == expected
    except (ArithmeticError, LookupError, SyntaxError, TypeError, ValueError):
        return False

def objections(path: str, claimed: Any, expected: Any) -> Iterator[Claim]:
    """Every part of a value that is wrong, or that is not checked."""
    if isinstance(expected, NotChecked):
        yield NOT_CHECKED, path, str(expected)
    elif isinstance(expected, dict) and isinstance(claimed, dict):
        for key in claimed | expected:
            right = expected.get(key, UNKNOWN)
            yield from objections(f"{path}.{key}", claimed.get(key, "missing"), right)
    elif isinstance(expected, list | tuple) and isinstance(claimed, list):
        if len(claimed) != len(expected):
            yield WRONG, path, f"it has {len(claimed)} items, and should have {len(expected)}"
        for i, pair in enumerate(zip(claimed, expected, strict=False)):
            yield from objections(f"{path}[{i}]", *pair)
    elif not agrees(claimed, expected):
        right = mp.nstr(to_mp(expected), 32) if isinstance(expected, Fraction) else expected
        should = f", and should be {right}" if isinstance(right, int | float | str) else ""
        yield WRONG, path, f"it is {json.dumps(claimed)[:120]}{should}"

def compare(result: Json, expected: Json) -> Iterator[Claim]:
    """At least one claim for each field of a result."""
    for key in result | expected:
        path, right = f"result.{key}", expected.get(key, UNKNOWN)
        found = list(objections(path, result.get(key, "missing"), right))
        if all(verdict == NOT_CHECKED and part != path for verdict, part, _ in found):
            yield CONFIRMED, path, ""
        yield from found

def work_out(record: Json) -> Json:
    """The result that a record should hold."""
    name, data = record["method"].removesuffix("-region"), record["data"]
    if record["format"] != "geomconf/1" or name not in METHODS:
        raise NotChecked("this checker does not know its format or its method")
    method, most, known = METHODS[name]
    if unknown := record["options"].keys() - known.split():
        raise NotChecked(f"this checker does not know the option {min(unknown)}")
    for option, words in CHOICES.items():
        if option in record["options"] and record["options"][option] not in words.split():
            raise NotChecked(f"this checker does not know that value of {option}")
    xs, ys, dropped = data.get("x", []), data.get("y", []), set(data.get("dropped", []))
    if len(xs) > most or sum(map(len, xs + ys)) > most * MOST_CHARACTERS:
        raise NotChecked(f"too large: the limit is {most:,} rows of {MOST_CHARACTERS} characters")
    points = [(Fraction(x), Fraction(y)) for x, y in zip(xs, ys, strict=True)]
    rows = [row for row in range(len(points) + len(dropped)) if row not in dropped]
    found = method(Given(record["options"], data, points, rows))
    return dict(found if name == record["method"] else found["region"])

def check(record: Json) -> Iterator[Claim]:
    """Every claim of one record. Its options and its data are taken as given."""
    data = record["data"]
    if "summary" in data:
        text = ",".join(map(str, data["summary"].values()))
    elif "predictor" in data:
        text = json.dumps(data["predictor"])
    else:
        text = "\n".join(f"{x},{y}" for x, y in zip(data["x"], data["y"], strict=False))
    matches = hashlib.sha256(f"{text}\n".encode()).hexdigest() == data["sha256"]
    yield CONFIRMED if matches else WRONG, "data.sha256", ""
    labels = record.keys() - {"format", "method", "options", "data", "result"}
    labels |= {f"data.{key}" for key in data.keys() - {"x", "y", "summary", "predictor", "sha256"}}
    if labels:
        yield NOT_CHECKED, ", ".join(sorted(labels)), "these only describe the data"
    yield from compare(record["result"], work_out(record))

def main(path: str) -> int:
    verdicts, is_complete = Counter[str](), True

    def say(verdict: str, field: str, remark: str) -> None:
        nonlocal is_complete
        verdicts[verdict] += 1
        is_complete &= field != "result" and remark != str(UNKNOWN)
        text = f"{verdict:<12} {field}: {remark}".removesuffix(": ")
        print(text.encode("unicode_escape").decode(), flush=True)

    with open(path, encoding="utf-8-sig") as file:
        saved = json.load(file)
    for number, record in enumerate(saved if saved and isinstance(saved, list) else [saved], 1):
        try:
            group = ascii(record["group"]) if "group" in record else ""
            print(f"Record {number}: {record['method']!a} {group}".strip())
            for claim in check(record):
                say(*claim)
        except Exception as error:  # A damaged record can fail anywhere, and must not pass.
            say(NOT_CHECKED, "result", str(error) if isinstance(error, NotChecked) else repr(error))
    print(", ".join(f"{verdicts[each]} {each}" for each in (CONFIRMED, WRONG, NOT_CHECKED)) + ".")
    print("Constants were checked numerically, not proved. A record holds no notes.")
    return 1 if verdicts[WRONG] else 0 if is_complete else 2

if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    try:
        sys.exit(main(sys.argv[1]))
    except (IndexError, OSError, ValueError, RecursionError) as problem:
        print(f"Run it as: python checker.py RECORD ({problem})", file=sys.stderr)
        sys.exit(2)
