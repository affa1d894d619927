import subprocess
import sys
from graphlib import TopologicalSorter

import grimp


def test_no_import_cycle_at_run_time():
    """grimp sees imports inside functions too. A cycle raises, with its modules."""
    graph = grimp.build_graph("geomconf", exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("geomconf.exact.errors") < order.index("geomconf.cli.main")


def test_a_summary_loads_no_heavy_library():
    code = (
        "import sys, geomconf as gc; str(gc.boundary_line(*gc.datasets.wheat(), side='upper'));"
        "print(*{name.partition('.')[0] for name in sys.modules})"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert loaded & {"numpy", "matplotlib", "pandas", "polars", "pyarrow", "shapely", "sympy"} == {
        "numpy"
    }
