"""pybhpt at a = 0, in our conventions. At spin 0, ψ⁻ = r R_In/2 and ψ⁺ = r R_Up."""

import functools
import itertools
import math

import numpy as np
from numpy.typing import NDArray
from pybhpt.flux import FluxMode
from pybhpt.geo import KerrGeodesic
from pybhpt.radial import RadialTeukolsky
from pybhpt.teuk import TeukolskyMode

NORMS = {"In": 0.5, "Up": 1.0}
# A mode below this share of the tolerance ends its run.
NEGLIGIBLE = 0.01
# With too few samples a run would never end.
MOST_HARMONICS = 60


def homogeneous(
    ls: list[int], omegas: list[float], radii: list[float], method: str
) -> NDArray[np.complex128]:
    """Rows of ψ and r dψ/dr* / (l + 1 + ωr), by l, ω, solution and radius."""
    r = np.array(radii, dtype=np.float64)
    rows = []
    for l in ls:
        for omega in omegas:
            radial = RadialTeukolsky(0, l, 0, 0.0, omega, r)
            radial.solve(method)
            for name, norm in NORMS.items():
                value = radial(name)
                slope = (r - 2) * (value + r * radial(name, deriv=1)) / (l + 1 + omega * r)
                rows.append(norm * np.column_stack([r * value, slope]))
    return np.concatenate(rows)


def amplitudes(
    p: float, e: float, modes: list[list[int]], harmonics: list[int], method: str, samples: int
) -> NDArray[np.complex128]:
    """Rows of one amplitude: C⁻ and then C⁺, by mode and harmonic."""
    orbit = KerrGeodesic(0.0, p, e, 1.0, samples)
    rows = []
    for l, m in modes:
        for n in harmonics:
            mode = TeukolskyMode(0, l, m, 0, n, orbit)
            mode.solve(orbit, method, samples)
            rows += [[mode.amplitude(name) / norm] for name, norm in NORMS.items()]
    return np.array(rows)


def fluxes(p: float, e: float, tolerance: float, method: str, density: int) -> NDArray[np.complex128]:
    """At spin −2: one row of the energy flux and one of angular momentum, each to infinity and into the hole.

    It solves only the modes that matter: m falls from l, and n leaves its peak, until they are negligible.
    Each samples the orbit at 32 points and `density` more for each cycle, rounded up to a power of 2.
    """
    sampled = functools.cache(lambda samples: KerrGeodesic(0.0, p, e, 1.0, samples))
    orbit = sampled(64)
    omega_r, _, omega_phi = orbit.frequencies
    periapsis = p / (1 + e)
    fastest = orbit.orbitalconstants[1] * (1 - 2 / periapsis) / (orbit.orbitalconstants[0] * periapsis**2)
    total = np.zeros((2, 2))

    def add_mode(l: int, m: int, n: int) -> float:
        """Adds a mode with ω > 0 and its mirror image, and returns its share of the energy flux so far."""
        samples = 2 ** math.ceil(math.log2(32 + density * (n + m * omega_phi / omega_r)))
        mode = TeukolskyMode(-2, l, m, 0, n, sampled(samples))
        mode.solve(sampled(samples), method, samples)
        flux = FluxMode(orbit, mode)
        own = 2 * np.array([[part["I"], part["H"]] for part in (flux.energy, flux.angularmomentum)])
        total[:] += own
        return float(own[0].sum() / total[0].sum())

    def add_harmonics(l: int, m: int) -> float:
        lowest = math.floor(-m * omega_phi / omega_r) + 1
        peak = max(lowest, round(m * (fastest - omega_phi) / omega_r))
        shares = []
        for run in (range(peak, peak + MOST_HARMONICS), range(peak - 1, lowest - 1, -1)):
            for count, n in enumerate(run):
                shares.append(add_mode(l, m, n))
                if count > 0 and max(shares[-2:]) < NEGLIGIBLE * tolerance:
                    break
        return sum(shares)

    for l in itertools.count(2):
        share = 0.0
        for top in (l, l - 1):
            for m in range(top, -l - 1, -2):
                added = add_harmonics(l, m)
                share += added
                if added < NEGLIGIBLE * tolerance:
                    break
        if share < tolerance:
            break
    return total.astype(np.complex128)


def strain(
    p: float, e: float, modes: list[list[int]], harmonics: list[int], times: list[float]
) -> NDArray[np.complex128]:
    """A row for each mode, with r h_lm = 2 Σ_n Z e^(−iωu)/ω² at each retarded time."""
    orbit = KerrGeodesic(0.0, p, e, 1.0, 128)
    rows = np.zeros((len(modes), len(times)), dtype=np.complex128)
    for row, (l, m) in zip(rows, modes, strict=True):
        for n in harmonics:
            if m == n == 0:
                continue
            mode = TeukolskyMode(-2, l, m, 0, n, orbit)
            mode.solve(orbit, "TEUK", 128)
            row += (
                2 * mode.amplitude("Up") * np.exp(-1j * mode.frequency * np.array(times)) / mode.frequency**2
            )
    return rows
