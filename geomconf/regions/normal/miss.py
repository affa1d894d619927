"""Enclosures of the chance of missing, formula (5) and its one-sided and two-sided relatives.

Each is a sum of the fans B = φ·ρ(c)/2π, the wedge J(φ) and Student's tail J(0).
"""

from typing import Literal, TypeAlias, get_args

from flint import arb

from geomconf.exact.real.balls import TURN, precision, working_bits
from geomconf.regions.normal.wedge import Df, Source, depth, enclose_wedge

Kind: TypeAlias = Literal["exact", "simultaneous", "one-sided"]
KINDS: tuple[Kind, ...] = get_args(Kind)


def enclose_miss(kind: str, df: Df, angle: Source, c: Source) -> arb:
    """The miss probability for c > 0, to about the working precision."""
    rough = depth(df, c())
    if not rough > 0:
        return arb(0.5, 0.5)
    # ρ(c) = exp(−depth) loses as many bits as the depth has before its point.
    lost = int((1 + rough).log().mid().floor().unique_fmpz()) * 3 // 2
    with TURN, precision(working_bits() + lost + 12):
        total = angle() * (-depth(df, c())).exp() / (2 * arb.pi())
        if kind != "one-sided":
            total += enclose_wedge(df, c, lambda: angle() / 2)
        return 2 * total if kind == "simultaneous" else total + enclose_wedge(df, c, arb)
