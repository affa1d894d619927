"""What a record of format 1 holds for each method. docs/records.md fixes every order here."""

import json
from typing import Any, NamedTuple

from geomconf.exact.columns.sample import Sample
from geomconf.exact.errors import InputError, quote
from geomconf.files.records.points import digest, write_points
from geomconf.files.records.values import SUMMARY, encode, encode_real, fields_of
from geomconf.regions.hemelrijk.region import DirectionRegion, LineRegion
from geomconf.regions.normal.band import NormalBand
from geomconf.regions.normal.calibration import Calibration
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.predictor import LinearPredictor
from geomconf.regions.normal.sets import LevelSet, LevelSets
from geomconf.regions.ranks.comparison import Comparison
from geomconf.regions.ranks.fit import RankFit
from geomconf.regions.ranks.region import RankRegion
from geomconf.regions.ranks.trend import Trend
from geomconf.regions.zvara.fit import BoundaryFit

FORMAT = "geomconf/1"
# What defines a linear predictor, but for its `names` and its `source`, which are text.
PREDICTOR = "intercept slope covariance df link asymptotic x_range n"
# Above this n, a record leaves out a boundary fit's exact coverage. It is apart from the summary's
# limit, which is free to change: this one is part of the format.
COVERAGE_ROWS = 2000


class Method(NamedTuple):
    kind: type
    options: str
    result: str
    later_options: str = ""  # written only where not 0, so that older records keep their bytes
    later_result: str = ""  # written only beside a later option


_TREND, _COMPARISON = "alpha order resolution", "alpha resolution x_resolution"
_RANK_FIT = "n estimate m coverage slopes region"
_RANK_REGION = "m k coverage slopes intercepts band"
METHODS = {
    "boundary": Method(
        BoundaryFit,
        "side alpha sharp resolution",
        "n estimate optima scale critical classical_critical coverage region vertex_rows "
        "support_rows feasible band",
        "x_resolution",
        "effective_resolution",
    ),
    "line": Method(
        LineRegion,
        "alpha m k pivots pivot_risk resolution",
        "n m k pivots p1 p2 coverage directions slopes intercepts diabolos",
    ),
    "direction": Method(
        DirectionRegion,
        "alpha m pivots pivot_risk resolution",
        "n m pivots p1 coverage directions slopes",
    ),
    "levelset": Method(
        LevelSet,
        "threshold over alpha kind direction",
        "fit angle critical inner estimate outer",
    ),
    "levelsets": Method(
        LevelSets, "thresholds over alpha kind direction", "fit angle critical sets"
    ),
    "band": Method(NormalBand, "over alpha sides kind", "fit angle critical"),
    "fit": Method(LeastSquares, "", SUMMARY),
    "predictor": Method(LinearPredictor, "", "intercept slope covariance df link"),
    "calibrate": Method(Calibration, "signal replicates alpha", "fit critical estimate set"),
    "trend": Method(Trend, _TREND, _RANK_FIT),
    "compare": Method(Comparison, _COMPARISON, _RANK_FIT),
    "trend-region": Method(RankRegion, _TREND, _RANK_REGION),
    "compare-region": Method(RankRegion, _COMPARISON, _RANK_REGION),
}


def method_of(result: Any) -> str:
    if isinstance(result, RankRegion):
        return f"{result.fit.method}-region"
    for method, entry in METHODS.items():
        if type(result) is entry.kind:
            return method
    raise InputError(f"This needs the result of one of the methods, not {quote(result)}.")


def _fit_of(result: Any) -> Any:
    has_fit = isinstance(result, LevelSet | LevelSets | NormalBand | Calibration)
    return result.fit if has_fit else result


def sample_of(result: Any) -> Sample | None:
    """The data behind a result; None for a fit from a summary, or for anything else."""
    data = getattr(_fit_of(result), "data", None)
    return data if isinstance(data, Sample) else None


def origins_of(result: Any) -> list[tuple[int, ...] | None]:
    """The files that a result's data were read from."""
    data = sample_of(result)
    return [] if data is None else [data.x.labels.origin, data.y.labels.origin]


def to_record(result: Any, data: dict[str, Any] | None = None) -> dict[str, Any]:
    """`data` is that part of the record, for a caller who has it already."""
    method = method_of(result)
    entry = METHODS[method]
    later = [name for name in entry.later_options.split() if getattr(result, name, 0)]
    owner = result.fit if isinstance(result, RankRegion) else result
    options = fields_of(owner, " ".join([entry.options, *later]))
    keys = f"{entry.result} {entry.later_result * bool(later)}"
    if method in ("line", "direction") and result.alpha is not None:
        options |= {name: None for name in ("m", "k") if name in options}
    return {
        "format": FORMAT,
        "method": method,
        "options": options,
        "data": (data or _data(result)) | _order_name(owner),
        "result": {key: _part(result, key) for key in keys.split()},
    }


def _part(result: Any, key: str) -> Any:
    if key == "region" and isinstance(result, RankFit):
        if not result.has_region:
            return None
        return {each: _part(result.region, each) for each in _RANK_REGION.split()}
    if key == "sets":
        return encode(tuple(result))
    if key == "intercepts":
        return encode(result.intercepts())
    if isinstance(result, BoundaryFit) and key in ("coverage", "critical", "classical_critical"):
        costly = key == "coverage" and result.n > COVERAGE_ROWS and not result.sharp
        return None if costly else encode_real(getattr(result, key))
    if key in ("angle", "critical"):
        return encode_real(getattr(result, key))
    return encode(getattr(result, key))


def _data(result: Any) -> dict[str, Any]:
    if (sample := sample_of(result)) is not None:
        return write_points(sample)
    fit = _fit_of(result)
    if isinstance(fit, LeastSquares):
        summary = fields_of(fit, SUMMARY)
        return {"summary": summary, "sha256": digest(",".join(map(str, summary.values())))}
    predictor = fields_of(fit, PREDICTOR)
    return {
        "predictor": predictor,
        "sha256": digest(json.dumps(predictor)),
        "names": list(fit.names),
        "source": fit.source,
    }


def _order_name(result: Any) -> dict[str, Any]:
    order = getattr(result, "order", None)
    return {} if order is None else {"order_name": order.name}


def record_text(result: Any) -> str:
    """The record of a result, or the array of a list's records."""
    if not isinstance(result, list) or not result:
        return to_text(to_record(result))
    return array_text([to_text(to_record(each)) for each in result])


def array_text(records: list[str]) -> str:
    return "[\n" + ",\n".join(each.rstrip() for each in records) + "\n]\n"


def to_text(record: dict[str, Any]) -> str:
    """Canonical JSON in ASCII: one line for each key of the top two levels."""

    def spread(value: Any, depth: int) -> str:
        if not isinstance(value, dict) or not value or depth > 2:
            return json.dumps(value)
        lines = (f'{"  " * depth}"{key}": {spread(each, depth + 1)}' for key, each in value.items())
        return "{\n" + ",\n".join(lines) + "\n" + "  " * (depth - 1) + "}"

    return spread(record, 1) + "\n"
