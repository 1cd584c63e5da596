"""Draws a pass and its gravitational waves, for docs/gravity.md.

python examples/waveform.py [FILE]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Circle

from gegenforce import Client, api

ORBIT: api.OrbitInput = {"energy": 1.1, "r_min": 4}
BLACK, BLUE, RED = "#1b2430", "#0072b2", "#d55e00"


def main(path: str) -> None:
    client = Client()
    times = np.linspace(-150, 150, 1500)
    track = client.geodesic(orbit=ORBIT, t=times).trajectory
    wave = client.waveform(orbit=ORBIT, u=times, theta=np.pi / 4, phi=0, tolerance=1e-3)
    assert track is not None and wave.plus is not None and wave.cross is not None

    plt.rcParams.update({"axes.spines.top": False, "axes.spines.right": False, "legend.frameon": False})
    figure, (plane, strain) = plt.subplots(1, 2, figsize=(10, 3.4), width_ratios=[1, 2], layout="constrained")
    x, y = track.r * np.cos(track.phi), track.r * np.sin(track.phi)
    plane.plot(x, y, color=BLUE)
    leaving = int(np.searchsorted(times, 35))
    plane.annotate(
        "",
        (x[leaving + 1], y[leaving + 1]),
        (x[leaving], y[leaving]),
        arrowprops={"arrowstyle": "-|>", "color": BLUE},
    )
    plane.add_patch(Circle((0, 0), 2, color=BLACK))
    plane.set(
        xlim=(-20, 20), ylim=(-20, 20), aspect="equal", xlabel="x/M", ylabel="y/M", title="E = 1.1, rMin = 4"
    )
    strain.plot(times, wave.plus, color=BLUE, label="$h_+$")
    strain.plot(times, wave.cross, color=RED, linestyle="--", label=r"$h_\times$")
    strain.set(xlabel="u/M", ylabel="r h/μ", title="Seen from θ = π/4, φ = 0")
    strain.legend()
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "waveform.png")
