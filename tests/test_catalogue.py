"""Each layer has one table of the methods. A method that one of them lacks fails here."""

import inspect

import pytest

from geomconf.cli.main import COMMANDS
from geomconf.figures.tables.results import PARTS
from geomconf.figures.views.catalogue import VIEWS
from geomconf.regions.catalogue import METHODS, declaration
from geomconf.simulation.judges.catalogue import JUDGES
from geomconf.verification.methods.table import VERIFIABLE

# These are parts of another method's result, or steps towards one. They have no command of their
# own, and the study of that other method covers them.
PARTS_OF_OTHERS = {"direction", "levelsets", "band", "fit", "predictor", "trend-region"}
PARTS_OF_OTHERS |= {"compare-region", "limits"}
TABLES = {
    "views": (VIEWS, set()),
    "tables": (PARTS, set()),
    "checks": (VERIFIABLE, set()),
    "judges": (JUDGES, PARTS_OF_OTHERS),
    "commands": (COMMANDS, PARTS_OF_OTHERS),
}


@pytest.mark.parametrize("name", TABLES)
def test_no_table_lacks_a_method(name):
    table, excused = TABLES[name]
    assert set(METHODS) - excused - set(table) == set()


@pytest.mark.parametrize("method", METHODS)
def test_each_declared_option_is_a_keyword_of_the_function(method):
    declared = declaration(method)
    parameters = inspect.signature(declared.solve).parameters
    takes_any = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
    assert takes_any or {option.name for option in declared.options} <= set(parameters)
