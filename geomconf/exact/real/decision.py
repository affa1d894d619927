"""The one place that chooses between an enclosure, an exact test and giving up.

An enclosure settles every sign but 0, at a cost that grows with how close the call is. An exact
test settles 0 too, but can build numbers of millions of digits, and many constants have none. So:

1. Enclose at START_BITS, and keep doubling the precision.
2. Run the exact test once it costs no more than the enclosures have: when the numbers that it
   builds are at most EXACT_PER_BIT times as long as the precision.
3. Stop doubling at CAP_BITS, plus twice the length of the rationals involved, since long rationals
   make close calls. Those in a constant's own definition count up to MOST_DEFINING_BITS.
4. Run an exact test that is still due, unless it builds more than MOST_EXACT_BITS.
5. Raise `Undecided`.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from flint import arb

from geomconf.exact.errors import Undecided
from geomconf.exact.real.balls import START_BITS, TURN, doubling, precision, proved_sign

CAP_BITS = 2048
MOST_DEFINING_BITS = 1 << 13
EXACT_PER_BIT = 64
CHEAP_EXACT_BITS = 1 << 20  # a fraction of a second: the most for work that no one asked for
MOST_EXACT_BITS = 1 << 27  # a minute or so


class ExactTest(NamedTuple):
    run: Callable[[], int | None]  # the sign, or None if the test does not apply after all
    cost: int  # about the bits of the numbers that it builds


def cap(operand_bits: int, defining_bits: int) -> int:
    """The precision at which enclosures give up."""
    return CAP_BITS + 2 * (operand_bits + min(defining_bits, MOST_DEFINING_BITS))


def ladder(operand_bits: int, defining_bits: int) -> Iterator[int]:
    return doubling(START_BITS, cap(operand_bits, defining_bits))


def settle(
    enclose: Callable[[int], arb], exact: ExactTest, *, operand_bits: int, defining_bits: int
) -> int:
    """The sign of a value that `enclose(bits)` holds."""
    due = True
    for bits in ladder(operand_bits, defining_bits):
        with TURN, precision(bits + 16):
            found = proved_sign(enclose(bits))
        if found is None and due and exact.cost <= EXACT_PER_BIT * bits:
            found, due = exact.run(), False
        if found is not None:
            return found
    if due and exact.cost <= MOST_EXACT_BITS and (found := exact.run()) is not None:
        return found
    raise undecided(bits)


def undecided(bits: int) -> Undecided:
    return Undecided(
        f"Two values agree to about {bits * 3 // 10} digits, and no exact test tells them apart. "
        "They may be equal; compare their .bounds(digits) instead."
    )
