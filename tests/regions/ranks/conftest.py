import pytest

from geomconf.exact import filters
from geomconf.geometry.selection import inversions, pair_slopes


@pytest.fixture(params=["listed", "sampled", "sampled, filters off"])
def selection_paths(request, monkeypatch):
    """Also with so little room for pairs that a few points already take the large-n code."""
    if request.param != "listed":
        monkeypatch.setattr(pair_slopes, "FEW", 4)
        monkeypatch.setattr(pair_slopes, "PER_POINT", 0)
        monkeypatch.setattr(inversions, "BLOCK", 4)
    monkeypatch.setattr(filters, "enabled", "off" not in request.param)
