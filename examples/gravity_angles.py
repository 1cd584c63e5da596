"""Draws the table of gravity's angles, and what the post-Minkowskian series leaves of them.

python examples/gravity_angles.py [FOLDER]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

DOCS = Path(__file__).resolve().parents[1] / "docs"
# χ₄ at each speed (Bern et al. 2022; Dlapa et al. 2022), from O. Long's weak_field_scattering.
FOURTH_ORDER = {0.2: -18.7389883213, 0.5: -97.2932345568, 0.7: -486.409011033}
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#1b2430"]

table = np.genfromtxt(DOCS / "data" / "gravity-angles.csv", delimiter=",", names=True)
folder = Path(sys.argv[1]) if len(sys.argv) > 1 else DOCS / "images"


def post_minkowskian(v: float, b: NDArray[np.float64]) -> list[NDArray[np.float64]]:
    """The terms of δχ_J at second, third and fourth order."""
    g = 1 / np.sqrt(1 - v**2)
    p = g * v
    j = p * b
    c = 2 / 3 * g * (14 * g**2 + 25) + 2 * (4 * g**4 - 12 * g**2 - 3) * np.arccosh(g) / p
    return [-3 * np.pi / 4 * (5 * g**2 - 1) * (g - 1) / j**2, -4 * p * c / j**3, 2 * FOURTH_ORDER[v] / j**4]


def draw_table() -> None:
    figure, panels = plt.subplots(1, 3, figsize=(11, 3.4), layout="constrained")
    columns = {
        "conservative": "conservative δχ at fixed b, in μ/M",
        "dissipative": "dissipative δχ, in μ/M",
        "energyinfinity": "energy to infinity, in μ²/M",
    }
    for axes, (column, title) in zip(panels, columns.items(), strict=True):
        for v, colour in zip(FOURTH_ORDER, COLOURS, strict=False):
            rows = table[table["velocity"] == v]
            axes.loglog(rows["impactParameter"], rows[column], "o-", color=colour, label=f"v = {v}")
        axes.set(xlabel="b/M", title=title)
    panels[0].legend()
    figure.savefig(folder / "gravity-angles.png", dpi=100)


def draw_remainders() -> None:
    figure, panels = plt.subplots(1, 3, figsize=(11, 3.8), layout="constrained", sharey=True)
    for axes, v in zip(panels, FOURTH_ORDER, strict=True):
        rows = table[(table["velocity"] == v) & (table["impactParameter"] > 30)]
        b, rest, error = rows["impactParameter"], rows["conservativeAtFixedJ"], rows["errorEstimate"]
        for order, (term, colour) in enumerate(zip(post_minkowskian(v, b), COLOURS, strict=False), start=2):
            rest = rest - term
            shown = np.abs(rest) > 3 * error
            slope = np.abs(rest[shown][-1]) * (b / b[shown][-1]) ** -(order + 1.0)
            axes.loglog(b[shown], np.abs(rest[shown]), "o", color=colour, label=f"less order {order}")
            axes.loglog(b, slope, color=colour, linewidth=1, label=f"$b^{{-{order + 1}}}$")
        axes.fill_between(b, 1e-12, error, color="0.85", label="error estimate")
        axes.set(xlabel="b/M", title=f"v = {v}", ylim=(1e-11, 1))
    panels[0].set_ylabel("|δχ$_J$ − series|, in μ/M")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center")
    figure.savefig(folder / "post-minkowskian.png", dpi=100)


folder.mkdir(parents=True, exist_ok=True)
draw_table()
draw_remainders()
