"""Any answer as named columns of equal length. They have the rows of the service's CSV."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .record import Record

Columns = dict[str, NDArray[Any]]

# Lists under these names describe how an answer was made. They are never its main table.
ASIDES = {"parameters", "orbit", "interval", "jumps", "coefficients", "multipoles"}
# The first of these lists that an answer has is the axis of its table.
AXES = ("t", "u", "omega", "omega_max", "r", "lambda_", "width")
# Lists with one object for each point of the orbit, which gives rows of its own. These label such rows.
PER_POINT = ("points", "coefficients")
POINT_LABELS = ("t", "r", "phi")


def leaves(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each field that is not an object, under its dotted name."""
    if isinstance(value, Record):
        value = value._fields()
    if not isinstance(value, Mapping):
        yield path, value
        return
    for name, inner in value.items():
        yield from leaves(inner, f"{path}.{name}" if path else name)


def last_name(path: str) -> str:
    return path.rpartition(".")[2]


def single_values(value: Any) -> dict[str, Any]:
    return {name: leaf for name, leaf in leaves(value) if np.isscalar(leaf)}


def lists(value: Any) -> Columns:
    return {name: leaf for name, leaf in leaves(value) if isinstance(leaf, np.ndarray) and leaf.size}


def main_table(answer: Record) -> Columns:
    fields = answer._fields()
    own = lists({name: value for name, value in fields.items() if name not in ASIDES})
    own |= {f"h_{mode.l}_{mode.m}": mode.value for mode in fields.get("modes", [])}
    for name in PER_POINT:
        if isinstance(fields.get(name), list):
            return _grouped(fields, name, {key: own[key] for key in own if key not in POINT_LABELS})
    return _along_axis(own) if own else one_row(single_values(answer))


def part_table(answer: Record, part: str) -> Columns:
    """The table of one field, such as `per_l` or `multipoles`."""
    fields = answer._fields()
    if part not in fields or part == "warnings":
        raise KeyError(f"This answer has no {part}; it has {', '.join(fields)}.")
    if isinstance(fields[part], list):
        return _grouped(fields, part, {})
    value = fields[part] if isinstance(fields[part], Record) else {part: fields[part]}
    return _along_axis(lists(value)) if lists(value) else one_row(single_values(value))


def one_row(values: Mapping[str, Any]) -> Columns:
    return {name: np.array([value]) for name, value in values.items()}


def length(table: Columns) -> int:
    return len(next(iter(table.values()), ()))


def beside(values: Mapping[str, Any], table: Columns) -> Columns:
    """The table, with a constant column for each of the values in front."""
    return {name: np.full(length(table) or 1, value) for name, value in values.items()} | table


def stacked(tables: Sequence[Columns]) -> Columns:
    """The rows of all the tables. Where one lacks a column, that holds NaN, or None if it is not numeric."""
    columns = {}
    for name in dict.fromkeys(name for table in tables for name in table):
        kinds = {table[name].dtype.kind for table in tables if name in table}
        gap = None if kinds - set("ifc") else complex(np.nan, np.nan) if "c" in kinds else np.nan
        pieces = [table.get(name, np.full(length(table), gap)) for table in tables]
        is_mixed = gap is None and {piece.dtype.kind for piece in pieces} != {"b"}
        columns[name] = np.concatenate(pieces, dtype=object if is_mixed else None)
    return columns


def _grouped(fields: Mapping[str, Any], name: str, shared: Columns) -> Columns:
    def rows(index: int, group: Record) -> Columns:
        labels = {key: fields[key][index] for key in POINT_LABELS if key in fields}
        # A waveform's modes run along its times.
        times = {"u": fields["u"]} if "u" in fields else {}
        return beside(labels | single_values(group), times | shared | lists(group))

    return stacked([rows(index, group) for index, group in enumerate(fields[name])])


def _along_axis(columns: Columns) -> Columns:
    """The lists that run along the axis, or else along the longest list."""
    axes = [name for axis in AXES for name in columns if last_name(name) == axis]
    leader = axes[0] if axes else max(columns, key=lambda name: len(columns[name]))
    group = leader.removesuffix(last_name(leader))
    return {
        name: column
        for name, column in columns.items()
        if name.startswith(group) and len(column) == len(columns[leader])
    }
