"""A real root of a polynomial, as a constant."""

from typing import Any

from flint import arb, fmpq_poly, fmpz_poly

from geomconf.exact.real.constant import Constant


class PolynomialRoot(Constant):
    """The real root with this index, from the least, of an irreducible polynomial."""

    def __init__(self, terms: tuple[int, ...], index: int) -> None:
        self.terms, self.index = terms, index

    @property
    def key(self) -> tuple[Any, ...]:
        return "polynomial root", self.terms, self.index

    def enclose(self, bits: int) -> arb:
        # flint lists the real roots first, in rising order.
        return fmpz_poly(list(self.terms)).complex_roots()[self.index][0].real

    def polynomial(self) -> fmpq_poly:
        return fmpq_poly(list(self.terms))

    def closed_sympy(self) -> Any:
        import sympy

        return sympy.rootof(sympy.Poly(self.terms[::-1], sympy.Symbol("t")), self.index)
