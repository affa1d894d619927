"""The path of a model from a formula: its own engine builds rows, and they must lie on a line."""

import ast
import copy
from collections.abc import Mapping
from typing import Any

import numpy as np

from geomconf.exact.errors import InputError, quote
from geomconf.geometry.abscissae import FloatArray, is_many
from geomconf.regions.normal.models.design import (
    STRAIGHT,
    DesignLine,
    choose_x,
    column_path,
    held_number,
    listed,
    require_values,
)

_FAR = (-1000.0, -3.3, -0.7, 1.7, 4.3, 1000.0)  # more x, in ranges from the least
_ROUNDING = 1e-9  # of a column's size: what a straight column may be off by in floats


class _Formula:
    """A patsy or formulaic specification, with the variables' values in the fitted rows."""

    def __init__(self, model: Any, specification: Any) -> None:
        import pandas  # type: ignore[import-untyped]  # Any statsmodels has it.

        self.specification, self.design = specification, np.asarray(model.exog, float)
        frame = model.data.frame
        used = _variables_by_factor(specification)
        self.factors = {code: [v for v in names if _has(frame, v)] for code, names in used.items()}
        self.variables = list(dict.fromkeys(v for names in self.factors.values() for v in names))
        table = pandas.DataFrame({name: frame[name] for name in self.variables})
        dropped = getattr(model.data, "missing_row_idx", [])
        self.table = table.reset_index(drop=True).drop(dropped, errors="ignore")

    def rows(self, table: Any) -> FloatArray | None:
        """The design's rows for these values; None if the formula has none for some of them."""
        table = table.reset_index(drop=True)
        with np.errstate(all="ignore"):
            try:
                if hasattr(self.specification, "get_model_matrix"):
                    if _has_unknown_level(self.specification, table):
                        return None
                    built = self.specification.get_model_matrix(table)
                else:
                    import patsy  # type: ignore[import-untyped]

                    (built,) = patsy.build_design_matrices([self.specification], table)
            except Exception:  # A formula runs the user's own code, which may raise anything.
                return None
        found = np.asarray(built, float)
        whole = found.shape == (len(table), self.design.shape[1]) and np.isfinite(found).all()
        return found if whole else None

    def require_repeatable(self, sample: Any) -> None:
        """A term such as z − z.mean() would be built from another mean for other rows."""
        fits = len(self.table) == len(self.design)
        for part in (sample, sample[:1], sample[-1:]):
            again = self.rows(self.table.iloc[part]) if fits else None
            if again is None or not _agree(again, self.design[part]):
                raise InputError(
                    "The formula does not give the fitted rows again from their own values: the "
                    "data have changed, or a term uses other rows (as z - z.mean() does) or a "
                    "variable outside the data. Put such terms in columns, and fit again."
                )

    def columns_without(self, variables: list[str]) -> list[int]:
        """The columns that vary, and are built from none of these variables."""
        found: list[int] = []
        for term, place in self.specification.term_slices.items():
            used = {name for factor in term.factors for name in self.factors.get(_code(factor), ())}
            if used.isdisjoint(variables):
                found += range(self.design.shape[1])[place]
        return [j for j in found if np.ptp(self.design[:, j])]

    def held(self, name: str, value: Any, count: int) -> Any:
        """A column of one value. A level keeps its column's type, which marks it as a category."""
        column = self.table[name]
        if column.dtype.kind in "iuf":
            # A whole number stays one: as a float, a long code could name another level.
            return [value if type(value) is int else held_number(name, value)] * count
        levels = column.drop_duplicates()
        if is_many(value) or value not in levels.tolist():
            raise InputError(
                f"at[{quote(name)}] must be one of {listed(levels.tolist())}, not {quote(value)}."
            )
        return levels.iloc[[levels.tolist().index(value)] * count].array


def formula_path(model: Any, specification: Any, x: Any, at: Mapping[Any, Any]) -> DesignLine:
    """x is a variable of the formula, or a whole term such as np.log(dose)."""
    formula, names = _Formula(model, specification), list(model.exog_names)
    terms = [name for name in names if name in formula.factors]
    varying = [name for name, c in zip(names, formula.design.T, strict=True) if np.ptp(c)]
    x = next((term for term in terms if _unspaced(term) == _unspaced(x)), x)
    if len(varying) == 1 and varying == terms and x in (None, *terms) and not at:
        return column_path(names, formula.design, x, at)
    x = choose_x(x, list(dict.fromkeys([*formula.variables, *terms])))
    moving = [x] if x in formula.variables else formula.factors[x]
    if x in formula.variables and formula.table[x].dtype.kind not in "iuf":
        raise InputError(f"{quote(x)} does not hold numbers, {STRAIGHT} it.")
    own = formula.table[x] if x in formula.variables else formula.design[:, names.index(x)]
    fitted_x = np.asarray(own, float)
    sample = np.unique(fitted_x, return_index=True)[1]  # A row for each x, from the least.
    formula.require_repeatable(sample)
    others = [name for name in formula.variables if name not in moving]
    require_values(at, x, others, others)
    table, xs = formula.table.iloc[sample].copy(), fitted_x[sample]
    for name in others:
        table[name] = formula.held(name, at[name], len(table))
    rows = formula.rows(table)
    if rows is None:
        raise InputError(f"The formula has no value at {quote(dict(at))}. Is that a known level?")
    if xs[0] == xs[-1]:
        raise InputError(f"{quote(x)} has one value in every row, so the data show no slope.")
    step = (rows[-1] - rows[0]) / (xs[-1] - xs[0])
    path = DesignLine(x, fitted_x, rows[0] - xs[0] * step, step, formula.columns_without(moving))
    is_straight = _is_on(path, xs, rows)
    if is_straight and x in formula.variables:  # A kink may lie beyond the data, as in abs(x).
        far = xs[0] + (xs[-1] - xs[0]) * np.array(_FAR)
        beyond = table.iloc[[0] * len(far)].copy()
        beyond[x] = far
        is_straight = _is_on(path, far, formula.rows(beyond))
    if not is_straight:
        raise _not_straight(formula, x, moving, terms)
    return path


def _has_unknown_level(specification: Any, table: Any) -> bool:
    """For formulaic, which would take an unknown level for the first one, and only warn."""
    from formulaic.transforms import TRANSFORMS
    from formulaic.utils.stateful_transforms import stateful_eval

    for code, (_, encoding) in specification.encoder_state.items():
        if "categories" not in encoding:
            continue
        if code in table:
            values = table[code]
        else:
            state = copy.deepcopy(specification.transform_state)
            values = stateful_eval(code, TRANSFORMS | dict(table), None, state, specification)
        if not set(values).issubset(encoding["categories"]):
            return True
    return False


def _not_straight(formula: _Formula, x: str, moving: list[str], terms: list[str]) -> InputError:
    using = [code for code, names in formula.factors.items() if set(names) & set(moving)]
    cure = ""
    if len(using) == 1 and using[0] in terms:
        cure = f" For a line in that term, with sets on its scale, pass x={using[0]!r}."
    return InputError(f"The model has {listed(using)}, {STRAIGHT} {quote(x)}.{cure}")


def _is_on(path: DesignLine, xs: FloatArray, rows: FloatArray | None) -> bool:
    return rows is not None and _agree(rows, path.start + np.outer(xs, path.step))


def _agree(found: FloatArray, expected: FloatArray) -> bool:
    return bool((np.abs(found - expected) <= _ROUNDING * np.abs(expected).max(axis=0)).all())


def _unspaced(name: Any) -> Any:
    """The engines put their own spaces into a term."""
    return "".join(name.split()) if isinstance(name, str) else name


def _has(frame: Any, name: str) -> bool:
    fields = getattr(getattr(frame, "dtype", None), "names", None)  # of a structured array
    return name in (fields or frame)


def _code(factor: Any) -> str:
    return str(factor.expr if hasattr(factor, "expr") else factor.name())


def _variables_by_factor(specification: Any) -> dict[str, list[str]]:
    """For each factor's code, the names in it that may be variables."""
    if hasattr(specification, "factor_variables"):
        found = specification.factor_variables.items()
        return {
            _code(factor): sorted({part for v in names for part in (str(v), v.partition(".")[0])})
            for factor, names in sorted(found, key=lambda pair: _code(pair[0]))
        }
    factors = (factor for term in specification.terms for factor in term.factors)
    return {code: _names_in(code) for code in map(_code, factors)}


def _names_in(code: str) -> list[str]:
    nodes = list(ast.walk(ast.parse(code.strip(), mode="eval")))
    called = [node.func for node in nodes if isinstance(node, ast.Call)]
    names = [node.id for node in nodes if isinstance(node, ast.Name) and node not in called]
    quoted = [
        str(node.args[0].value)
        for node in nodes
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "Q"
        if isinstance(node.args[0], ast.Constant)
    ]
    return names + quoted
