"""Runs one job of bench/jobs.ts with a peer: JSON in on standard input, and out on descriptor 3."""

import json
import os
import resource
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import with_pybhpt
import with_scipy
from numpy.typing import NDArray

Solver = Callable[..., NDArray[np.complex128]]

SOLVERS: dict[str, Solver] = {
    "homogeneous": with_pybhpt.homogeneous,
    "amplitudes": with_pybhpt.amplitudes,
    "fluxes": with_pybhpt.fluxes,
    "strain": with_pybhpt.strain,
    "sourced": with_scipy.sourced,
}


def measure(solve: Solver, arguments: dict[str, Any], patience: float) -> dict[str, Any]:
    """The least processor time of as many runs as fill `patience` seconds of it."""
    durations: list[float] = []
    while not durations or sum(durations) < patience:
        start = time.process_time()
        values = solve(**arguments)
        durations.append(time.process_time() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return {
        "seconds": min(durations),
        "peakBytes": peak if sys.platform == "darwin" else 1024 * peak,
        "values": np.nan_to_num(values).view(np.float64).tolist(),
    }


if __name__ == "__main__":
    job = json.load(sys.stdin)
    # pybhpt prints its complaints to standard output.
    with os.fdopen(3, "w") as output:
        json.dump(measure(SOLVERS[job["name"]], job["input"], job["patience"]), output)
