"""The enclosure of the design's size, and when its root is called rational."""

import math
from fractions import Fraction as F

import pytest
from flint import arb, ctx

from geomconf.exact.columns.sample import to_sample
from geomconf.exact.rational import to_flint
from geomconf.regions.zvara.critical import critical_value
from geomconf.regions.zvara.expansion import Expansion
from geomconf.regions.zvara.size import Size, TermQuotients, design_size


def test_a_term_that_starts_inside_a_ball_is_enclosed():
    size = Size(3, to_flint(0), TermQuotients((2,), (1,), (1,), (1,)))
    assert size.enclose(arb(0.5, 0.25)).contains(arb(to_flint(size.exactly(F(3, 4)))))


def test_a_root_very_near_a_short_rational_is_not_taken_for_it():
    size = design_size(to_sample(range(30), range(30)).x)
    alpha = size.exactly(F(7, 8))
    assert critical_value(size, alpha).as_fraction() == F(7, 8)
    assert critical_value(size, alpha + F(1, 10**150)) > F(7, 8)


@pytest.mark.parametrize("n", [3, 8, 200])
def test_the_expansion_holds_the_size_wherever_it_answers(n):
    size = design_size(to_sample([i * i for i in range(n)], range(n)).x)
    expansion, answered = Expansion(size, math.log(0.05), 2 / n), 0
    for bits in range(4, 140, 8):
        for distance in range(1, 60, 2):
            with ctx.workprec(400):
                c = (1 - expansion.centre * (1 + arb(2) ** -distance)).mid()
                truth = size.enclose(c)
            with ctx.workprec(bits):
                found = expansion.enclose(c)
            answered += found is not None
            assert found is None or found.contains(truth)
    assert answered > 200


def test_the_expansion_is_centred_on_the_root():
    size = design_size(to_sample(range(500), range(500)).x)
    root = critical_value(size, F(1, 20))
    assert Expansion(size, math.log(0.05), 0.01).centre == pytest.approx(float(1 - root), 1e-13)
