import pytest
from hypothesis import HealthCheck, settings

from geomconf.cli.main import main
from geomconf.exact import filters
from geomconf.geometry import hull
from geomconf.geometry.klevels import level

_QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=60, derandomize=True, **_QUIET)
settings.register_profile("deep", max_examples=1500, **_QUIET)
settings.load_profile("quick")


@pytest.fixture(params=["filters on", "filters off"])
def both_paths(request, monkeypatch):
    """Both paths, with thresholds so low that a few points already take the large-n code."""
    monkeypatch.setattr(filters, "enabled", request.param == "filters on")
    monkeypatch.setattr(hull, "SAMPLE", 2)
    monkeypatch.setattr(level, "LEAF", 2)


@pytest.fixture
def run(capsys):
    """Run the command line, and give its exit status, output and errors."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main(list(map(str, arguments)))
        return stopped.value.code, *capsys.readouterr()

    return run
