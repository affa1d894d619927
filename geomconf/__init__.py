"""Exact confidence regions for a straight line.

`boundary_line` (Zvára), `line_region` (Hemelrijk) and `level_set` (Wan, Liu and Bretz) are the
three methods. The public names are listed in __init__.pyi, and each is loaded on first use.
"""

import lazy_loader as _lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
