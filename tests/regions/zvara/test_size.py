"""The enclosure of the design's size, and when its root is called rational."""

from fractions import Fraction as F

from flint import arb

from geomconf.exact.columns.sample import to_sample
from geomconf.exact.rational import to_flint
from geomconf.regions.zvara.critical import critical_value
from geomconf.regions.zvara.size import Size, design_size


def test_a_term_that_starts_inside_a_ball_is_enclosed():
    size = Size(3, to_flint(0), ((to_flint(2), to_flint(1)),))
    assert size.enclose(arb(0.5, 0.25)).contains(arb(to_flint(size.exactly(F(3, 4)))))


def test_a_root_very_near_a_short_rational_is_not_taken_for_it():
    size = design_size(to_sample(range(30), range(30)).x)
    alpha = size.exactly(F(7, 8))
    assert critical_value(size, alpha).as_fraction() == F(7, 8)
    assert critical_value(size, alpha + F(1, 10**150)) > F(7, 8)
