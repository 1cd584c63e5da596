"""Writes tests/fixtures/precise/gravity.json: gravity's solutions and frequency modes, computed at 50 digits.

Needs mpmath and gmpy2. Unlike the service, it integrates Zerilli's equation itself, and ends a pass's
source integral by turning into complex r instead of fading it.

    python scripts/precise_gravity.py [count = 36] [seed = 1]
"""

import json
import random
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import gmpy2
import mpmath as mp
from gmpy2 import exp, log, mpc, mpfr, sqrt
from precise_values import constants

gmpy2.get_context().precision = 170
PI = gmpy2.const_pi()
NEGLIGIBLE = 1e-40
# Radians, or e-foldings, in one Taylor step or one Gauss panel.
PHASE = 10

STATIC_PASSES = [
    {"orbit": {"velocity": v, "impactParameter": b}, "l": l, "m": m, "r": r, "omega": [0]}
    for v, b, l, m, r in [
        (0.05, 81, 2, 0, 30),
        (0.9, 1e4, 2, 1, 1e4),
        (0.9, 5.6, 3, 3, 1e4),
        (0.3, 40, 60, -7, 50),
    ]
]

Polynomial = list[Any]
Contour = Callable[[Any], tuple[Any, Any]]


def times(*factors: Polynomial) -> Polynomial:
    product = [mpfr(1)] + [0] * 8
    for factor in factors:
        product = [sum(c * product[n - k] for k, c in enumerate(factor[: n + 1])) for n in range(9)]
    return product


def plus(*terms: Polynomial) -> Polynomial:
    return [sum(column) for column in zip(*terms, strict=True)]


def dot(a: Any, b: Any) -> Any:
    return sum(x * y for x, y in zip(a, b, strict=True))


def summed(terms: list[Any], power: Any, step: int, x: Any) -> tuple[Any, Any]:
    """Σ terms[n] x^(power + step × n), and its derivative."""
    value, slope, z = 0, 0, x**step
    for term in reversed(terms):
        value, slope = value * z + term, slope * z + value
    return x**power * value, x ** (power - 1) * (power * value + step * z * slope)


class Solution:
    """A solution of P₂ψ″ + P₁ψ′ + P₀ψ = 0 in r, carried by Taylor steps to wherever it is next asked for."""

    def __init__(self, even: bool, l: int, omega: Any, kind: str, farthest: Any) -> None:
        self.even, self.l, self.omega = even, l, mpfr(omega)
        wave = 1j * self.omega
        if kind == "in":
            height = mpfr(1) / (l * l + 20 * abs(omega) + 1e4)
            terms = self.series(self.polynomials(2), -2 * wave, 1, 2, [], height)
            norm = exp(2 * wave * (log(mpfr(2)) - 1)) if omega else 2
            self.centre_on(2 + height, *(norm * x for x in summed(terms, -2 * wave, 1, height)))
            return
        r = max(mpfr(farthest), (60 + l * l / 20) / abs(self.omega) if omega else 10 * l)
        p2, p1, p0 = self.polynomials(0)
        # The equation of ψ e^(−iωr).
        reduced = [p2, plus(p1, times([2 * wave], p2)), plus(p0, times([wave], p1), times([wave**2], p2))]
        power = 2 * wave if omega else mpfr(-l)
        terms = self.series(reduced, power, -1, (6 if even else 4) + (1 if omega else 0), [], r)
        value, slope = summed(terms, power, -1, r)
        static = mpfr(gmpy2.fac(l)) / gmpy2.double_fac(2 * l + 1)
        norm = exp(wave * (r - 2 * log(mpfr(2)))) if omega else static
        self.centre_on(r, norm * value, norm * (slope + wave * value))

    def polynomials(self, centre: Any) -> list[Polynomial]:
        """P₂, P₁ and P₀ in powers of r − centre."""
        r, height, lam = [centre, 1], [centre - 2, 1], (self.l + 2) * (self.l - 1) // 2
        g = [lam * centre + 3, lam] if self.even else [1]
        barrier = [18, 18 * lam, 6 * lam**2, 2 * lam**2 * (lam + 1)] if self.even else [-6, 2 * lam + 2]
        potential = [times([-c], height, *[r] * n) for n, c in enumerate(barrier)]
        inertia = times([self.omega**2], r, r, r, r, g, g)
        return [times(r, r, height, height, g, g), times([2], r, height, g, g), plus(inertia, *potential)]

    @staticmethod
    def series(p: list[Polynomial], power: Any, step: int, lead: int, given: list[Any], x: Any) -> list[Any]:
        """The a_n of Σ a_n x^(power + step × n). The equation takes x^s to Σ_j factor x^(s + j − 2)."""
        p2, p1, p0 = p[0], [0, *p[1]], [0, 0, *p[2]]

        def factor(j: int, n: int) -> Any:
            s = power + step * n
            return (p2[j] * (s - 1) + p1[j]) * s + p0[j]

        terms = given or [mpfr(1)]
        sizes = [abs(term) * abs(x) ** (step * n) for n, term in enumerate(terms)]
        while max(sizes[-4:]) > NEGLIGIBLE * max(sizes[:2]):
            n = len(terms)
            back = [k for k in range(1, min(n, 8) + 1) if 0 <= lead + step * k <= 8]
            terms.append(-sum(factor(lead + step * k, n - k) * terms[n - k] for k in back) / factor(lead, n))
            sizes.append(abs(terms[n]) * abs(x) ** (step * n))
        return terms

    def centre_on(self, r: Any, value: Any, slope: Any) -> None:
        wavenumber = abs(self.omega * r / (r - 2)) + self.l / abs(sqrt(r * (r - 2)))
        self.centre, self.reach = r, min(abs(r - 2) / 3, PHASE / wavenumber)
        self.terms = self.series(self.polynomials(r), 0, 1, 0, [value, slope], self.reach)

    def at(self, r: Any) -> tuple[Any, Any]:
        """ψ and dψ/dr*."""
        while abs(r - self.centre) > self.reach:
            step = (r - self.centre) * self.reach / abs(r - self.centre)
            self.centre_on(self.centre + step, *summed(self.terms, 0, 1, step))
        value, slope = summed(self.terms, 0, 1, r - self.centre) if r != self.centre else self.terms[:2]
        return value, (1 - 2 / r) * slope


def gauss_rule(count: int = 24) -> tuple[list[Any], list[list[Any]]]:
    """Nodes on [0, 1], and the weights of the integrals from 0 to each node and to 1."""
    nodes = [(1 + x) / 2 for x in sorted(mp.gauss_quadrature(count)[0])]
    powers = mp.matrix([[x**k for k in range(count)] for x in nodes])
    integrals = mp.matrix([[x ** (k + 1) / (k + 1) for k in range(count)] for x in [*nodes, mp.mpf(1)]])
    return [mpfr(str(x)) for x in nodes], [
        [mpfr(str(w)) for w in row] for row in (integrals * powers**-1).tolist()
    ]


NODES, WEIGHTS = gauss_rule()


class Node(NamedTuple):
    r: Any
    u: Any
    t: Any
    phi: Any
    dtau: Any


class Geodesic:
    def __init__(self, orbit: dict[str, float]) -> None:
        e2, l2 = constants(orbit)
        self.bound, self.circular = e2 < 1, orbit.get("e") == 0
        self.k, self.E, self.L = (mpfr(str(x)) for x in (e2 - 1, mp.sqrt(e2), mp.sqrt(l2)))
        roots = mp.polyroots([e2 - 1, 2, -l2, 2 * l2], maxsteps=5000, extraprec=1000)
        self.roots = sorted(mpfr(str(mp.re(root))) for root in roots)
        self.r_min = mpfr(orbit["p"]) if self.circular else self.roots[1 if self.bound else 2]

    def radius(self, s: Any) -> tuple[Any, Any]:
        """r and dr/ds, for an anomaly s in which the turning points are regular."""
        span = self.roots[2] - self.roots[1]
        sin = gmpy2.sin if self.bound else gmpy2.sinh
        return self.r_min + span * sin(s) ** 2, span * sin(2 * s)

    def anomaly(self, r: Any) -> Any:
        share = max(0, (r - self.r_min) / (self.roots[2] - self.roots[1]))
        return gmpy2.asin(sqrt(min(mpfr(1), share))) if self.bound else gmpy2.asinh(sqrt(share))

    def rates(self, path: Contour, s: Any) -> Node:
        r, slope = path(s)
        a, b, c = (1 - root / r for root in self.roots)
        u = sqrt(self.k * a * b * c) if self.bound else sqrt(self.k) * sqrt(a) * sqrt(b) * sqrt(c)
        return Node(r, u, self.E / (1 - 2 / r) * slope / u, self.L / r**2 * slope / u, slope / u)

    def panels(
        self, path: Contour, s: Any, end: Any, start: Node, l: int, omega: Any
    ) -> Iterator[list[Node]]:
        """Gauss nodes along a path in r. Each panel ends with its edge, which has no weight."""
        t, phi = start.t, start.phi
        while s < end:
            rate = self.rates(path, s + 1e-9)
            pace = 2 * abs(omega * rate.t) + l * abs(rate.phi) + (l + 20) * abs(rate.u * rate.dtau / rate.r)
            width = min(end - s, PHASE / (pace + (100 if path == self.radius else 0)))
            rates = [self.rates(path, s + width * x) for x in NODES]
            ts = [t + width * dot(row, [rate.t for rate in rates]) for row in WEIGHTS]
            phis = [phi + width * dot(row, [rate.phi for rate in rates]) for row in WEIGHTS]
            s, t, phi = (end if width == end - s else s + width), ts[-1], phis[-1]
            nodes = [
                Node(q.r, q.u, ts[i], phis[i], width * WEIGHTS[-1][i] * q.dtau) for i, q in enumerate(rates)
            ]
            yield [*nodes, Node(path(s)[0], 0, t, phi, 0)]

    def leg(self, start: Node, r: Any, l: int, omega: Any) -> list[Node]:
        panels = self.panels(self.radius, self.anomaly(start.r), self.anomaly(r), start, l, omega)
        return [start._replace(dtau=0), *(node for panel in panels for node in panel)]


def frequency_mode(orbit: dict[str, float], l: int, m: int, r: Any, frequency: float) -> Any:
    """ψ at ω = frequency, or on a bound orbit of the harmonic n = frequency. On a circle, from outside."""
    geodesic, even, r = Geodesic(orbit), (l + m) % 2 == 0, mpfr(r)
    E, L, lam = geodesic.E, geodesic.L, (l + 2) * (l - 1) // 2
    # A mode goes like the root of the distance from a turning point, so a sphere there must touch it.
    r = next((root for root in (geodesic.r_min, *geodesic.roots) if abs(r - root) < 1e-15 * r), r)
    periapsis, omega, period = Node(geodesic.r_min, 0, 0, 0, 0), mpfr(frequency), 2 * PI
    if geodesic.circular:
        omega, far = m * geodesic.r_min**-1.5, geodesic.r_min
    elif geodesic.bound:
        far = geodesic.roots[2]
        apoapsis = geodesic.leg(periapsis, far, 0, 0)[-1]
        omega, period = (m * apoapsis.phi + frequency * PI) / apoapsis.t, 2 * apoapsis.t
    else:
        far = max(r, 2 * geodesic.r_min, l / omega) if omega else 1e20 ** (1 / l) * max(r, geodesic.r_min)
    ingoing, outgoing = (Solution(even, l, omega, kind, max(r, far)) for kind in ("in", "up"))

    def integral(solution: Solution, nodes: list[Node], legs: tuple[int, ...] = (1, -1)) -> Any:
        """∫ e^(iωt) (G ψ − H dψ/dr*) dt, over −c a."""
        total = mpc(0)
        for node in nodes:
            y, (value, slope) = 1 / node.r, solution.at(node.r)
            g, spin = lam + 3 * y, (L * y) ** 2
            if even:
                radial = lam * (lam * (lam + 1) + (4 * lam + 6 - 6 * E * E) * y - 3 * y * y)
                angular = lam**2 * (2 * lam + 1) + 3 * lam * (4 * lam + 3) * y + (12 * lam + 9) * y * y
                a0 = y * (radial + spin * angular) / g**2 - m * m * spin * y
                a1, b = 2 * L * lam * y * y / g, lam * (1 + spin) / g
            else:
                a0 = L / E * y * y * (2 * E * E - 1 + 3 * y - spin * (2 - 5 * y))
                a1, b = spin * y / E, L / E * (1 + spin) * y
            for leg in legs:
                phase = exp(1j * leg * (omega * node.t - m * node.phi))
                total += node.dtau * phase * ((a0 + 1j * m * leg * node.u * a1) * value + b * slope)
        return total

    if geodesic.circular:
        particle = [periapsis._replace(dtau=period * (1 - 2 / far) / (2 * E))]
        inside, outside = (particle, []) if r >= far else ([], particle)
    else:
        inside = geodesic.leg(periapsis, r, l, omega)
        outside = geodesic.leg(inside[-1], far, l, omega)
    beyond = mpc(0)
    for leg in (1, -1) if omega and not geodesic.bound else ():
        turned = Solution(even, l, omega, "up", far)
        for panel in geodesic.panels(
            lambda s, leg=leg: (far + 1j * leg * s, 1j * leg), 0, gmpy2.inf(), outside[-1], l, omega
        ):
            beyond += (part := integral(turned, panel, (leg,)))
            if abs(part) < 1e-25 * abs(beyond):
                break
    # Each solution is carried only in the direction in which it grows.
    from_outside, (up, up_slope) = beyond + integral(outgoing, outside[::-1]), outgoing.at(r)
    down, down_slope = Solution(even, l, omega, "in", 0).at(r)
    green = (up * integral(ingoing, inside) + down * from_outside) / (down * up_slope - up * down_slope)
    harmonic = mp.spherharm(l, m + (0 if even else 1), mp.pi / 2, 0).real
    angular = mpfr(str(harmonic)) * (1 if even else sqrt(mpfr((l - m) * (l + m + 1))))
    return -8 * PI / (lam * (lam + 1)) * angular * green / period


def random_mode(draw: random.Random) -> dict[str, Any]:
    """A request to /modes, with a frequency near those that the particle excites."""

    def spread(low: float, high: float) -> float:
        return float(f"{low * (high / low) ** draw.random():.6g}")

    l = draw.choice([2, 3, round(spread(4, 60)), 60])
    m = draw.choice([0, l, draw.randint(-l, l), draw.randint(-l, l)])
    if draw.random() < 0.4:
        e = draw.choice([0, 0.9, spread(0.01, 0.9)])
        orbit = {"p": 6 + 2 * e + spread(0.1, 300), "e": e}
        low, high = orbit["p"] / (1 + e), orbit["p"] / (1 - e)
        r = draw.choice([low, high, spread(low, high), spread(low, high), spread(high, 10 * high)])
        n = draw.choice([0, draw.randint(-3, 30) * (1 if m >= 0 else -1)]) if e else 0
        return {"orbit": orbit, "l": l, "m": m, "r": r, "n": [n], "side": "outer"}
    v = draw.choice([0.05, 0.9, spread(0.05, 0.9)])
    root = (1 + 8 * v * v) ** 0.5
    capture = (8 * v**4 + 20 * v * v - 1 + root**3) ** 0.5 / (2**0.5 * v * v)
    orbit = {
        "velocity": v,
        "impactParameter": draw.choice([capture * (1 + spread(1e-4, 1)), spread(capture, 1e4)]),
    }
    low = float(Geodesic(orbit).r_min)
    r = draw.choice([low, spread(low, 3 * low), spread(low, 1e4), 1e4])
    typical = min(spread(0.1, 2) * l * (v * v + 2 / low) ** 0.5 / low, 1000 * v / r)
    return {"orbit": orbit, "l": l, "m": m, "r": r, "omega": [draw.choice([0, 1e-7, *[typical] * 4])]}


def pair(value: Any) -> list[float]:
    return [float(value.real), float(value.imag)]


def homogeneous(parity: str, l: int, omega: float) -> dict[str, Any]:
    radii = [2.001, 3.0, 30.0, 1e4 if abs(omega) < 0.1 else 100.0]
    ingoing, outgoing = (Solution(parity == "even", l, omega, kind, radii[-1]) for kind in ("in", "up"))
    return {
        "request": {"parity": parity, "l": l, "omega": omega, "r": radii},
        "in": [[*pair(value), *pair(slope)] for value, slope in (ingoing.at(mpfr(r)) for r in radii)],
        "up": [[*pair(value), *pair(slope)] for value, slope in (outgoing.at(mpfr(r)) for r in radii[::-1])][
            ::-1
        ],
    }


def main(count: int = 36, seed: int = 1) -> None:
    draw, modes = random.Random(seed), []
    for request in [*(random_mode(draw) for _ in range(count)), *STATIC_PASSES]:
        [frequency] = request.get("n") or request["omega"]
        psi = frequency_mode(request["orbit"], request["l"], request["m"], request["r"], frequency)
        modes.append({"request": request, "psi": pair(psi)})
    values = {
        "source": "scripts/precise_gravity.py",
        "homogeneous": [
            homogeneous(parity, l, omega)
            for parity in ("even", "odd")
            for l in (2, 60)
            for omega in (0, 1e-3, -0.37, 5)
        ],
        "modes": modes,
    }
    target = Path(__file__).parent.parent / "tests/fixtures/precise/gravity.json"
    target.write_text(json.dumps(values) + "\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
