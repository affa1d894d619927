"""`from_model` against statsmodels' own predictions: the right line, or a refusal."""

import math
import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.optimize
import scipy.stats
import statsmodels.api as sm
import statsmodels.formula
import statsmodels.formula.api as smf
from statsmodels.genmod.families import Binomial, Gamma, Gaussian, Poisson, links

import geomconf as gc

from_model = gc.LinearPredictor.from_model
pytestmark = pytest.mark.filterwarnings("ignore:::statsmodels")


def made_up(n=90):
    random = np.random.default_rng(3)
    x, z = random.uniform(1, 9, n).round(2), random.normal(5, 1, n).round(2)
    chance = 1 / (1 + np.exp(3 - 0.6 * x))
    dead = random.binomial(20, chance)
    return pd.DataFrame(
        {
            "x": x,
            "my x": x,
            "z": z,
            "square": (x**2).round(2),
            "batch": list("ABC") * (n // 3),
            "site": [10, 20] * (n // 2),
            "grade": pd.Categorical([3, 1, 1, 2, 2] * (n // 5), categories=[3, 2, 1]),
            "wet": z > 5,
            "w": random.uniform(1, 3, n),
            "y": 20 - x + z + random.normal(size=n),
            "hit": random.binomial(1, chance),
            "dead": dead,
            "alive": 20 - dead,
            "count": random.poisson(np.exp(x / 4)),
        }
    )


D = made_up()
X = sm.add_constant(D[["x"]])


@pytest.fixture(params=["patsy", "formulaic"])
def engine(request, monkeypatch):
    pytest.importorskip(request.param)
    if not hasattr(statsmodels.formula, "options"):
        pytest.skip("This statsmodels has one engine.")
    monkeypatch.setattr(statsmodels.formula.options, "formula_engine", request.param)


def assert_same_line(line, xs, means, errors):
    v = np.array(line.covariance, float)
    assert float(line.intercept) + float(line.slope) * xs == pytest.approx(means, rel=1e-9)
    assert np.sqrt(v[0, 0] + 2 * v[0, 1] * xs + v[1, 1] * xs**2) == pytest.approx(errors, rel=1e-7)


@pytest.mark.parametrize(
    ("formula", "at"),
    [
        ("y ~ x", {}),
        ("y ~ x + batch", {"batch": "B"}),
        ("y ~ x * C(batch)", {"batch": "C"}),
        ("y ~ C(batch) + x:C(batch) - 1", {"batch": "A"}),
        ("y ~ x:batch", {"batch": "B"}),
        ("y ~ x * C(batch, Sum)", {"batch": "C"}),
        ("y ~ x * z", {"z": 4.5}),
        ("y ~ x * z", {"z": 0}),
        ("y ~ x + I(x * z)", {"z": 4.5}),
        ("y ~ x * z * batch", {"z": 6, "batch": "B"}),
        ("y ~ center(x) + np.log(z) + I(z**2)", {"z": 6}),
        ("y ~ I(x / 10 - 3) + C(site) + wet", {"site": 20, "wet": True}),
        ("y ~ x + C(site // 10) + C(center(z) > 0)", {"site": 25, "z": 5.555}),
        ("y ~ x + z - 1", {"z": 5}),
    ],
)
def test_formulas(engine, formula, at):
    model, xs = smf.ols(formula, D).fit(), np.array([-4, 2, 5.5, 30])
    line = from_model(model, x="x", at=at)
    theirs = model.get_prediction(pd.DataFrame({"x": xs} | at))
    assert_same_line(line, xs, theirs.predicted_mean, theirs.se_mean)
    assert (line.df, line.asymptotic, line.link) == (model.df_resid, False, "identity")
    assert line.x_range == (F(str(D.x.min())), F(str(D.x.max())))


@pytest.mark.parametrize(
    ("formula", "at"), [("y ~ np.log(x)", {}), ("y ~ np.log(x) * batch", {"batch": "B"})]
)
def test_a_whole_term_can_be_x(engine, formula, at):
    model, xs = smf.ols(formula, D).fit(), np.array([0.5, 3, 20])
    theirs = model.get_prediction(pd.DataFrame({"x": xs} | at))
    line = from_model(model, x="np.log( x )", at=at)
    assert_same_line(line, np.log(xs), theirs.predicted_mean, theirs.se_mean)
    assert line.names == ("np.log(x)", "y")
    with pytest.raises(gc.InputError, match=r"pass x='np.log\(x\)'"):
        from_model(model, x="x", at=at)


@pytest.mark.parametrize(
    ("formula", "x", "at", "message"),
    [
        ("y ~ x + I(x**2)", "x", {}, "not a straight line"),
        ("y ~ x + I(x**2)", "I(x ** 2)", {}, "not a straight line"),
        ("y ~ x + I(x**2)", "x", {"I(x ** 2)": 4}, "is not one"),
        ("y ~ bs(x, df=4)", "x", {}, "not a straight line"),
        ("y ~ np.abs(x)", "x", {}, "not a straight line"),
        ("y ~ x + I(x > 5)", "x", {}, "not a straight line"),
        (f"y ~ x + I(x == {D.x[7]})", "x", {}, "not a straight line"),
        ("y ~ C(site)", "site", {}, "not a straight line"),
        ("y ~ batch", "batch", {}, "does not hold numbers"),
        ("y ~ x + square", "x", {"square": 4}, "'square' is a curve"),
        ("y ~ x * z", "x", {}, "also depends on 'z'"),
        ("y ~ x + batch", "x", {"batch": "D"}, "one of 'A', 'B', 'C'"),
        ("y ~ x + C(site)", "x", {"site": 15}, "known level"),
        ("y ~ x + C(site // 10)", "x", {"site": 35}, "known level"),
        ("y ~ x + np.log(z)", "x", {"z": -1}, "no value"),
        ("y ~ x + z", "x", {"z": [1, 2]}, "finite number"),
        ("y ~ x + I(z - z.mean())", "x", {"z": 3}, "other rows"),
        ("y ~ x + z", None, {}, "Say which term"),
        ("y ~ x", "dose", {}, "must name a term"),
        ("y ~ x", "x", {"x": 1}, "is not one"),
        ("y ~ x - 1", "x", {}, "no constant"),
        ("y ~ x:z", "x", {"z": 0}, "does not use 'x'"),
        ("y ~ x + I(z + 1e9)", "x", {"z": 5}, "differ so much in size"),
        ("y ~ 1", "x", {}, "no term"),
    ],
)
def test_formulas_that_are_refused(engine, formula, x, at, message):
    with pytest.raises(gc.InputError, match=message):
        from_model(smf.ols(formula, D).fit(), x=x, at=at)


@pytest.mark.parametrize("formula", ["y ~ x * grade", "y ~ x * C(grade)"])
@pytest.mark.parametrize("grade", [1, 2, 3])
def test_a_category_of_numbers_gives_its_own_groups_line(engine, formula, grade):
    line = from_model(smf.ols(formula, D).fit(), "x", {"grade": grade})
    alone = gc.LeastSquares.fit("x", "y", data=D[D.grade == grade])
    assert [float(line.intercept), float(line.slope)] == pytest.approx(alone.line.parameters)


def test_frames_of_other_kinds_and_missing_rows():
    holed = D.set_axis([7] * len(D)).assign(z=D.z.mask(D.x > 8).to_numpy())
    frames = holed, holed.to_dict("list"), pl.DataFrame(holed.to_dict("list"))
    lines = [
        from_model(smf.ols("y ~ Q('my x') * z", each).fit(), "my x", {"z": 5})
        for each in (*frames, holed.dropna())
    ]
    assert len(set(lines)) == 1
    assert lines[0].x_range[1] <= 8


def test_data_that_changed_since_the_fit_are_noticed():
    frame = D.copy()
    model = smf.ols("y ~ x + z", frame).fit()
    frame["x"] *= 2
    with pytest.raises(gc.InputError, match="changed"):
        from_model(model, "x", {"z": 5})


def test_arrays_agree_with_the_exact_fit():
    exact = gc.level_set(D.x, D.y, threshold=20)
    for design, x in (
        (X, "x"),
        (X.to_numpy(), "x1"),
        (X.to_numpy()[:, ::-1], 0),
        (X.assign(const=2), None),
    ):
        sets = from_model(sm.OLS(D.y, design).fit(), x).level_set(threshold=20)
        assert sets.over == exact.over
        assert float(sets.inner[0].hi) == pytest.approx(float(exact.inner[0].hi), rel=1e-12)
    assert "exact, at any" in str(sets)
    assert "asymptotic" not in str(sets)


B = (D.batch == "B") * 1.0


@pytest.mark.parametrize(
    "columns",
    [
        [D.x**2],
        [(D.x - 5) ** 2, D.z],
        [D.x**3],
        [np.log(D.x)],
        [np.exp(D.x)],
        [np.maximum(D.x - 4, 0)],
        [D.z, D.x * D.z],
        [D.z, (D.x - 5) * (D.z - 5)],
        [B, B * D.x],
        [B * D.x],
    ],
)
def test_columns_that_follow_x_are_refused(columns):
    model = sm.OLS(D.y, np.column_stack([X, *columns])).fit()
    with pytest.raises(gc.InputError, match="not a straight line"):
        from_model(model, 1, dict.fromkeys(range(2, 2 + len(columns)), 1))


def test_an_interaction_in_arrays_is_settled_only_where_it_is_zero():
    model = sm.OLS(D.y, X.assign(b=B, bx=B * D.x)).fit()
    line = from_model(model, "x", {"b": 0, "bx": 0})
    assert float(line.slope) == pytest.approx(gc.LeastSquares.fit(D.x[B == 0], D.y[B == 0]).slope)
    with pytest.raises(gc.InputError, match="'bx' is an interaction"):
        from_model(model, "x", {"b": 1, "bx": 0})
    with pytest.raises(gc.InputError, match="not a straight line"):
        from_model(sm.OLS(D.y, X.assign(hinge=np.maximum(D.x - 4, 0))).fit(), "x", {"hinge": 0})


def test_the_square_of_three_levels_is_refused():
    x = np.tile([-1.0, 0, 1], 30)
    with pytest.raises(gc.InputError, match="'x2' is a curve"):
        from_model(sm.OLS(D.y, np.column_stack([X.const, x, x**2])).fit(), "x1", {"x2": 0})


def test_dependent_columns_serve_only_where_the_data_settle_the_line():
    design = X.join(pd.get_dummies(D.batch, dtype=float))
    model = sm.OLS(D.y, design).fit()
    line = from_model(model, "x", {"A": 0, "B": 1, "C": 0})
    theirs = smf.ols("y ~ x + batch", D).fit().get_prediction({"x": [2, 7], "batch": ["B", "B"]})
    assert_same_line(line, np.array([2, 7]), theirs.predicted_mean, theirs.se_mean)
    with pytest.raises(gc.InputError, match="do not settle"):
        from_model(model, "x", {"A": 0, "B": 0, "C": 0})


@pytest.mark.parametrize(
    ("make", "link", "df", "asymptotic"),
    [
        (lambda: sm.WLS(D.y, X, weights=D.w).fit(), "identity", 88, False),
        (lambda: sm.GLS(D.y, X, sigma=D.w).fit(), "identity", 88, False),
        (lambda: sm.WLS(D.y, X, D.w).fit(cov_type="fixed scale"), "identity", math.inf, False),
        (lambda: sm.OLS(D.y, X).fit(cov_type="HC3"), "identity", math.inf, True),
        (lambda: sm.OLS(D.y, X).fit(cov_type="HC1", use_t=True), "identity", 88, True),
        (
            lambda: sm.OLS(D.y, X).fit("pinv", "cluster", {"groups": np.arange(90) // 9}, True),
            "identity",
            9,
            True,
        ),
        (lambda: sm.GLM(D.y, X, var_weights=D.w).fit(), "identity", 88, False),
        (lambda: sm.GLM(D.y, X, freq_weights=D.site).fit(), "identity", 1348, False),
        (lambda: sm.GLM(D.y, X).fit(scale=2.0), "identity", math.inf, False),
        (lambda: sm.GLM(D.y, X, Gaussian(links.Log())).fit(), "log", math.inf, True),
        (
            lambda: sm.GLM(D.y, X, Gamma(links.Power(1), check_link=False)).fit(),
            "identity",
            math.inf,
            True,
        ),
        (lambda: sm.GLM(D["count"], X, Poisson()).fit(scale="X2", use_t=True), "log", 88, True),
        (lambda: sm.Poisson(D["count"], X).fit(disp=0), "log", math.inf, True),
        (lambda: sm.Logit(D.hit, X).fit(disp=0), "logit", math.inf, True),
        (lambda: sm.Probit(D.hit, X).fit(disp=0), "probit", math.inf, True),
        (lambda: sm.GLM(D.hit, X, Binomial(links.CDFLink())).fit(), "probit", math.inf, True),
        (lambda: sm.GLM(D.hit, X, Binomial(links.CLogLog())).fit(), "cloglog", math.inf, True),
        (lambda: sm.GLM(D[["dead", "alive"]], X, Binomial()).fit(), "logit", math.inf, True),
    ],
)
def test_the_link_and_the_degrees_of_freedom(make, link, df, asymptotic):
    model = make()
    line = from_model(model)
    assert (line.link, line.df, line.asymptotic) == (link, df, asymptotic)
    assert [float(line.intercept), float(line.slope)] == list(model.params)
    assert np.array(line.covariance, float) == pytest.approx(np.array(model.cov_params()))
    assert ("asymptotic" in str(line.band())) == asymptotic
    lower, upper = line.band(over=(4, 4), alpha=1 - F(1, 2)).limits(4)
    assert line.notes == () or df == 1348  # Repeating rows makes their noise significant.
    assert lower < model.predict([[1, 4]])[0] < upper


@pytest.mark.parametrize("link", [links.Logit, links.Probit, links.CLogLog])
@pytest.mark.parametrize("kind", ["exact", "simultaneous", "one-sided"])
def test_doses_against_roots_of_statsmodels_intervals(link, kind):
    model = smf.glm("dead + alive ~ x + batch", D, family=Binomial(link())).fit()
    sets = from_model(model, "x", {"batch": "B"}).level_set(threshold=0.8, over=(0, 12), kind=kind)
    pointwise = 2 * scipy.stats.norm.sf(float(sets.critical))

    def excess(x, side):
        prediction = model.get_prediction({"x": [x], "batch": ["B"]})
        return prediction.conf_int(alpha=pointwise)[0, side] - 0.8

    for side, found in enumerate((sets.inner, sets.outer)):
        root = scipy.optimize.brentq(excess, 0, 12, args=(side,))
        assert (float(found[0].lo), found[0].hi) == (pytest.approx(root, rel=1e-9), 12)


def test_a_batchs_shelf_life_uses_the_pooled_variance():
    model = smf.ols("y ~ x * batch", D).fit()
    life = from_model(model, "x", {"batch": "C"}).level_set(threshold=12, kind="shelf-life")

    def excess(x):
        return model.get_prediction({"x": [x], "batch": ["C"]}).conf_int(alpha=0.1)[0, 0] - 12

    assert float(life.inner[0].hi) == pytest.approx(scipy.optimize.brentq(excess, 1, 50))
    assert "OLS at batch = C" in str(life)
    assert "extrapolates" in str(life)


def test_offsets_and_exposure_must_be_settled():
    model = sm.GLM(D["count"], X, Poisson(), offset=D.z / 9, exposure=D.w).fit()
    line = from_model(model, at={"offset": 0.5, "exposure": 3})
    theirs = model.predict([[1, 4]], offset=[0.5], exposure=[3])[0]
    assert math.exp(line.line.at(4)) == pytest.approx(theirs)
    for at, message in ({"offset": 0}, "exposure that differs"), ({"exposure": 1}, "offset that"):
        with pytest.raises(gc.InputError, match=message):
            from_model(model, at=at)
    fixed = sm.Poisson(D["count"], X, exposure=np.full(90, 7.0)).fit(disp=0)
    assert math.exp(from_model(fixed).line.at(D.x[0])) == pytest.approx(fixed.predict()[0])


def test_a_curved_model_gets_the_note_of_the_added_square():
    bent = D.assign(y=D.y + (D.x - 5) ** 2 / 10)
    p = smf.wls("y ~ x + z + I(x**2)", bent, weights=D.w).fit().pvalues.iloc[-1]
    for model in (
        smf.wls("y ~ x + z", bent, weights=D.w),
        smf.glm("y ~ x + z", bent, var_weights=D.w),
    ):
        (note,) = from_model(model.fit(), "x", {"z": 5}).level_set(threshold=20).notes
        assert f"curved (a term in x^2 has p = {p:.2g})" in note
    counts = sm.GLM(D[["dead", "alive"]], sm.add_constant(D.x**0.6), Binomial()).fit()
    p = float(counts.score_test(exog_extra=D.x.to_numpy()[:, None] ** 1.2)[1][0])
    assert float(from_model(counts).notes[0].split("= ")[1].split(")")[0]) == pytest.approx(p, 0.05)


def test_counts_that_scatter_too_much_get_a_note():
    counts = np.random.default_rng(0).negative_binomial(2, 2 / (2 + np.exp(D.x / 4)))
    model = sm.GLM(counts, X, Poisson())
    ratio = model.fit().pearson_chi2 / 88
    for fit in model.fit(), sm.Poisson(counts, X).fit(disp=0):
        (note,) = from_model(fit).notes
        assert f"vary {ratio:.1f} times" in note
    assert from_model(model.fit(scale="X2")).notes == ()


class OwnLink(links.Logit):
    pass


@pytest.mark.parametrize(
    ("make", "message"),
    [
        *(
            (lambda link=link: sm.GLM(D.hit, X, Binomial(link, check_link=False)).fit(), "unknown")
            for link in (
                links.LogLog(),
                links.Cauchy(),
                links.CDFLink(scipy.stats.laplace),
                links.Probit(dbn=scipy.stats.t(3)),
                links.Probit(dbn=scipy.stats.norm(0, 2)),
                OwnLink(),
            )
        ),
        (lambda: sm.GLM(D.y, X, Gamma()).fit(), "InversePower is unknown"),
        (lambda: sm.GLM(D["count"], X, Poisson(links.Sqrt())).fit(), "Sqrt is unknown"),
        (lambda: sm.OLS(D.y, X), r"fit\(\) first"),
        (lambda: None, "fitted statsmodels"),
        (lambda: sm.RLM(D.y, X).fit(), "not RLM"),
        (lambda: sm.GEE(D.y, X, groups=D.site).fit(), "not GEE"),
        (lambda: sm.OLS(D.y, X).fit_regularized(alpha=0.1), "regularized"),
        (lambda: sm.OLS(D.y, X).fit_regularized(alpha=0.1, refit=True), "regularized"),
        (lambda: sm.Logit(D.hit, X).fit_regularized(alpha=0.1, disp=0), "regularized"),
        (lambda: sm.Logit(D.hit, X).fit(maxiter=1, disp=0), "did not converge"),
        (lambda: sm.GLM((D.x > 5) * 1, X, Binomial()).fit(), "separates"),
        (lambda: sm.WLS(D.y, X, weights=B).fit(), "weights are 0"),
        (lambda: sm.GLS(D.y, X, sigma=np.where(B, np.inf, 1)).fit(), "weights are 0"),
        (lambda: sm.GLM(D.y, X, Gamma(links.Log()), var_weights=B).fit(), "weights are 0"),
        (lambda: smf.ols("y ~ x", D, offset=5).fit(), "OLS takes no offset"),
        (lambda: sm.WLS(D.y, X, D.w, offset=D.z).fit(), "WLS takes no offset"),
        (lambda: sm.Logit(D.hit, X, exposure=np.full(90, 3)).fit(disp=0), "takes no exposure"),
        (lambda: sm.Logit(D.hit, X).fit(method="bfgs", skip_hessian=True), "no covariance"),
        (lambda: sm.OLS(D[["y", "z"]], X).fit(), "2 responses"),
        (lambda: sm.OLS(D.y, D.x).fit(), "no constant"),
        (lambda: sm.OLS(D.y[:2], X[:2]).fit(), "no residual"),
        (lambda: sm.OLS(D.y, np.column_stack([X.const, D.x + 1e7])).fit(), "subtract a round"),
        (lambda: sm.OLS(D.y, np.column_stack([X.const, D.x + 1e12])).fit(), "subtract a round"),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_models_that_are_refused(make, message):
    with pytest.raises(gc.InputError, match=message):
        from_model(make())


@pytest.mark.parametrize(
    ("options", "df", "asymptotic"),
    [
        ({}, 88, False),
        ({"scale": 2.0}, math.inf, False),
        ({"cov_type": "HC0"}, math.inf, True),
        ({"cov_type": "cluster", "cov_kwds": {"groups": D.index // 15}, "use_t": True}, 5, True),
    ],
)
def test_a_constrained_fit_is_read_from_the_fit_that_was_run(options, df, asymptotic):
    model = smf.glm("y ~ x + z", D).fit_constrained("z = 1", **options)
    line, xs = from_model(model, "x", {"z": 0}), np.array([2, 7])
    assert (line.df, line.asymptotic) == (df, asymptotic)
    theirs = smf.glm("I(y - z) ~ x", D).fit(**options).get_prediction({"x": xs})
    assert_same_line(line, xs, theirs.predicted_mean, theirs.se_mean)


def test_a_model_that_predicts_something_else_is_refused():
    link = links.Logit()
    link.inverse = lambda z: scipy.stats.logistic.cdf(1.001 * z)
    with pytest.raises(gc.InputError, match="predicts another mean"):
        from_model(sm.GLM(D.hit, X, Binomial(link)).fit())
    model = sm.OLS(D.y, X).fit()
    model._results.t_test = sm.OLS(D.y, X).fit(cov_type="HC3").t_test
    with pytest.raises(gc.InputError, match="predicts another standard error"):
        from_model(model)


@pytest.mark.parametrize("link", [links.Logit, links.Probit, links.CLogLog])
def test_chances_near_0_and_1_are_no_disagreement(link):
    model = smf.glm("dead + alive ~ x + z", D, family=Binomial(link())).fit()
    for z in (-3000, -300, 300, 3000):
        assert float(from_model(model, "x", {"z": z}).slope) == model.params["x"]


def test_statsmodels_is_not_imported():
    code = "import sys, geomconf as gc; gc.LinearPredictor; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"statsmodels", "scipy", "pandas", "patsy"} & set(loaded)
