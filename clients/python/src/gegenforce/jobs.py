"""A computation: one plain request if it is quick, or else a job, with a bar and a cancel on Ctrl-C."""

import contextlib
import time
import warnings
from typing import Any

from .errors import GegenforceError, ServiceError
from .messages import error_from
from .transport import Transport, json_of

with warnings.catch_warnings():
    # In a notebook without ipywidgets it warns, and then falls back on a text bar that does as well.
    warnings.simplefilter("ignore")
    from tqdm.auto import tqdm

# A call that takes longer is sent again as a job, which finds the finished blocks in the cache.
PLAIN_SECONDS = 1.0
# Polls start fast, for short jobs, and slow down, to spare the service during long ones.
FIRST_POLL_SECONDS = 0.005
SLOWEST_POLL_SECONDS = 0.25
POLL_GROWTH = 1.3
# Jobs that end sooner show no bar.
BAR_DELAY_SECONDS = 0.5
TIDY_SECONDS = 5
NO_ROOM = 507


def compute(transport: Transport, path: str, request: Any, label: str | None) -> Any:
    """The answer as JSON data. Few calls make a job, since that takes room on the service's disk."""
    try:
        return json_of(transport.send("POST", path, json=request, wait=PLAIN_SECONDS))
    except ServiceError as error:
        if error.code != "timeout":
            raise
    try:
        return _compute_as_job(transport, path, request, label)
    except ServiceError as error:
        if error.status != NO_ROOM:
            raise
    return json_of(transport.send("POST", path, json=request, wait=None))


def _compute_as_job(transport: Transport, path: str, request: Any, label: str | None) -> Any:
    job = json_of(transport.send("POST", path, json=request, headers={"Prefer": "respond-async"}))
    answer = wait_for(transport, job["id"], label)
    # The service keeps only so many results, and this one must not push out one that nobody has fetched.
    _tidy(transport, f"/jobs/{job['id']}?forget=true")
    return answer


def wait_for(transport: Transport, job_id: str, label: str | None) -> Any:
    """The job's answer as JSON data. Without a label there is no bar."""
    transport.expects_service = True
    url = transport.url()
    try:
        job = _follow(transport, job_id, label)
        if job["state"] == "succeeded":
            return json_of(transport.send("GET", f"/jobs/{job_id}/result"))
    except KeyboardInterrupt:
        _tidy(transport, f"/jobs/{job_id}")
        raise
    except GegenforceError as error:
        if transport.url() != url:
            raise ServiceError("Python's own service died, perhaps for lack of memory.", "died") from None
        if error.code not in ("unreachable", "timeout"):
            raise
        detail = f"{error.detail} The job may still finish: fetch {job_id} with job_result."
        raise ServiceError(detail, error.code) from error
    if job["state"] == "failed":
        raise error_from(job["problem"])
    raise ServiceError(f"Job {job_id} was cancelled on the service.", "cancelled")


def _tidy(transport: Transport, path: str) -> None:
    with contextlib.suppress(GegenforceError):
        transport.send("DELETE", path, wait=TIDY_SECONDS, persist=False)


def _follow(transport: Transport, job_id: str, label: str | None) -> Any:
    pause = FIRST_POLL_SECONDS
    layout = "{l_bar}{bar}| {elapsed}<{remaining}"
    with tqdm(
        desc=label,
        total=1.0,
        delay=BAR_DELAY_SECONDS,
        disable=label is None,
        smoothing=0,
        leave=False,
        bar_format=layout,
    ) as bar:
        while (job := json_of(transport.send("GET", f"/jobs/{job_id}")))["state"] in ("queued", "running"):
            bar.update(job["progress"] - bar.n)
            time.sleep(pause)
            pause = min(pause * POLL_GROWTH, SLOWEST_POLL_SECONDS)
    return job
