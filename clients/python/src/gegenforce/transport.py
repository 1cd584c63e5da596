"""HTTP with the service: the token, retries, and problem documents as exceptions."""

import os
import re
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

import requests

from .errors import GegenforceError, Refusal, ServiceError
from .messages import error_from

CONNECT_SECONDS = 10
# This only has to outlast the reading of a large file.
READ_SECONDS = 300
# How long the client waits for a service that was there to come back, and how often it looks.
OUTAGE_SECONDS = 60.0
OUTAGE_PAUSE_SECONDS = 0.5
# What a proxy answers while the service behind it restarts.
GATEWAY_FAULTS = (502, 504)


def checked_url(address: str) -> str:
    url = address.strip().rstrip("/")
    url = url if "://" in url else f"http://{url}"
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return url
    except ValueError:
        pass
    raise Refusal(f"{address!r} is not an address; give one such as localhost:8080.", "bad-url", "url")


class Token(requests.auth.AuthBase):
    """As the session's `auth`, because a mere header would be replaced by an entry in netrc."""

    def __init__(self, token: str):
        # A token read from a file ends in a newline.
        self.token = token.strip()
        if not re.fullmatch("[!-~]+", self.token):
            raise Refusal("The token must be printable ASCII without spaces.", "bad-token", "token")

    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self.token}"
        return request


class Transport:
    def __init__(self, url: Callable[[], str], token: str | None, retries: int):
        self.url = url
        self.retries = retries
        self.session = requests.Session()
        self.session.auth = Token(token) if token else None
        # Clusters often set a proxy for everything, and it cannot reach this machine's loopback.
        self.session.trust_env = urlsplit(url()).hostname not in ("127.0.0.1", "localhost", "::1")
        # Until the service has answered, silence more likely means a wrong address than a restart.
        self.expects_service = False
        self._pid = os.getpid()

    def send(
        self,
        method: str,
        path: str,
        *,
        wait: float | None = READ_SECONDS,
        persist: bool = True,
        **options: Any,
    ) -> requests.Response:
        """A successful response. If that takes over `wait` seconds, a ServiceError with the code `timeout`.

        With `persist`, a 503 is tried again when the service says, and a restart is waited out.
        """
        retries = self.retries * persist
        deadline = None
        while True:
            try:
                response = self._send_once(method, path, wait, options)
            except ServiceError as error:
                deadline = deadline or time.monotonic() + OUTAGE_SECONDS
                if (
                    error.code == "timeout"
                    or not (persist and self.expects_service)
                    or time.monotonic() > deadline
                ):
                    raise
                time.sleep(OUTAGE_PAUSE_SECONDS)
                continue
            if response.ok:
                return response
            if response.status_code != 503 or retries <= 0:
                raise _error(response)
            retries -= 1
            pause = response.headers.get("Retry-After", "")
            time.sleep(int(pause) if pause.isdecimal() else 1)

    def _send_once(
        self, method: str, path: str, wait: float | None, options: dict[str, Any]
    ) -> requests.Response:
        if self._pid != os.getpid():
            # On a connection shared with its parent, a forked process could read another's answer.
            self._pid = os.getpid()
            self.session.close()
        url = self.url()
        try:
            response = self.session.request(method, url + path, timeout=(CONNECT_SECONDS, wait), **options)
        except requests.ReadTimeout as error:
            raise ServiceError(f"{url} took over {wait} s to answer.", "timeout") from error
        except requests.RequestException as error:
            detail = f"No answer from {url}; start `gegenforce serve`, or give Client its address."
            raise ServiceError(detail, "unreachable") from error
        if response.status_code in GATEWAY_FAULTS:
            raise _error(response)
        self.expects_service = True
        return response


def json_of(response: requests.Response) -> Any:
    try:
        return response.json()
    except ValueError:
        raise _foreign(response) from None


def _error(response: requests.Response) -> GegenforceError:
    try:
        return error_from(response.json())
    except (ValueError, KeyError, TypeError):
        return _foreign(response)


def _foreign(response: requests.Response) -> ServiceError:
    detail = f"{response.url} answered {response.status_code} {response.reason}, and not as gegenforce does."
    return ServiceError(detail, "bad-answer", status=response.status_code)
