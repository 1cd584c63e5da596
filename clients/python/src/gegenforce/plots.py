"""A first look at any table, with matplotlib."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .tables import AXES, Columns, last_name, length

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# What is drawn unless the caller chooses: the first of these sets that a table has a column of.
FAVOURITES = (
    ("plus", "cross"),
    ("h_*_[0-9]*",),
    ("h_*",),
    ("total.F*",),
    ("huu", "conservative", "dissipative"),
    ("redshift.correction",),
    ("value",),
    ("psi", "*er.psi", "in_.psi", "up.psi"),
    ("spectrum.infinity", "spectrum.horizon", "per_l.infinity", "per_l.horizon"),
    ("energy.infinity", "energy.horizon", "energy_flux.infinity", "energy_flux.horizon"),
    ("Ft", "Fr", "Fphi"),
    ("*best_case", "*fifth_percentile", "max_error", "particle_error", "*.error"),
    ("orbit.scattering_angle", "orbit.omega_*"),
)
# Along these the values span many decades, so their sizes are drawn on a logarithmic scale.
DECADES_ALONG = {"omega", "omega_max", "l", "powers", "width", "lambda_"}
# These stand beside an estimate that is not their own.
NOT_ESTIMATED = {"geodesic", "dt", "dr_star", "dpsi_dr_star", "coefficient", "l_max", "phi"}
LABELS = {"t": "t / M", "u": "u / M", "r": "r / M", "omega": "M ω", "impact_parameter": "b / M"}
# As many as matplotlib has colours. Of more, such as a waveform's modes, the largest are drawn.
MOST_LINES = 10
# Fewer points than this get markers and error bars.
FEW_POINTS = 60


def plot(table: Columns, x: str | None, y: Sequence[str], by: Sequence[str], ax: "Axes | None") -> "Axes":
    """Draws the columns `y` against `x`, with one curve for each value of the columns `by`."""
    for name in [*filter(None, [x]), *y]:
        if name not in table:
            raise KeyError(f"There is no column {name}; there are {', '.join(table)}.")
    ax = ax or _new_axes()
    if not x and not y and "trajectory.phi" in table:
        return _draw_orbit(ax, table["trajectory.r"], table["trajectory.phi"])
    x = x or _axis_of(table)
    y = y or _favourites(table, [x or "", *by])
    if x is None:
        return _draw_bars(ax, table, y)
    if last_name(x) in ("l", "powers") and "t" in table:
        by = [*by, "t"]
    curves = [(name, label, rows) for name in y for label, rows in _groups(table, by).items()]
    has_two_parts = last_name(x) not in DECADES_ALONG and any(np.any(table[name].imag) for name in y)
    most = MOST_LINES // (1 + has_two_parts)
    if len(curves) > most:
        ax.set_title(f"The largest {most} of {len(curves)} curves")
        curves.sort(key=lambda curve: -np.nanmax(np.abs(table[curve[0]][curve[2]]), initial=0))
    for name, label, rows in curves[:most]:
        _draw_curve(ax, {key: column[rows] for key, column in table.items()}, x, name, label)
    ax.set_xlabel(LABELS.get(last_name(x), x))
    ax.set_ylabel(_y_label(y))
    ax.legend()
    return ax


def _y_label(names: Sequence[str]) -> str:
    if all(name in ("plus", "cross") or name.startswith("h_") for name in names):
        return "r h / μ"
    return names[0] if len(names) == 1 else ""


def _new_axes() -> "Axes":
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("Plots need matplotlib: pip install matplotlib") from error
    return pyplot.subplots(layout="constrained")[1]


def _axis_of(table: Columns) -> str | None:
    # A table with a row for each point and mode, or point and power, is drawn along the latter.
    order = ("u", "powers", "l", *AXES)
    return next((name for axis in order for name in table if last_name(name) == axis), None)


def _favourites(table: Columns, taken: Sequence[str]) -> list[str]:
    numeric = [name for name, column in table.items() if column.dtype.kind in "fc" and name not in taken]
    for patterns in FAVOURITES:
        if found := [name for name in numeric if any(fnmatchcase(name, pattern) for pattern in patterns)]:
            return found
    return [name for name in numeric if "error_estimate" not in name and name not in AXES]


def _groups(table: Columns, by: Sequence[str]) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for row in range(length(table)):
        groups.setdefault("".join(_label(name, table[name][row]) for name in by), []).append(row)
    return groups


def _label(name: str, value: Any) -> str:
    return f", {name} = {value:.6g}" if isinstance(value, float) else f", {name} = {value}"


def _estimate(table: Columns, name: str) -> NDArray[Any] | None:
    """The error estimate that belongs to a column, if one does."""
    if last_name(name) in NOT_ESTIMATED or name in AXES or "error_estimate" in name:
        return None
    places = (f"error_estimate.{last_name(name)}", f"{name.removesuffix(last_name(name))}error_estimate")
    return next((table[place] for place in places if place in table), None)


def _draw_curve(ax: "Axes", table: Columns, x: str, name: str, group: str) -> None:
    order = np.argsort(table[x], kind="stable") if table[x].dtype.kind in "if" else slice(None)
    along, values, estimate = table[x][order], table[name][order], _estimate(table, name)
    is_scattered = len(along) < FEW_POINTS or len(set(along)) < len(along)
    style = "." if len(set(along)) < len(along) else ".-" if is_scattered else "-"
    if last_name(x) in DECADES_ALONG and np.any(values):
        ax.semilogy(along, np.where(values == 0, np.nan, np.abs(values)), style, label=f"|{name}|{group}")
        return
    parts = (
        {f"Re {name}": values.real, f"Im {name}": values.imag} if np.any(values.imag) else {name: values.real}
    )
    for label, part in parts.items():
        bars = estimate[order] if estimate is not None and is_scattered else None
        ax.errorbar(along, part, bars, fmt=style, label=label + group)


def _draw_bars(ax: "Axes", table: Columns, names: Sequence[str]) -> "Axes":
    for name in names:
        bar = ax.barh(name, table[name].real, height=0.5, xerr=_estimate(table, name), color="lightblue")
        ax.bar_label(bar, fmt="%.6g", label_type="center")
    ax.set_ylim(len(names), -1)
    return ax


def _draw_orbit(ax: "Axes", r: NDArray[Any], phi: NDArray[Any]) -> "Axes":
    turn = np.linspace(0, 2 * np.pi)
    ax.fill(2 * np.cos(turn), 2 * np.sin(turn), "black")
    ax.plot(r * np.cos(phi), r * np.sin(phi), "-" if len(r) >= FEW_POINTS else ".")
    ax.set(xlabel="x / M", ylabel="y / M", aspect="equal")
    return ax
