import pytest

from geomconf.files.table.values import bulk_values


@pytest.fixture(params=["line by line", "in bulk"])
def both_readers(request, monkeypatch):
    if request.param == "in bulk":
        monkeypatch.setattr(bulk_values, "LEAST_ROWS", 1)
