"""A record's `data` where it is a line with no points: a fit's summary, or a linear predictor."""

import json
from typing import Any

from geomconf.files.records.damage import require_keys
from geomconf.files.records.points import digest
from geomconf.files.records.values import decode, encode, encode_attributes
from geomconf.regions.normal.fit import LeastSquares
from geomconf.regions.normal.methods import SUMMARY_FIELDS
from geomconf.regions.normal.predictor import LinearPredictor

_SUMMARY = [field.name for field in SUMMARY_FIELDS if field.only_if is None]
# What defines a linear predictor, but for its `names` and its `source`, which are text.
_PREDICTOR = "intercept slope covariance df link asymptotic x_range n".split()


def write_fit(fit: LinearPredictor) -> dict[str, Any]:
    if isinstance(fit, LeastSquares):
        summary = encode(fit)
        return {"summary": summary, "sha256": digest(",".join(map(str, summary.values())))}
    predictor = encode_attributes(fit, _PREDICTOR)
    return {
        "predictor": predictor,
        "sha256": digest(json.dumps(predictor)),
        "names": list(fit.names),
        "source": fit.source,
    }


def read_fit(data: Any) -> LinearPredictor | None:
    """None if the data are neither of the two."""
    if isinstance(data, dict) and "summary" in data:
        require_keys(data, "data", ["summary", "sha256"])
        require_keys(data["summary"], "data.summary", _SUMMARY)
        return LeastSquares(**_decoded(data["summary"]))
    if isinstance(data, dict) and "predictor" in data:
        require_keys(data, "data", ["predictor", "sha256", "names", "source"])
        require_keys(data["predictor"], "data.predictor", _PREDICTOR)
        given = _decoded(data["predictor"])
        return LinearPredictor(**given, names=data["names"], source=data["source"])
    return None


def _decoded(part: dict[str, Any]) -> dict[str, Any]:
    return {name: decode(each) for name, each in part.items()}
