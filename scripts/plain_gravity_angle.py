"""Gravity's δχ_J with none of the angle's code: the service gives only h_uu at points.

scripts/with-service.sh python scripts/plain_gravity_angle.py wide|close
"""

import sys
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from gegenforce import Client


class Pass(NamedTuple):
    energy: float
    momentum: float
    step: float
    # For each panel. The hole's ringing overtakes the particle in the fourth.
    nodes: list[int]
    tolerances: list[float]


PASSES = {
    # v = 0.5, b = 20, and E = 1.1, rMin = 4.
    "wide": Pass(
        0.75**-0.5, 10 * 0.75**-0.5, 0.04, [10, 16, 26, 36, 26, 14, 12, 12], 3 * [1e-10] + 5 * [1e-9]
    ),
    "close": Pass(1.1, 22.72**0.5, 4e-4, [14, 16, 30, 64, 48, 10, 8, 8], 8 * [1e-7]),
}
# In s, with r = rMin cosh² s.
EDGES = np.array([0, 0.3, 0.8, 1.5, 2.2, 2.9, 3.6, 4.3, 5.0])
DIFFERENCE = {-2: 1 / 12, -1: -2 / 3, 1: 2 / 3, 2: -1 / 12}


def turning_points(energy: float, momentum: float) -> NDArray[np.float64]:
    """The ascending roots of r³ (dr/dτ)², of which the last is periapsis."""
    cubic = np.polynomial.Polynomial([2 * momentum**2, -(momentum**2), 2, energy**2 - 1])
    roots = np.sort(cubic.roots().real)
    return np.asarray(roots - cubic(roots) / cubic.deriv()(roots))


def deflection(energy: float, momentum: float) -> float:
    """With 1/r = u₁ + (u₂ − u₁) sin² θ, a geodesic has dφ/dθ = √2/√(u₃ − 1/r)."""
    u1, u2, u3 = np.sort(1 / turning_points(energy, momentum))
    start = np.arcsin(np.sqrt(u1 / (u1 - u2)))
    x, weights = leggauss(100)
    theta = start + (np.pi / 2 - start) * (1 + x) / 2
    rates = np.sqrt(2 / (u3 - u1 - (u2 - u1) * np.sin(theta) ** 2))
    return float((np.pi / 2 - start) * weights @ rates - np.pi)


def panel_integrals(client: Client, own: Pass, momentum: float) -> NDArray[np.float64]:
    """∫ h_uu dτ over both legs, on panels that end at the same radii for every L."""
    r1, r2, periapsis = turning_points(own.energy, momentum)
    radii = turning_points(own.energy, own.momentum)[2] * np.cosh(EDGES[1:]) ** 2
    edges = [0, *np.arccosh(np.sqrt(radii / periapsis))]
    integrals = []
    for start, end, count, tolerance in zip(edges, edges[1:], own.nodes, own.tolerances, strict=False):
        x, weights = leggauss(count)
        r = periapsis * np.cosh(start + (end - start) * (1 + x) / 2) ** 2
        orbit = {"energy": own.energy, "angular_momentum": momentum}
        huu = client.redshift(orbit=orbit, r=r, tolerance=tolerance).conservative
        dtau_ds = 2 * r**2 / np.sqrt((own.energy**2 - 1) * (r - r1) * (r - r2))
        integrals.append((end - start) * weights @ (huu * dtau_ds))
    return np.array(integrals)


if __name__ == "__main__":
    client, own = Client(), PASSES[sys.argv[1]]
    energy, momentum, step = own[:3]
    by_momentum = sum(w * panel_integrals(client, own, momentum + step * k) for k, w in DIFFERENCE.items())
    by_energy = sum(w * deflection(energy + step / 100 * k, momentum) for k, w in DIFFERENCE.items())
    sums = -np.cumsum(by_momentum) / (4 * step) - (energy**2 - 1) * by_energy / (2 * step / 100)
    # What lies beyond a panel falls like 1/r, 1/r² and ln r/r².
    for ratio in np.exp([-1.4, -2.8, -2.8]):
        sums = (sums[1:] - ratio * sums[:-1]) / (1 - ratio)
        print(f"δχ_J = {sums[-1]:.9f}")
