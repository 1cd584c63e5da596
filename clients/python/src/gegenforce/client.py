"""The client. Its methods for computations are generated, and stand in api.py."""

import os
import warnings
from pathlib import Path
from typing import Any, Literal, TypeVar
from urllib.parse import quote

from numpy.typing import ArrayLike

from . import api
from .codec import decode, encode
from .errors import GegenforceWarning
from .jobs import wait_for
from .transport import Transport

_Answer = TypeVar("_Answer")


class Client(api.Computations):
    """A connection to a running `gegenforce serve`.

    Args:
        url: Its address. By default GEGENFORCE_URL, or else http://127.0.0.1:8080.
        token: Its bearer token, if it has one. By default GEGENFORCE_TOKEN.
        progress: Whether calls that take over a second show a bar.
        retries: How often a request is sent again while the service's queue is full.
    """

    def __init__(
        self, url: str | None = None, *, token: str | None = None, progress: bool = True, retries: int = 10
    ):
        self._progress = progress
        self._transport = Transport(
            url or os.environ.get("GEGENFORCE_URL") or "http://127.0.0.1:8080",
            token or os.environ.get("GEGENFORCE_TOKEN"),
            retries,
        )

    def _compute(self, path: str, kind: type[_Answer], request: dict[str, Any]) -> _Answer:
        response = self._transport.send(
            "POST", path, json=encode(request), headers={"Prefer": "respond-async"}
        )
        data = response.json()
        if response.status_code == 202:
            data = wait_for(self._transport, data["id"], path, self._progress)
        return _answer(data, kind, stacklevel=4)

    def upload(
        self,
        file: str | os.PathLike[str] | bytes,
        *,
        columns: str | None = None,
        separator: Literal["comma", "semicolon", "tab", "pipe", "whitespace"] | None = None,
        decimal: Literal["point", "comma"] | None = None,
        skip_lines: int | None = None,
    ) -> api.UploadAnswer:
        """Stores the spectrum in a file (a path, or its bytes). The options settle an ambiguous one."""
        content = file if isinstance(file, bytes) else Path(file).read_bytes()
        options = {"columns": columns, "separator": separator, "decimal": decimal, "skip_lines": skip_lines}
        response = self._transport.send("POST", "/spectra", data=content, params=encode(options))
        return _answer(response.json(), api.UploadAnswer)

    def upload_arrays(self, omega: ArrayLike, value: ArrayLike) -> api.UploadAnswer:
        """Stores the complex spectrum `value` at the frequencies `omega`."""
        response = self._transport.send("POST", "/spectra", json=encode({"omega": omega, "value": value}))
        return _answer(response.json(), api.UploadAnswer)

    def spectra(self) -> api.SpectrumList:
        """The stored spectra, with their sizes and the limit on their total."""
        return _answer(self._transport.send("GET", "/spectra").json(), api.SpectrumList)

    def spectrum(self, id: str) -> api.StoredSpectrum:
        """A stored spectrum, in ascending order of ω."""
        return _answer(self._transport.send("GET", _path("spectra", id)).json(), api.StoredSpectrum)

    def delete_spectrum(self, id: str) -> None:
        self._transport.send("DELETE", _path("spectra", id))

    def jobs(self) -> list[api.Job]:
        """The jobs that the service knows, newest first."""
        return _answer(self._transport.send("GET", "/jobs").json(), api.JobList).jobs

    def job_result(self, id: str, kind: type[_Answer]) -> _Answer:
        """Waits for a job that another call began. `kind` is its answer's type, from `gegenforce.api`."""
        return _answer(wait_for(self._transport, quote(id, safe=""), id, self._progress), kind)

    def cancel_job(self, id: str) -> None:
        self._transport.send("DELETE", _path("jobs", id))

    def health(self) -> api.Health:
        return _answer(self._transport.send("GET", "/health").json(), api.Health)


def _path(collection: str, id: str) -> str:
    return f"/{collection}/{quote(id, safe='')}"


def _answer(data: Any, kind: type[_Answer], stacklevel: int = 3) -> _Answer:
    """`stacklevel` makes a warning point at the user's line."""
    for warning in data.get("warnings", []):
        warnings.warn(f"{warning['code']}: {warning['message']}", GegenforceWarning, stacklevel=stacklevel)
    answer: _Answer = decode(data, kind)
    return answer
