import datetime as dt
import math
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import geomconf as gc
from geomconf.exact.columns import integers
from geomconf.exact.columns.sample import to_sample

finite = {"allow_nan": False, "allow_infinity": False}


def column(values, **options):
    return to_sample(values, range(len(values)), **options).x


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        np.float32(0.1),
        np.float16(0.1),
        "0.1",
        " 1e-1",
        "1/10",
        F(1, 10),
        Decimal("0.10"),
        sympy.Rational(1, 10),
    ],
)
def test_every_spelling_of_a_tenth(tenth):
    assert column([tenth, 2]) == [F(1, 10), 2]


@pytest.mark.parametrize(
    "make",
    [
        list,
        tuple,
        np.array,
        np.float32,
        pd.Series,
        pl.Series,
        np.ma.array,
        lambda v: pd.Series(v, dtype="Float32"),
    ],
)
def test_every_kind_of_column(make):
    assert column(make([0.1, -2.5, 3e7])) == [F(1, 10), F(-5, 2), 30_000_000]


def test_large_integers_survive_a_gap_beside_them():
    big = 2**63 - 1
    for values in ([big, None], pd.Series([big, None], dtype="Int64"), pl.Series([big, None])):
        assert column(values, missing="drop") == [big]
    assert column(np.array([2**64 - 1], np.uint64)) == [2**64 - 1]
    assert column([big, 0.5, mpmath.mpf(0.25)]) == [big, F(1, 2), F(1, 4)]


@given(
    st.lists(
        st.floats(**finite) | st.floats(-1e6, 1e6) | st.decimals(-99, 99, places=3).map(float),
        min_size=1,
    )
)
def test_floats_mean_what_they_print_as_or_their_bits(both_paths, values):
    decimal, binary = column(values), column(values, floats="binary")
    assert decimal == [F(repr(value)) for value in values]
    assert binary == list(map(F, values))
    for exact in (decimal, binary):
        assert np.asarray(exact).tolist() == values
        assert (exact.mean, exact.range) == (sum(exact) / len(values), (min(exact), max(exact)))


def test_shortest_decimals_in_bulk():
    random = np.random.default_rng(0)
    spread = random.uniform(1, 10, 20_000) * 10.0 ** random.integers(-8, 18, 20_000)
    edges = np.r_[10.0 ** np.arange(-8, 19), 2.0 ** np.arange(-25, 60)]
    values = np.r_[
        spread, spread.round(3), edges, np.nextafter(edges, 0), np.nextafter(edges, 1e99)
    ]
    assert column(values) == [F(repr(value)) for value in values.tolist()]


@pytest.mark.parametrize(
    "values",
    [
        [1, math.nan],
        [1, math.inf],
        [1, None],
        np.ma.array([1, 2], mask=[0, 1]),
        np.array(["2020-01-01", "NaT"], "M8[D]"),
    ],
)
def test_gaps_are_named_or_dropped(values):
    with pytest.raises(gc.InputError, match=r"x\[1\] is missing"):
        column(values)
    assert to_sample(values, [5, 6], missing="drop").dropped == (1,)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, "abc"], r"x\[1\] is 'abc'"),
        ([1, True], r"x\[1\] is True"),
        ([1j, 2], r"x\[0\]"),
        (np.ones((2, 2)), "shape"),
        ("12", "a list"),
        (["1e999999999"], "exponent"),
        (["1" * 10_001], "digits"),
        ([F(1, 10**9 + i) for i in range(3000)], "common denominator"),
    ],
)
def test_bad_columns(values, message):
    with pytest.raises(gc.InputError, match=message):
        column(values)


def test_dates_are_exact_days_since_1970():
    noon = dt.datetime(2020, 1, 1, 12)
    zoned = pd.Series([pd.Timestamp("2020-01-01 13:00", tz="Europe/Paris")])
    for values in ([noon], np.array([noon], "M8[ns]"), pd.Series([noon]), pl.Series([noon]), zoned):
        assert (column(values), column(values).is_dates) == ([F(36525, 2)], True)


def test_a_column_is_a_copy_and_knows_its_step():
    values = np.array([3, 9, 18])
    exact = column(values)
    values[0] = 4
    assert (exact[0], exact.step, column(["0.25", "1.25", "0.75"]).step) == (3, 3, F(1, 2))


def test_a_factor_of_zero_on_long_integers():
    long, short = integers.pack([10**30, 1]), integers.pack([2, 3])
    assert integers.combine(1, (0, long), (2, short)).tolist() == [5, 7]
    assert integers.combine(1, (0, long)).tolist() == [1, 1]


class Measured(pd.Series):
    pass


class Polar(pl.Series):
    pass


BIG = 2**53 + 1


@pytest.mark.parametrize(
    "make",
    [
        pa.array,
        lambda v: pa.array(v, pa.uint64()),
        lambda v: pa.chunked_array([v[:2], v[2:]]),
        lambda v: pa.array(v).dictionary_encode(),
        lambda v: pa.array(v).dictionary_encode(null_encoding="encode"),
        lambda v: pa.chunked_array([v]).dictionary_encode(),
        lambda v: pa.table({"a": v})["a"],
        lambda v: pc.run_end_encode(pa.array(v)),
        lambda v: pa.chunked_array([pc.run_end_encode(pa.array(v))]),
        lambda v: pd.Series(pd.arrays.ArrowExtensionArray(pc.run_end_encode(pa.array(v)))),
        lambda v: pa.array([each and str(each) for each in v], pa.string_view()),
        lambda v: pa.array(
            [each and str(each) for each in v], pa.string_view()
        ).dictionary_encode(),
        lambda v: Measured(v, dtype="Int64"),
        lambda v: Polar(v),
        lambda v: pd.Series(v, dtype="int64[pyarrow]"),
        lambda v: pd.Series(v, dtype="Int64").astype("category"),
        lambda v: pd.array(v, dtype="Int64"),
        lambda v: pd.Index(v, dtype="Int64"),
    ],
)
def test_large_integers_survive_nulls_in_every_container(make):
    assert column(make([BIG, None, BIG + 2]), missing="drop") == [BIG, BIG + 2]


@pytest.mark.parametrize(
    "make",
    [
        list,
        pd.Series,
        pd.TimedeltaIndex,
        pl.Series,
        pa.array,
        lambda v: np.array(v, "m8[ms]"),
        lambda v: list(np.array(v, "m8[h]")),
        lambda v: list(pd.Series(v)),
        lambda v: [each and str(each) for each in v],
        lambda v: [each and str(pd.Timedelta(each)) for each in v],
        lambda v: (
            [
                each and pd.Timedelta(each).isoformat()
                for each in v
                if each is None or each.days >= 0
            ]
            + ["-PT6H"]
        ),
    ],
)
def test_durations_are_days(make):
    lengths = [dt.timedelta(hours=12), None, dt.timedelta(hours=36), dt.timedelta(hours=-6)]
    found = column(make(lengths), missing="drop")
    assert found == [F(1, 2), F(3, 2), F(-1, 4)]
    assert (found.is_dates, found.labels.durations) == (False, True)


def test_durations_keep_their_nanoseconds_and_are_taken_wherever_an_x_is():
    assert column([pd.Timedelta(1, "ns")]) == [F(1, 86_400 * 10**9)]
    assert column([dt.time(6)]) == column(pl.Series([dt.time(6)])) == [F(1, 4)]
    line = gc.Line(intercept=0, slope=2)
    assert line.at(dt.timedelta(hours=36)) == line.at("36:00:00") == 3


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (np.array([1, 2], "m8[M]"), "no fixed length"),
        ([dt.timedelta(1), 2], r"x\[1\].*length of time"),
        ([dt.date(2020, 1, 1), dt.timedelta(1)], r"x\[1\].*a date"),
    ],
)
def test_bad_durations(values, message):
    with pytest.raises(gc.InputError, match=message):
        column(values)
