"""What every computed answer can do: show itself, be a table or a plot, and be kept in a file."""

import csv
import io
import json
import os
import uuid
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import plots, tables
from .codec import to_json
from .record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

# A notebook shows this many rows from each end of a table.
SHOWN_ROWS = 5


class Result(Record):
    """The answer of a route.

    Attributes:
        path: The route.
        request: The call's arguments, with the defaults filled in. None if the job was another call's.
        version: The release of the service that answered.
        numerics_version: Names the code that computed the modes.
    """

    path: str = ""
    request: dict[str, Any] | None = None
    version: str = ""
    numerics_version: str = ""

    def columns(self, part: str | None = None) -> tables.Columns:
        """The main table as NumPy arrays by name, or the table of one field, such as "per_l"."""
        return tables.part_table(self, part) if part else tables.main_table(self)

    def to_pandas(self, part: str | None = None) -> "DataFrame":
        """`columns` as a DataFrame, whose `attrs` hold the route, the request and the version."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas, or use columns().") from error
        frame = pandas.DataFrame(self.columns(part))
        frame.attrs = {"path": self.path, "request": self.request, "version": self.version}
        return frame

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """The rows of the main table, which is what `pandas.DataFrame(answer)` reads."""
        table = self.columns()
        for row in zip(*(column.tolist() for column in table.values()), strict=True):
            yield dict(zip(table, row, strict=True))

    def plot(self, x: str | None = None, y: str | Sequence[str] = (), *, ax: "Axes | None" = None) -> "Axes":
        """Draws the main quantities, or the columns `y` against `x`, and gives matplotlib's axes."""
        return self._plot(x, [y] if isinstance(y, str) else y, ax)

    def _plot(self, x: str | None, y: Sequence[str], ax: "Axes | None") -> "Axes":
        return plots.plot(self.columns(), x, y, (), ax)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes everything as JSON, for `gegenforce.load`. A name that ends in .csv gets the main table."""
        target = Path(file).resolve()
        text = _csv(self.columns()) if target.suffix.lower() == ".csv" else json.dumps(self._saved()) + "\n"
        # A write that fails must leave an older file whole.
        partial = target.with_name(f".{uuid.uuid4()}.partial")
        try:
            partial.write_bytes(text.encode())
            partial.replace(target)
        except OSError as error:
            partial.unlink(missing_ok=True)
            raise OSError(error.errno, error.strerror, str(file)) from None

    def _saved(self) -> dict[str, Any]:
        origin = {"gegenforce": self.version, "numericsVersion": self.numerics_version, "path": self.path}
        return origin | {"request": to_json(self.request), "answer": to_json(self)}

    def _repr_html_(self) -> str:
        table = self.columns()
        values = {name: value for name, value in tables.single_values(self).items() if name not in table}
        pieces = [f"<p><b>{escape(self.path)}</b> · gegenforce {escape(self.version)}</p>"]
        pieces += [_html_table(part) for part in (tables.one_row(values), table) if part]
        for warning in self._fields()["warnings"]:
            pieces.append(f"<p>⚠ <b>{escape(warning.code)}</b>: {escape(warning.message)}</p>")
        inputs = ", ".join(f"{name} = {value}" for name, value in tables.single_values(self.request).items())
        return "\n".join([*pieces, f"<p><small>{escape(inputs)}</small></p>"])


def _html_table(table: tables.Columns) -> str:
    def line(tag: str, cells: Sequence[Any]) -> str:
        texts = (f"{cell:.8g}" if isinstance(cell, float | complex) else str(cell) for cell in cells)
        return f"<tr>{''.join(f'<{tag}>{escape(text)}</{tag}>' for text in texts)}</tr>"

    count = tables.length(table)
    shown = sorted({*range(count)[:SHOWN_ROWS], *range(count)[-SHOWN_ROWS:]})
    rows = [
        line("td", ["" if column[row] is None else column[row] for column in table.values()]) for row in shown
    ]
    if count > len(shown):
        rows.insert(SHOWN_ROWS, f'<tr><td colspan="{len(table)}">… {count} rows in all</td></tr>')
    return f"<table>{line('th', list(table))}{''.join(rows)}</table>"


def _csv(table: tables.Columns) -> str:
    """As the service writes it: complex columns in two, booleans as 0 and 1, and no text as a formula."""

    def cell(value: Any) -> Any:
        if isinstance(value, str):
            return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
        return int(value) if isinstance(value, bool) else None if value != value else value

    real: tables.Columns = {}
    for name, column in table.items():
        real |= (
            {f"{name}.re": column.real, f"{name}.im": column.imag}
            if np.iscomplexobj(column)
            else {name: column}
        )
    text = io.StringIO()
    rows = [list(real), *zip(*(column.tolist() for column in real.values()), strict=True)]
    csv.writer(text, lineterminator="\n").writerows(map(cell, row) for row in rows)
    return text.getvalue()
