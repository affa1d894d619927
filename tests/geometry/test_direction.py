import operator

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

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


ends = st.sampled_from([None, -1, 0, 2])
angles = st.just(gc.Angle()) | st.builds(
    gc.Angle, ends, ends, start_closed=st.booleans(), end_closed=st.booleans()
)
sets = angles | st.lists(angles, max_size=2).map(lambda each: gc.DirectionSet(tuple(each)))
AROUND = [None, -2, -1, "-1/2", 0, 1, 2, 3]


@given(angles.filter(lambda angle: angle.start))
def test_an_angle_holds_what_a_walk_from_its_start_meets(angle):
    first, last = (AROUND.index(end.slope) for end in (angle.start, angle.end))
    steps = (last - first) % 8 or (0 if angle.start_closed else 8)
    walk = [AROUND[(first + step) % 8] for step in range(steps + 1)]
    held = walk[0 if angle.start_closed else 1 : None if angle.end_closed else -1]
    assert {each for each in AROUND if each in angle} == set(held)
    assert float(angle.width) == pytest.approx(float(angle.to_sympy().measure))


@given(sets, sets)
def test_the_operators_against_membership(a, b):
    def members(directions):
        return {each for each in AROUND if each in directions}

    for combine in (operator.or_, operator.and_, operator.sub, operator.xor):
        assert members(combine(a, b)) == combine(members(a), members(b))
    for relation in (operator.le, operator.lt, operator.ge, operator.eq):
        assert relation(a, b) == relation(members(a), members(b))
    assert members(~a) == set(AROUND) - members(a)
    assert repr(~~(a | b)) == repr(b | a)


def test_a_width_is_exact():
    assert gc.Angle("-1/2", 2).width == sympy.pi / 2
    assert (gc.Angle(None, 1).width, gc.Angle(1, 1).width) == (3 * sympy.pi / 4, sympy.pi)
