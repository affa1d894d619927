"""The shortest decimals of doubles, against Python's own printing."""

from decimal import Decimal

import numpy as np
import pytest

from geomconf.exact.columns.shortest import shortest_decimals

TENS = np.array([f"1e{k}" for k in range(-323, 309)], float)


def _neighbours(values):
    return np.concatenate([np.nextafter(values, 0), values, np.nextafter(values, np.inf)])


def _any_bits(random, count):
    values = random.integers(-(2**63), 2**63, count).view(np.float64)
    return values[np.isfinite(values)]


FAMILIES = {
    "any bits": (_any_bits, 0.99),
    "normal": (lambda random, count: random.normal(size=count), 0.999),
    "short": (lambda random, count: random.integers(1, 10**6, count) / 1000, 0.999),
    "from float32": (lambda random, count: random.random(count, np.float32).astype(float), 0.5),
    "few binary places": (lambda random, count: random.integers(1, 2**53, count) / 8, 0.3),
    "large and whole": (lambda random, count: random.integers(2**52, 2**62, count) * 1.0, 0.5),
    "powers of ten": (lambda *_: _neighbours(TENS), 0.9),
    "powers of two": (lambda *_: _neighbours(np.ldexp(1.0, np.arange(-1074, 1024))), 0.6),
}


@pytest.mark.parametrize(("make", "least_share"), FAMILIES.values(), ids=FAMILIES)
def test_what_is_proved_is_what_python_prints(make, least_share):
    values = make(np.random.default_rng(0), 20_000)
    digits, exponents, proved = shortest_decimals(values)
    pairs = zip(digits[proved].tolist(), exponents[proved].tolist(), strict=True)
    assert [Decimal(f"{d}e{e}") for d, e in pairs] == [
        Decimal(repr(v)) for v in values[proved].tolist()
    ]
    assert proved.mean() >= least_share
