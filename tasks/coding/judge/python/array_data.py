"""Lets NumPy's and pandas's values, and dates, pass between a judge and a program as plain data."""

from __future__ import annotations

import datetime
import importlib
from typing import TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:  # plain_data.py runs first, in this module.
    from plain_data import Codec, Packed, use_codec


def _np() -> Any:
    return importlib.import_module("numpy")


def _pd() -> Any:
    return importlib.import_module("pandas")


def _kind_of(value: object) -> str:
    """Names a value of either package by its public class, without importing the package."""
    for each in type(value).__mro__:
        if each.__module__.partition(".")[0] in ("numpy", "pandas", "datetime"):
            name = "Index" if each.__name__.endswith("Index") else each.__name__
            if name in _PACKERS:
                return name
    return ""


def _pack_array(array: Any) -> tuple[object, ...]:
    flat = array.astype("int64") if array.dtype.kind in "mM" else array
    return flat.ravel().tolist(), array.dtype.str, array.shape


def _unpack_array(items: list[object], dtype: str, shape: tuple[int, ...]) -> object:
    if _np().dtype(dtype).kind == "O":  # Items that are lists must not become another axis.
        return _np().fromiter(items, object, len(items)).reshape(shape)
    return _np().array(items, dtype).reshape(shape)


def _pack_column(column: Any) -> tuple[object, ...]:
    """Packs the values of a series or of an index of one level."""
    dtype = column.dtype
    if isinstance(dtype, _np().dtype):
        return column.to_numpy(), None
    is_category = dtype.name == "category"
    return column.tolist(), (dtype.categories, dtype.ordered) if is_category else str(dtype)


def _unpack_column(values: Any, dtype: Any) -> Any:
    if isinstance(dtype, tuple):
        dtype = _pd().CategoricalDtype(*dtype)
    return _pd().Series(values, dtype=values.dtype if dtype is None else dtype)


def _is_default(index: Any) -> bool:
    is_range = type(index).__name__ == "RangeIndex" and (index.start, index.step) == (0, 1)
    return is_range and index.name is None


def _pack_index(index: Any) -> tuple[object, ...]:
    if _is_default(index):
        return len(index), None
    return [_pack_column(index.get_level_values(i)) for i in range(index.nlevels)], [*index.names]


def _unpack_index(levels: Any, names: list[object] | None) -> object:
    if names is None:
        return _pd().RangeIndex(levels)
    columns = [_unpack_column(*level) for level in levels]
    if len(columns) > 1:
        return _pd().MultiIndex.from_arrays(columns, names=names)
    return _pd().Index(columns[0], name=names[0])


def _columns_of(frame: Any) -> list[Any]:
    return [frame.iloc[:, i] for i in range(frame.shape[1])]


def _unpack_frame(columns: list[Any], index: Any, labels: object) -> object:
    data = {i: _unpack_column(*column) for i, column in enumerate(columns)}
    return _pd().DataFrame(data, index=range(len(index))).set_axis(index).set_axis(labels, axis=1)


def _unpack_timestamp(text: str, zone: str | None) -> object:
    return _pd().Timestamp(text) if zone is None else _pd().Timestamp(text).tz_convert(zone)


# For each kind of value: how to take it apart, and how to put it together again.
_PACKERS: dict[str, tuple[Callable[[Any], tuple[object, ...]], Callable[..., object]]] = {
    "ndarray": (_pack_array, _unpack_array),
    "Index": (_pack_index, _unpack_index),
    "Series": (
        lambda series: (_pack_column(series), series.index, series.name),
        lambda column, index, name: _unpack_column(*column).set_axis(index).rename(name),
    ),
    "DataFrame": (
        lambda frame: ([*map(_pack_column, _columns_of(frame))], frame.index, frame.columns),
        _unpack_frame,
    ),
    "NAType": (lambda _: (), lambda: _pd().NA),
    "NaTType": (lambda _: (), lambda: _pd().NaT),
    "Timestamp": (lambda time: (time.isoformat(), time.tz and str(time.tz)), _unpack_timestamp),
    "Timedelta": (lambda span: (span.value,), lambda value: _pd().Timedelta(value)),
    "Period": (lambda period: (str(period), period.freqstr), lambda *parts: _pd().Period(*parts)),
    "Interval": (lambda at: (at.left, at.right, at.closed), lambda *parts: _pd().Interval(*parts)),
    "datetime": (lambda time: (time.isoformat(),), datetime.datetime.fromisoformat),
    "date": (lambda day: (day.isoformat(),), datetime.date.fromisoformat),
    "timedelta": (lambda span: (span.days, span.seconds, span.microseconds), datetime.timedelta),
}


class ArrayCodec(Codec):
    def pack(self, value: Any) -> object:
        kind = _kind_of(value)
        return Packed(kind, _PACKERS[kind][0](value)) if kind else super().pack(value)

    def unpack(self, kind: str, parts: tuple[object, ...]) -> object:
        return _PACKERS[kind][1](*parts)

    def comparable(self, value: Any) -> Any:
        """Keeps the values, their order and their labels, but not dtypes or the names of axes."""
        kind = _kind_of(value)
        if kind == "DataFrame":
            return {
                "index": _cells(value.index),
                "labels": _cells(value.columns),
                "columns": [*map(_cells, _columns_of(value))],
            }
        if kind == "Series":
            return {"index": _cells(value.index), "values": _cells(value)}
        if kind in ("ndarray", "Index"):
            is_time = kind == "ndarray" and value.dtype.kind in "mM"
            return (value.astype(value.dtype.str[:3] + "[us]") if is_time else value).tolist()
        if isinstance(value, dict):
            return {key: self.comparable(item) for key, item in value.items()}
        if isinstance(value, (list, tuple)):
            return [*map(self.comparable, value)]
        return float("nan") if kind in ("NAType", "NaTType") else value

    def source(self, value: Any) -> str:
        kind = _kind_of(value)
        if kind in ("DataFrame", "Series"):
            index = "" if _is_default(value.index) else f", index={self.source([*value.index])}"
            if kind == "Series":
                return f"pd.Series({self.source(value.tolist())}{index})"
            columns = {label: cells.tolist() for label, cells in value.items()}
            return f"pd.DataFrame({self.source(columns)}{index})"
        if kind == "ndarray":
            dtype = "" if value.dtype in (int, float, bool) else f", dtype={value.dtype.str!r}"
            return f"np.array({self.source(value.tolist())}{dtype})"
        if isinstance(value, dict):
            items = (f"{self.source(key)}: {self.source(item)}" for key, item in value.items())
            return "{" + ", ".join(items) + "}"
        if isinstance(value, (list, tuple)):
            listed = ", ".join(map(self.source, value))
            return (
                f"[{listed}]" if isinstance(value, list) else f"({listed}{',' * (len(value) == 1)})"
            )
        if isinstance(value, float) and value != value:
            return "float('nan')"
        is_pandas = type(value).__module__.startswith("pandas")
        return f"pd.{repr(value).strip('<>')}" if is_pandas else repr(value)


def _cells(column: Any) -> list[object]:
    """Lists a series or an index. None, NaN, NA and NaT all mean that a value is missing."""
    missing = column.to_series().isna() if _kind_of(column) == "Index" else column.isna()
    return [None if is_missing else cell for cell, is_missing in zip(column.tolist(), missing)]


use_codec(ArrayCodec())
