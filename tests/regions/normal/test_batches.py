"""A shelf life over batches, against known answers and statsmodels."""

import math
import pickle
from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.stats
import statsmodels.formula.api as smf
from statsmodels.stats.anova import anova_lm

import geomconf as gc
from geomconf.regions.normal.shelf.f_law import f_tail
from tests.regions.normal.practice import CASES, assert_near, each_case

MODELS = ["separate", "common-slope", "pooled", "alone"]
ALIKE, HIGHER, STEEPER = (
    pd.DataFrame({"batch": case["batch"]} | {k: list(map(F, case[k])) for k in "xy"})
    for case in CASES
    if case["method"] == "shelf_life"
)


def life_of(table, **options):
    return gc.shelf_life("x", "y", data=table, **{"batch": "batch", "lower": 95} | options)


@each_case("shelf_life")
def test_known_answers(case):
    found = gc.shelf_life(case["x"], case["y"], batch=case["batch"], **case["options"])
    assert_near([found.p_slopes, found.p_intercepts], [case["p_slopes"], case["p_intercepts"]])
    assert found.model == case["model"]
    assert found.life == min(found.lives.values()) == min(found.lives_under(found.model).values())
    for model in MODELS:
        given = gc.shelf_life(case["x"], case["y"], batch=case["batch"], lower=95, model=model)
        assert (given.model, list(given.lives)) == (model, list(case[model]))
        assert_near(given.lives.values(), case[model].values())


@pytest.mark.parametrize("seed", range(6))
def test_tests_and_bounds_agree_with_statsmodels(seed):
    random = np.random.default_rng(seed)
    count = 2 + seed % 4
    batch = random.permutation(np.repeat(np.arange(count), random.integers(3, 8, count)))
    x = random.uniform(1, 24, len(batch)).round(1)
    y = (100 + batch / 5 - x * (0.2 + batch / 100) + random.normal(size=len(x)) / 3).round(2)
    table = pd.DataFrame({"x": x, "y": y, "batch": batch})
    upper = 110 if seed % 2 else None
    found = life_of(table, lower=94, upper=upper)
    formulas = {
        "pooled": "y ~ x",
        "common-slope": "y ~ x + C(batch)",
        "separate": "y ~ x * C(batch)",
    }
    fits = {name: smf.ols(formula, table).fit() for name, formula in formulas.items()}
    p = anova_lm(fits["separate"])["PR(>F)"]
    sequential = anova_lm(*fits.values(), scale=fits["separate"].scale).F
    p_intercepts = scipy.stats.f.sf(sequential[1], count - 1, fits["separate"].df_resid)
    assert float(found.p_slopes) == pytest.approx(p["x:C(batch)"], rel=1e-9)
    assert float(found.p_intercepts) == pytest.approx(p_intercepts, rel=1e-9)
    for name, fit in fits.items():
        ends = [x.min() + float(found.lives_under(name)[label]) for label in range(count)]
        at_ends = fit.get_prediction(pd.DataFrame({"x": ends, "batch": range(count)}))
        assert at_ends.conf_int(alpha=0.05 if upper else 0.1)[:, 0] == pytest.approx(94)


@pytest.mark.parametrize("top", [1, 2, 3, 4, 99, 500])
@pytest.mark.parametrize("bottom", [1, 2, 7, 18, 3001, 10**6])
def test_the_f_law(top, bottom):
    for f in (F(1, 1000), F(1), F(13, 10), F(9)):
        wanted = scipy.stats.f.sf(float(f), top, bottom)
        assert float(f_tail(f, top, bottom)) == pytest.approx(wanted, rel=1e-8, abs=1e-300)


def test_a_p_of_exactly_a_quarter_is_decided():
    assert f_tail(F(3), 2, 2) == f_tail(F(18, 7), 1, 2) == f_tail(F(15, 2), 2, 1) == F(1, 4)


def test_the_summary_claims_no_coverage_for_a_chosen_model():
    found = life_of(HIGHER)
    text = str(found)
    assert found.coverage is None
    assert math.isnan(found.to_dict()["coverage"])
    assert "at least 95%" not in text
    assert "do keep 95%, and give a shelf life of 29.85" in text
    assert "The shelf life is 30.90" in text
    assert "(least)  29.85     30.90         29.51   29.12" in text
    assert "allows at most 30" in text
    assert life_of(HIGHER, model="separate").coverage == F(19, 20)
    assert "extrapolates" not in str(life_of(HIGHER, lower=98))


def test_a_model_that_pools_more_than_the_tests_allow_gets_a_note():
    found = life_of(STEEPER, model="pooled")
    assert found.coverage is None
    assert "pools more than the guideline allows" in found.notes[0]
    assert life_of(ALIKE, model="separate").notes == ()


def test_one_batch_is_the_level_sets_shelf_life():
    one = STEEPER[STEEPER.batch == "C"].assign(x=lambda table: table.x + 2)
    sets = gc.level_set("x", "y", data=one, threshold=95, kind="shelf-life")
    for found in life_of(one), life_of(one, batch=None):
        assert found.life == sets.life
        assert (found.p_slopes, found.coverage, found.start, found.notes) == (
            None,
            F(19, 20),
            2,
            (),
        )
    assert "is 18.78, counted from x = 2" in str(found)
    assert "limit at x = 20.78" in str(found)


def test_an_upper_limit_mirrors_a_lower_one():
    mirrored = life_of(STEEPER.assign(y=-STEEPER.y), lower=None, upper=-95)
    assert mirrored.lives == life_of(STEEPER).lives


def test_lives_that_are_none_or_endless():
    early = life_of(HIGHER, lower=100.3)
    assert (early.life, early.lives["A"], early.lives["B"] > 0) == (None, None, True)
    assert "no shelf life: even at x = 0, the bound of batch 'A'" in str(early)
    endless = life_of(HIGHER, lower=None, upper=105)
    assert endless.life == math.inf
    assert "no end" in str(endless)


def test_numbered_batches_are_found_by_number_or_by_text():
    found = life_of(STEEPER.assign(batch=np.repeat([4, 5, 8], 5)))
    assert found.lives[8] == found.lives["8"] == found.lives.get(8.0) == found.life
    assert (8 in found.lives, 9 in found.lives) == (True, False)
    assert found.lines[8] == life_of(STEEPER).lines["C"]
    with pytest.raises(KeyError):
        found.lives[9]


@pytest.mark.parametrize(
    ("y", "model", "life"),
    [
        ([9, 8, 7, 9, 8, 7], "pooled", 9),
        ([9, 8, 7, 8, 7, 6], "common-slope", 8),
        ([9, 8, 7, 9, 7, 5], "separate", F(9, 2)),
    ],
)
def test_points_with_no_error(y, model, life):
    found = gc.shelf_life([0, 1, 2] * 2, y, batch=list("aaabbb"), lower=0)
    assert (found.model, found.life) == (model, life)
    assert "lie on one line" in str(found)


def test_a_curve_is_found_beside_the_batches_own_lines():
    bent = STEEPER.assign(y=STEEPER.y - STEEPER.x**2 / 100)
    p = (
        smf.ols("y ~ x * batch + I(x**2)", bent.astype({"x": float, "y": float}))
        .fit()
        .pvalues.iloc[-1]
    )
    (note,) = life_of(bent).notes
    assert float(note.split("p = ")[1].split(")")[0]) == pytest.approx(p, rel=0.05)


def test_a_batch_with_two_rows_serves_all_models_but_alone():
    short = ALIKE[:12]
    assert "'C' has only two times" in str(life_of(short))
    with pytest.raises(gc.InputError, match="'C' has two"):
        life_of(short, model="alone")


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (ALIKE[:11], {}, "batch 'C' has too few times.* row 11"),
        (ALIKE[ALIKE.x < 6], {}, "only two rows"),
        (ALIKE, {"upper": 90}, "wrong order"),
        (ALIKE, {"upper": 95}, "must be under"),
        (ALIKE, {"lower": None}, "needs a limit"),
        (ALIKE, {"model": "common"}, "'common-slope'"),
        (ALIKE.assign(batch=[None, *ALIKE.batch[1:]]), {}, r"batch\[0\] is missing"),
    ],
)
def test_bad_input(table, options, message):
    with pytest.raises(gc.InputError, match=message):
        life_of(table, **options)


def test_records_and_pickles(tmp_path):
    results = [
        life_of(STEEPER),
        life_of(ALIKE[:5], batch=None, upper=101),
        life_of(HIGHER, lower=101, model="alone"),
    ]
    gc.save(results, tmp_path / "lives.json")
    for again in gc.load(tmp_path / "lives.json"), pickle.loads(pickle.dumps(results)):
        assert again == results
        assert list(map(str, again)) == list(map(str, results))


@pytest.mark.parametrize(
    ("name", "values", "is_noted"),
    [
        ("batch", ALIKE.batch, True),
        ("Lot No.", np.repeat([4.1, 5.1, 8.1], 5), True),
        ("run", np.repeat([4, 5, 8], 5), True),
        ("site", ALIKE.batch, True),
        ("batch", ["A"] * 15, False),
        ("replicate", np.repeat([1, 2, 3], 5), False),
        ("plot", np.arange(15), False),
        ("water", np.arange(15) // 3 / 7, False),
    ],
)
def test_pooled_batches_get_a_note(name, values, is_noted):
    table = {"x": list(map(float, ALIKE.x)), "y": list(map(float, ALIKE.y)), name: list(values)}
    for data in table, pd.DataFrame(table), pl.DataFrame(table):
        sets = gc.level_set("x", "y", data=data, threshold=95, kind="shelf-life")
        for found in sets, life_of(data, batch=None):
            assert any(name in n and "geomconf shelf-life" in n for n in found.notes) == is_noted
    assert gc.level_set("x", "y", data=table, threshold=98).notes == ()


def test_a_fit_recalls_a_column_of_batches():
    fit = gc.LeastSquares.fit("x", "y", data=ALIKE)
    assert "pooled here" in fit.level_set(threshold=95, kind="shelf-life").notes[0]
