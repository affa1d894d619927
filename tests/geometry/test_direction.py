import sympy

import geomconf as gc


def test_angles_on_the_projective_line():
    steep = gc.Angle(2, -1)
    assert [each in steep for each in (None, 3, -2, 2, 0)] == [True, True, True, False, False]
    assert steep.to_sympy() == sympy.Interval.open(sympy.atan(2), 3 * sympy.pi / 4)
    assert (len(gc.Angle(1, 1).slopes), None in gc.Angle(None, None), None in gc.Angle()) == (
        2,
        False,
        True,
    )
