"""Between Python values and the service's JSON."""

import dataclasses
import math
from collections.abc import Mapping
from functools import cache
from types import UnionType
from typing import Any, SupportsFloat, Union, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

from .errors import Refusal
from .names import json_name, python_name
from .record import Record

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]
ComplexArray = NDArray[np.complex128]


def as_list(value: Any) -> Any:
    """Lets one value stand for a list of one."""
    return [value] if np.isscalar(value) or getattr(value, "ndim", None) == 0 else value


def encode(value: Any, field: str = "") -> Any:
    """Plain JSON data for a request. Entries that are None are left out."""
    if isinstance(value, Mapping):
        return _encode_mapping(value, field)
    if isinstance(value, Record) and field.endswith("orbit"):
        return _encode_mapping(_orbit_pair(getattr(value, "orbit", value), field), field)
    if isinstance(value, str | bool | int):
        return value
    if hasattr(value, "__array__"):
        if np.ma.is_masked(value):
            raise Refusal(f"{field} has masked values; fill them in or drop them.", "missing-value", field)
        array = np.asarray(value)
        # `tolist` would leave long doubles as they are.
        if array.dtype.kind in "fc":
            array = array.astype(complex if array.dtype.kind == "c" else float)
        return encode(array.tolist(), field)
    if isinstance(value, list | tuple | range):
        return [encode(item, field) for item in value]
    if isinstance(value, complex) or not isinstance(value, SupportsFloat):
        raise Refusal(f"{field} holds {value!r}; give real numbers.", "wrong-type", field)
    if not math.isfinite(value):
        raise Refusal(f"{field} holds {value}; give finite numbers.", "not-finite", field)
    return float(value)


def _orbit_pair(orbit: Any, field: str) -> dict[str, Any]:
    """A returned orbit by the pair that it was asked for with, so that it is the same to the last bit."""
    if not hasattr(orbit, "p"):
        raise Refusal(f"{field} holds a {type(orbit).__name__}; give an orbit.", "wrong-type", field)
    return {name: getattr(orbit, name) for name in getattr(orbit, "_given_by", ("p", "e"))}


def _encode_mapping(mapping: Mapping[str, Any], field: str) -> dict[str, Any]:
    entries = {json_name(name): value for name, value in mapping.items() if value is not None}
    if "value" in entries and not entries.keys() & {"re", "im"}:
        value = np.asanyarray(entries.pop("value"), dtype=complex)
        entries |= {"re": value.real, "im": value.imag}
    return {name: encode(value, f"{field}.{name}" if field else name) for name, value in entries.items()}


def decode(data: Any, kind: Any) -> Any:
    """JSON data as the type `kind`. Fields that a newer service adds are ignored."""
    if data is None:
        return None
    if get_origin(kind) in (Union, UnionType):
        return decode(data, get_args(kind)[0])
    if get_origin(kind) is list:
        return [decode(item, get_args(kind)[0]) for item in data]
    if kind == ComplexArray:
        return np.asarray(data["re"], dtype=float) + 1j * np.asarray(data["im"], dtype=float)
    if kind in _DTYPES:
        return np.asarray(data, dtype=_DTYPES[kind])
    if kind is complex:
        return complex(data["re"], data["im"])
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        return kind(**{name: decode(data.get(json_name(name)), hint) for name, hint in _hints(kind).items()})
    return float(data) if kind is float else data


def to_json(value: Any) -> Any:
    """The inverse of `decode`, and of `with_python_names`."""
    if isinstance(value, Record):
        value = value._fields()
    if isinstance(value, dict):
        return {json_name(name): to_json(inner) for name, inner in value.items()}
    if isinstance(value, list):
        return [to_json(item) for item in value]
    if isinstance(value, np.ndarray | complex) and np.iscomplexobj(value):
        return {"re": to_json(value.real), "im": to_json(value.imag)}
    return value.tolist() if isinstance(value, np.ndarray) else value


def with_python_names(data: Any) -> Any:
    if isinstance(data, dict):
        return {python_name(name): with_python_names(inner) for name, inner in data.items()}
    return [with_python_names(item) for item in data] if isinstance(data, list) else data


_DTYPES: dict[Any, type] = {FloatArray: np.float64, IntArray: np.int64, BoolArray: np.bool_}


@cache
def _hints(kind: type) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in dataclasses.fields(kind)}
