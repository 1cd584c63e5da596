"""Gravity's δχ_J at v = 0.5, b = 20, with none of the angle's code: the service gives only h_uu at points.

scripts/with-service.sh python scripts/plain_gravity_angle.py
"""

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from gegenforce import Client

ENERGY = (1 - 0.5**2) ** -0.5
MOMENTUM = 0.5 * ENERGY * 20
# Edges in s, with r = rMin cosh² s. The hole's ringing overtakes the particle in the fourth panel.
EDGES = np.array([0, 0.3, 0.8, 1.5, 2.2, 2.9, 3.6, 4.3, 5.0])
NODES = [10, 16, 26, 36, 26, 14, 12, 12]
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
    x, weights = leggauss(40)
    theta = start + (np.pi / 2 - start) * (1 + x) / 2
    return float(
        (np.pi / 2 - start) * weights @ np.sqrt(2 / (u3 - u1 - (u2 - u1) * np.sin(theta) ** 2)) - np.pi
    )


def panel_integrals(client: Client, momentum: float) -> NDArray[np.float64]:
    """∫ h_uu dτ over both legs, on panels that end at the same radii for every L."""
    r1, r2, periapsis = turning_points(ENERGY, momentum)
    radii = turning_points(ENERGY, MOMENTUM)[2] * np.cosh(EDGES[1:]) ** 2
    edges = [0, *np.arccosh(np.sqrt(radii / periapsis))]
    integrals = []
    for start, end, count in zip(edges, edges[1:], NODES, strict=False):
        x, weights = leggauss(count)
        s = start + (end - start) * (1 + x) / 2
        r = periapsis * np.cosh(s) ** 2
        orbit = {"energy": ENERGY, "angular_momentum": momentum}
        huu = client.redshift(orbit=orbit, r=r, tolerance=1e-10 if start < 1.4 else 1e-9).conservative
        dtau_ds = 2 * r**2 / np.sqrt((ENERGY**2 - 1) * (r - r1) * (r - r2))
        integrals.append((end - start) * weights @ (huu * dtau_ds))
    return np.array(integrals)


if __name__ == "__main__":
    client = Client()
    by_momentum = sum(w * panel_integrals(client, MOMENTUM + 0.04 * k) for k, w in DIFFERENCE.items()) / 0.04
    by_energy = sum(w * deflection(ENERGY + 1e-4 * k, MOMENTUM) for k, w in DIFFERENCE.items()) / 1e-4
    sums = -np.cumsum(by_momentum) / 4 - (ENERGY**2 - 1) * by_energy / 2
    # What lies beyond a panel falls like 1/r, 1/r² and ln r/r².
    for ratio in np.exp([-1.4, -2.8, -2.8]):
        sums = (sums[1:] - ratio * sums[:-1]) / (1 - ratio)
        print(f"δχ_J = {sums[-1]:.9f}")
