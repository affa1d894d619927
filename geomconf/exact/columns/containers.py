"""The arrays and series of other libraries as NumPy arrays, with their nulls and masks kept.

None of those libraries is required, so a container is known by the modules of its classes.
"""

from collections.abc import Mapping, Set
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from geomconf.exact.columns.integers import Array
from geomconf.exact.errors import InputError, quote


class Unwrapped(NamedTuple):
    """Nulls are taken out first, since a series would make floats of its integers to hold them."""

    present: Array
    absent: Array | None  # for each row, whether it is null or masked; None if none can be


def unwrap(values: Any, role: str) -> Unwrapped:
    libraries = {kind.__module__.partition(".")[0] for kind in type(values).__mro__}
    # These wrap another array, which may have a mask that their own conversion would lose.
    if "narwhals" in libraries and hasattr(values, "to_native"):
        return unwrap(values.to_native(), role)
    if "dask" in libraries and hasattr(values, "compute"):
        return unwrap(values.compute(), role)
    if "pint" in libraries and hasattr(values, "magnitude"):
        return unwrap(values.magnitude, role)
    if "xarray" in libraries and hasattr(values, "ndim"):
        return unwrap(values.data, role)

    if "pyarrow" in libraries and hasattr(values, "is_null"):
        return _from_arrow(values, role)
    if "polars" in libraries and hasattr(values, "is_null"):
        return _from_polars(values, role)
    if "pandas" in libraries and getattr(values, "ndim", 0) == 1:
        return _from_pandas(values, role)
    if hasattr(values, "__array__"):
        array = np.asanyarray(values)  # A netCDF variable, for one, gives a masked array.
        # astropy's NDData keeps its mask beside the array.
        holder = values if "astropy" in libraries else array
        return _without_masked(np.asarray(array), getattr(holder, "mask", None))
    if isinstance(values, str | bytes | Mapping | Set) or not hasattr(values, "__iter__"):
        raise InputError(f"{role} must be a list, an array or a series, not {quote(values)}.")
    return Unwrapped(np.fromiter(values, dtype=object), None)


def has_zone(values: Any) -> bool:
    """Whether a container of times holds them in a zone other than UTC."""
    kind = getattr(values, "dtype", getattr(values, "type", None))
    kind = getattr(kind, "pyarrow_dtype", kind)
    zone = getattr(kind, "tz", None) or getattr(kind, "time_zone", None)
    return zone is not None and str(zone) not in ("UTC", "Etc/UTC", "+00:00")


def _without_masked(array: Array, mask: Any) -> Unwrapped:
    if mask is None or array.ndim != 1 or array.dtype.names:
        return Unwrapped(array, None)
    absent = np.broadcast_to(np.asarray(mask, bool), array.shape)
    return Unwrapped(array[~absent], absent.copy())


def _from_arrow(values: Any, role: str) -> Unwrapped:
    if getattr(values.type, "extension_name", None) == "pandas.period":  # stored as mere counts
        return _from_pandas(values.to_pandas(), role)
    try:
        values = _decoded(values)
        if str(values.type).startswith(("dense_union", "sparse_union")):  # of several types
            return Unwrapped(np.fromiter(values.to_pylist(), dtype=object), None)
        return Unwrapped(np.asarray(values.drop_null()), np.asarray(values.is_null()))
    except (ValueError, NotImplementedError) as error:
        raise InputError(
            f"{role} holds {values.type} values that cannot be read: {error}"
        ) from None


def _decoded(values: Any) -> Any:
    """The array with one value for each row, since pyarrow misses the nulls of encoded arrays."""
    if hasattr(values.type, "run_end_type"):
        return _decoded(import_module("pyarrow.compute").run_end_decode(values))
    if hasattr(values.type, "index_type"):
        if str(values.type.value_type) == "string_view":  # pyarrow has no cast for these.
            return import_module("pyarrow").array(values.to_pylist(), "large_string")
        return values.cast(values.type.value_type)
    return values.cast("large_string") if str(values.type) == "string_view" else values


def _from_polars(values: Any, role: str) -> Unwrapped:
    if "pandas.period" in str(values.dtype):
        return _from_arrow(values.to_arrow(), role)
    present = values.drop_nulls()
    is_wide = str(values.dtype) in ("Int128", "UInt128")
    array = np.array(present.to_list(), dtype=object) if is_wide else present.to_numpy()
    return Unwrapped(array, values.is_null().to_numpy())


def _from_pandas(values: Any, role: str) -> Unwrapped:
    if hasattr(values.dtype, "pyarrow_dtype"):
        return _from_arrow(getattr(values, "array", values).__arrow_array__(), role)
    if isinstance(values.dtype, np.dtype) and hasattr(values.values, "unmasked"):
        return unwrap(values.values, role)  # pandas overlooks astropy's mask.
    absent = np.asarray(values.isna())
    present = values[~absent]
    if str(present.dtype).startswith("period"):
        present = getattr(present, "array", present).to_timestamp(how="start")
    if getattr(present.dtype, "tz", None) is not None:  # As UTC, and not as objects.
        return Unwrapped(present.to_numpy(f"datetime64[{present.dtype.unit}]"), absent)
    return Unwrapped(np.asarray(present), absent)
