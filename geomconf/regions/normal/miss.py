"""Enclosures of the chance of missing, formula (5) and its one-sided and two-sided relatives.

With ρ(h) = (1 + h²/ν)^(−ν/2), each is a sum of B = φ·ρ(c)/2π and of

    J(φ) = (1/π) ∫ ρ(c/sin t) dt from φ/2 to π/2,

where J(0) is Student's tail P[t > c]. Throughout, w = c²/(ν + c²) and v = 1 − w.
"""

from flint import acb, arb

from geomconf.exact.real.balls import precision, working_bits

KINDS = ("exact", "simultaneous", "one-sided")
# Beyond these, integrating costs less than the finite sum.
_SUM_DEGREES = 600
_SUM_LOST_BITS = 4000


def enclose_miss(kind: str, df: int, angle: arb, c: arb) -> arb:
    """The miss probability for c > 0, to about the working precision."""
    depth = (c * c / df).log1p() * df / 2  # −log ρ(c)
    if not depth.is_finite():
        return arb(0.5, 0.5)
    # The sum takes terms near 1 from each other to leave one near ρ(c).
    by_sum = df <= _SUM_DEGREES and depth < _SUM_LOST_BITS * 2 // 3
    extra = df.bit_length() + (int(1.5 * float(depth)) if by_sum else 0)
    with precision(working_bits() + extra + 4):
        w, v = c * c / (df + c * c), df / (df + c * c)
        rho = (v.log() * df / 2).exp()

        def wedge(half: arb) -> arb:
            return _by_sum(df, w, v, half) if by_sum else rho * _by_integral(df, w, half)

        total = angle * rho / 2
        if kind != "one-sided":
            total += wedge(angle / 2)
        total = 2 * total if kind == "simultaneous" else total + wedge(arb(0))
        return total / arb.pi()


def _by_sum(df: int, w: arb, v: arb, half: arb) -> arb:
    """π·J, by the recurrence M_ν = M_(ν−2) − √w·v^(ν/2−1)·C_(ν−2).

    With s = cot t, M_ν = ∫ (v/(1 + w·s²))^(ν/2)/(1 + s²) ds, and partial fractions give the step.
    There C_j = ∫ cos^j from 0 to θ, with tan θ = √w·cot(φ/2); it has its usual reduction formula.
    """
    root, (sine, cosine) = w.sqrt(), half.sin_cos()
    theta = arb.atan2(root * cosine, sine)
    sin, cos = theta.sin_cos()
    # `term` is √w·v^(j/2)·C_j, and `edge` the next one's part from the end of the range.
    if df % 2:
        total, term = (sin * (v / w).sqrt()).atan(), root * v.sqrt() * sin
        edge = term * v * cos * cos
    else:
        total, term, edge = arb.pi() / 2 - half, root * theta, root * v * cos * sin
    shrink = v * cos * cos
    for j in range(df % 2 + 2, df + 1, 2):
        total -= term
        term = (term * v * (j - 1) + edge) / j
        edge *= shrink
    return total


def _by_integral(df: int, w: arb, half: arb) -> arb:
    """π·J/ρ(c) = ∫ (1 + w·s²)^(−ν/2)/(1 + s²) ds from 0 to cot(φ/2)."""

    def integrand(s: acb, analytic: bool) -> acb:
        square = s * s
        return ((1 + w * square).log(analytic=analytic) * power).exp() / (1 + square)

    power, bits = arb(-df) / 2, working_bits()
    far = ((arb(2).log() * 2 * bits / df).expm1() / w).sqrt().mid()
    stop, tail = far, arb(0)
    if half.sin() * far < half.cos():
        # Beyond `far` the first factor only falls, and the second has an integral under 2.
        tail = tail.union(2 * ((w * far * far).log1p() * power).exp())
    else:
        stop = half.cot()
    goal = bits - df.bit_length()
    found = acb.integral(integrand, 0, stop, rel_tol=arb(2) ** -goal, abs_tol=arb(2) ** -goal)
    return found.real + tail
