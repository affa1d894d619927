"""The critical constants, and the size at a given ratio, as Reals."""

from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from flint import arb, fmpq_poly, nmod, nmod_poly

from geomconf.exact.rational import bit_size, from_flint, modulo, rational_text, sign, to_flint
from geomconf.exact.real import Number, Real, bare_constant, definition, enclosure, simplest
from geomconf.exact.real.balls import short_rational, to_ball
from geomconf.exact.real.constant import SMALL_DEGREE, Constant
from geomconf.exact.real.decision import CHEAP_EXACT_BITS
from geomconf.exact.real.functions import power
from geomconf.exact.real.quotient import IDENTITY, Quotient
from geomconf.exact.real.roots import Quantile
from geomconf.regions.zvara.expansion import Expansion
from geomconf.regions.zvara.size import Size

_PRIME = 2**61 - 1


class _Root(Quantile):
    """The c in (0, 1) with size(c) = alpha. The search runs in log(−log c)."""

    def __init__(self, size: Size, alpha: Fraction) -> None:
        super().__init__(alpha, Quotient.of(Fraction(1)))
        self.size = size
        self.name = "c_A" if size.is_bound else "c_sharp"

    @property
    def key(self) -> tuple[Any, ...]:
        return "size root", self.size.key, self.alpha

    def probability(self, u: arb) -> arb:
        c = self.value_at(u)
        quick = None if self.size.is_bound else self._expansion.enclose(c)
        return self.size.enclose(c) if quick is None else quick

    def value_at(self, u: arb) -> arb:
        return (-u.exp()).exp()

    def first_guess(self) -> arb:
        if self.size.is_bound or self._expansion.centre == self._rough_gap:
            return arb(self._rough_root().mid(), 0.25)
        return arb((-arb(-self._expansion.centre).log1p()).log().mid(), 2.0**-46)

    def _log_alpha(self) -> arb:
        return -to_ball((1 - self.alpha) / self.alpha).log1p()

    def _rough_root(self) -> arb:
        depth = -self._log_alpha()
        return ((depth + (2 * depth).sqrt()) / self.size.n).log()

    @cached_property
    def _rough_gap(self) -> float:
        return max(float(-(-self._rough_root().exp()).expm1()), 1e-300)

    @cached_property
    def _expansion(self) -> Expansion:
        return Expansion(self.size, float(self._log_alpha()), self._rough_gap)

    def __getstate__(self) -> dict[str, Any]:
        return {k: v for k, v in super().__getstate__().items() if k != "_expansion"}

    def compare_exactly(self, other: Fraction) -> int:
        if not 0 < other < 1:
            return 1 if other <= 0 else -1
        return sign(self.alpha - self.size.exactly(other))

    def exact_cost(self, bits: int) -> int:
        return self.size.exact_cost(bits)

    def rational_value(self) -> Fraction | None:
        """The root if it is rational: always found for G, and for a design if it is short."""
        n = self.size.n
        if not self.size.is_bound:
            length = min(48 + bit_size(self.alpha) // (n - 1), 4096)
        else:  # A rational root's denominator divides the leading coefficient.
            length = (self.alpha.denominator * (n - 2)).bit_length()
        guess = short_rational(self.ball, length)
        return guess if guess is not None and self.compare(guess) == 0 else None

    def polynomial(self) -> fmpq_poly | None:
        size = self.size
        if size.n > SMALL_DEGREE or size.n * size.exact_cost(0) > CHEAP_EXACT_BITS:
            return None
        return size.evaluate(IDENTITY, size.active_terms(Real(self))) - to_flint(self.alpha)

    def form(self) -> str | None:
        n = self.size.n
        if not self.size.is_bound:
            return None
        return f"root({n - 1}*t^{n - 2}-{n - 2}*t^{n - 1}-{rational_text(self.alpha)})"

    def closed_sympy(self) -> Any:
        import sympy

        n, t = self.size.n, sympy.Symbol("t")
        if not self.size.is_bound or n > SMALL_DEGREE:
            return None
        equation = (n - 1) * t ** (n - 2) - (n - 2) * t ** (n - 1) - sympy.Rational(self.alpha)
        # G has one root above 1, and for even n one below 0.
        return sympy.rootof(equation, 1 - n % 2, radicals=n == 3)


class _SizeAt(Constant):
    """size(ratio), for a ratio in (0, 1). Its exact value can be huge, so it is put off."""

    name = "size"

    def __init__(self, size: Size, ratio: Number) -> None:
        self.size, self.ratio = size, ratio

    @property
    def key(self) -> tuple[Any, ...]:
        return "size", self.size.key, definition(self.ratio)

    def enclose(self, bits: int) -> arb:
        return self.size.enclose(enclosure(self.ratio, bits))

    def fraction(self) -> Fraction | None:
        return self.size.exactly(self.ratio) if isinstance(self.ratio, Fraction) else None

    def exact_cost(self, bits: int) -> int:
        return self.size.exact_cost(bit_size(self.ratio)) if isinstance(self.ratio, Fraction) else 0

    def residue(self, prime: int) -> nmod | None:
        if not isinstance(self.ratio, Fraction):
            return None
        lift = partial(modulo, prime=prime)
        return self.size.evaluate(lift(self.ratio), self.size.active_terms(self.ratio), lift)


def critical_value(size: Size, alpha: Fraction) -> Real:
    root = _Root(size, alpha)
    rational = root.rational_value()
    return Real(root if rational is None else rational)


def size_at(size: Size, ratio: Number) -> Real:
    ratio = simplest(ratio)
    if ratio <= 0 or ratio >= 1:
        return Real(0 if ratio <= 0 else 1)
    root = bare_constant(ratio)
    if isinstance(root, _Root):
        if root.size == size:
            return Real(root.alpha)
        if (value := _reduced(size, root)) is not None:
            return Real(value)
    return Real(_SizeAt(size, ratio))


def _reduced(size: Size, root: _Root) -> Fraction | None:
    """size(root) if that is rational although the root is not, as it often is for n = 3."""
    minimal = root.minimal_polynomial()
    if minimal is None:
        return None
    active, lift = size.active_terms(Real(root)), partial(modulo, prime=_PRIME)
    # The remainder below can have millions of digits. Modulo a prime it has few, and it is constant
    # there if it is constant at all.
    with suppress(ZeroDivisionError):  # The prime divides a denominator.
        monic = nmod_poly([lift(term / minimal[minimal.degree()]) for term in minimal], _PRIME)
        if (size.evaluate(nmod_poly([0, 1], _PRIME), active, lift) % monic).degree() > 0:
            return None
    rest = size.evaluate(IDENTITY, active) % minimal
    return from_flint(rest[0]) if rest.degree() <= 0 else None


def classical_value(n: int, alpha: Fraction) -> Real:
    """The asymptotic constant (3.9). With two degrees of freedom it is alpha^(1/n)."""
    return Real(power(alpha, Fraction(1, n)))
