from fractions import Fraction

from hypothesis import example, given, settings
from hypothesis import strategies as st

from geomconf.exact.columns.column import Column
from geomconf.files.records.column_text import canonical_column, column_texts

wide = st.builds(
    Fraction,
    st.integers(-(10**25), 10**25) | st.sampled_from([2**62, -(2**63), 2**63 - 1]),
    st.sampled_from([1, 3, 10**6, 2**62, 10**20]),
)


@given(st.lists(st.fractions(max_denominator=50) | wide, min_size=1, max_size=6))
def test_texts_are_those_of_fractions_and_read_back(values):
    texts = column_texts(Column.from_fractions(values))
    assert texts == list(map(str, values))
    assert max(map(len, texts)) > 70 or canonical_column(texts) == values


@settings(max_examples=400)
@example(["1,2"])
@example(["1/2/3"])
@example(["-0"])
@example(["3/1"])
@example(["1/-2"])
@example(["0/2"])
@example([""])
@given(st.lists(st.text("0126-/, ", max_size=4), max_size=3))
def test_only_canonical_texts_are_read_in_bulk(texts):
    column = canonical_column(texts)
    assert column is None or list(map(str, column)) == texts
