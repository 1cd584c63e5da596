"""The client. Its methods for computations are generated, and stand in api.py."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast
from urllib.parse import quote

from numpy.typing import ArrayLike

from . import api, local
from .answers import answer_of, result_of, survey_of
from .codec import encode
from .errors import GegenforceWarning, Refusal
from .jobs import compute, wait_for
from .result import Result
from .routes import ROUTES, Route, route_named
from .survey import Survey, survey_requests
from .transport import Transport, checked_url, json_of

if TYPE_CHECKING:
    from pandas import DataFrame

_Answer = TypeVar("_Answer")

# A longer survey goes in parts, each well within the service's limits on a body.
BATCH_REQUESTS = 400


class Client(api.Computations):
    """Computes on a running `gegenforce serve`, or else on a service of its own that ends with Python.

    Args:
        url: The service's address. By default GEGENFORCE_URL, or else port 8080 if a service is there.
        token: Its bearer token, if it has one. By default GEGENFORCE_TOKEN.
        progress: Whether long calls show a bar.
        retries: How often a request is sent again while the service's queue is full.
    """

    def __init__(
        self, url: str | None = None, *, token: str | None = None, progress: bool = True, retries: int = 10
    ):
        self._progress = progress
        address = _address(url or os.environ.get("GEGENFORCE_URL"))
        self._transport = Transport(address, token or os.environ.get("GEGENFORCE_TOKEN"), retries)

    @property
    def url(self) -> str:
        """The address of the service, which also shows the explorer page."""
        return self._transport.url()

    def __repr__(self) -> str:
        return f"Client({self.url!r})"

    def _compute(self, route: Route, request: dict[str, Any]) -> Result:
        health = self.health()
        data = compute(self._transport, route.path, request, self._label(route.path))
        return _warned(result_of(route, request, data, health), stacklevel=4)

    def survey(
        self,
        method: str | Callable[..., Result],
        /,
        over: "Mapping[str, Any] | Iterable[Mapping[str, Any]] | DataFrame",
        **fixed: Any,
    ) -> Survey:
        """Calls one method for many inputs, and gives one table. A refusal is a row, and stops nothing.

        >>> client.survey("scattering_angle", {"velocity": [0.2, 0.5], "impact_parameter": [20, 40, 80]},
        ...               field="gravity")  # doctest: +SKIP

        Args:
            method: A method of the client, or its name.
            over: What varies. A dict of lists gives every combination; a list of dicts, or a DataFrame, gives
                one request for each row. A name is an argument, a key of the orbit or the mode,
                or a dotted path.
            fixed: The arguments that all the requests share.
        """
        route = route_named(method)
        return _warned(self._batch(route, survey_requests(route, over, fixed)))

    def batch(self, path: str, requests: Iterable[Mapping[str, Any]]) -> Survey:
        """A survey of requests that are written out, each as the arguments of the method for `path`."""
        return _warned(self._batch(route_named(path), requests))

    def _batch(self, route: Route, arguments: Iterable[Mapping[str, Any]]) -> Survey:
        requests = [route.encode(each) for each in arguments]
        if not requests:
            raise Refusal("The survey is empty; give at least one request.", "empty-list", "requests")
        health, results = self.health(), []
        for start in range(0, len(requests), BATCH_REQUESTS):
            part = requests[start : start + BATCH_REQUESTS]
            label = self._label(f"{route.path} {start + 1}–{start + len(part)} of {len(requests)}")
            results += compute(self._transport, "/batch", {"path": route.path, "requests": part}, label)[
                "results"
            ]
        return survey_of(route.path, results, health)

    def upload(
        self,
        file: str | os.PathLike[str] | bytes,
        *,
        columns: str | None = None,
        separator: Literal["comma", "semicolon", "tab", "pipe", "whitespace"] | None = None,
        decimal: Literal["point", "comma"] | None = None,
        skip_lines: int | None = None,
        frequency: Literal["angular", "cycles"] | None = None,
        phase: Literal["radians", "degrees"] | None = None,
        select: str | int | None = None,
    ) -> api.UploadAnswer:
        """Stores the spectrum in a file (a path, or its bytes). The options settle an ambiguous one."""
        content = file if isinstance(file, bytes) else Path(file).read_bytes()
        options = {"columns": columns, "separator": separator, "decimal": decimal, "skip_lines": skip_lines}
        options |= {"frequency": frequency, "phase": phase, "select": select}
        return _warned(self._ask("POST", "/spectra", api.UploadAnswer, data=content, params=encode(options)))

    def upload_arrays(self, omega: ArrayLike, value: ArrayLike) -> api.UploadAnswer:
        """Stores the complex spectrum `value` at the frequencies `omega`."""
        spectrum = encode({"omega": omega, "value": value})
        return _warned(self._ask("POST", "/spectra", api.UploadAnswer, json=spectrum))

    def spectra(self) -> api.SpectrumList:
        """The stored spectra, with their sizes and the limit on their total."""
        return self._ask("GET", "/spectra", api.SpectrumList)

    def spectrum(self, id: str) -> api.StoredSpectrum:
        """A stored spectrum, in ascending order of ω."""
        return self._ask("GET", _path("spectra", id), api.StoredSpectrum)

    def delete_spectrum(self, id: str) -> None:
        self._transport.send("DELETE", _path("spectra", id))

    def jobs(self) -> list[api.Job]:
        """The jobs that the service knows, newest first."""
        return self._ask("GET", "/jobs", api.JobList).jobs

    def job_result(self, id: str, kind: type[_Answer]) -> _Answer:
        """Waits for a job that another call began. `kind` is `Survey`, or a type from `gegenforce.api`."""
        data = wait_for(self._transport, quote(id, safe=""), self._label(id))
        if kind is Survey:
            return cast(_Answer, _warned(survey_of(data["path"], data["results"], self.health())))
        route = next((route for route in ROUTES.values() if route.answer is kind), None)
        return _warned(
            cast(_Answer, result_of(route, None, data, self.health())) if route else answer_of(data, kind)
        )

    def cancel_job(self, id: str) -> None:
        self._transport.send("DELETE", _path("jobs", id))

    def health(self) -> api.Health:
        return self._ask("GET", "/health", api.Health)

    def _ask(self, method: str, path: str, kind: type[_Answer], **options: Any) -> _Answer:
        return answer_of(json_of(self._transport.send(method, path, **options)), kind)

    def _label(self, text: str) -> str | None:
        return text if self._progress else None


def _path(collection: str, id: str) -> str:
    return f"/{collection}/{quote(id, safe='')}"


def _address(given: str | None) -> Callable[[], str]:
    if not given and not local.is_service(local.DEFAULT_URL):
        return local.own_url
    return partial(str, checked_url(given or local.DEFAULT_URL))


def _warned(answer: _Answer, stacklevel: int = 3) -> _Answer:
    """`stacklevel` makes a warning point at the user's line."""
    for warning in getattr(answer, "warnings", []):
        warnings.warn(f"{warning.code}: {warning.message}", GegenforceWarning, stacklevel=stacklevel)
    return answer
