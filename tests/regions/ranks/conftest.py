import pytest

from geomconf.exact import filters
from geomconf.geometry.selection import pair_slopes, permutation, points, ranking


@pytest.fixture(params=["listed", "sampled", "sampled, filters off"])
def selection_paths(request, monkeypatch):
    """Also with so little room for pairs that a few points already take the large-n code."""
    if request.param != "listed":
        monkeypatch.setattr(pair_slopes, "FEW", 4)
        monkeypatch.setattr(pair_slopes, "PER_POINT", 0)
        monkeypatch.setattr(permutation, "BLOCK", 4)
        monkeypatch.setattr(permutation, "NEAR", 3)
        monkeypatch.setattr(points, "FEW_POINTS", 0)
        monkeypatch.setattr(ranking, "_SHORT", 0)
    monkeypatch.setattr(filters, "enabled", "off" not in request.param)
