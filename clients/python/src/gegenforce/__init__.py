"""Black-hole self-force calculations: NumPy arrays in and out.

>>> from gegenforce import Client
>>> Client().geodesic(orbit={"energy": 1.1, "r_min": 4}).orbit.scattering_angle  # doctest: +SKIP

The types of all requests and answers are in `gegenforce.api`.
"""

from .answers import load
from .client import Client
from .errors import GegenforceError, GegenforceWarning, Refusal, ServiceError
from .result import Result
from .survey import Survey

__all__ = [
    "Client",
    "GegenforceError",
    "GegenforceWarning",
    "Refusal",
    "Result",
    "ServiceError",
    "Survey",
    "load",
]
