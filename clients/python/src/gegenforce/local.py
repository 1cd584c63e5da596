"""The service that this package carries: as the `gegenforce` command, and as Python's own."""

import atexit
import os
import shutil
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path

import requests

from .errors import ServiceError

DEFAULT_URL = "http://127.0.0.1:8080"
OLDEST_NODE = (20, 19)
# A service answers /health within milliseconds, however busy it is.
PROBE_SECONDS = 1.0
STOP_SECONDS = 10

HERE = Path(__file__).resolve().parent
# Where an installed package has the service, and where a clone builds it.
PROGRAMS = (HERE / "service" / "dist" / "cli.js", HERE.joinpath("../../../../dist/cli.js").resolve())
GET_NODE = (
    "Get it with `conda install -c conda-forge nodejs`, or from the system's packages "
    "(`apt install nodejs npm`, `dnf install nodejs`, `brew install node`)."
)


def command() -> list[str]:
    """What runs `gegenforce`, with the Node on the PATH."""
    needed = f"gegenforce computes with Node.js {'.'.join(map(str, OLDEST_NODE))} or later"
    node = shutil.which("node")
    if not node:
        raise ServiceError(f"{needed}, and there is no node on the PATH. {GET_NODE}", "no-node")
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    if tuple(int(part) for part in version.lstrip("v").split(".")[:2] if part.isdecimal()) < OLDEST_NODE:
        raise ServiceError(f"{needed}, and {node} is {version or 'not working'}. {GET_NODE}", "no-node")
    program = next((path for path in PROGRAMS if path.is_file()), None)
    if not program:
        cure = "With npm on the PATH, repeat the `pip install` with --force-reinstall --no-cache-dir"
        detail = f"This package was built without its service. {cure}; in a clone, run `npm ci`."
        raise ServiceError(detail, "no-service")
    return [node, str(program)]


def main() -> None:
    """The `gegenforce` command. Node takes this process's place, so that signals reach it."""
    try:
        arguments = [*command(), *sys.argv[1:]]
    except ServiceError as error:
        sys.exit(f"error: {error}")
    if os.name == "nt":
        sys.exit(subprocess.call(arguments))
    os.execv(arguments[0], arguments)


def is_service(url: str) -> bool:
    """Whether gegenforce answers there, rather than nothing or some other program."""
    with requests.Session() as session:
        session.trust_env = False
        try:
            health = session.get(f"{url}/health", timeout=PROBE_SECONDS, allow_redirects=False).json()
        except (requests.RequestException, ValueError):
            return False
    return isinstance(health, dict) and "numericsVersion" in health


class OwnService:
    """A service on a free loopback port. It ends with its standard input, so it cannot outlive Python."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[str] | None = None
        self._url = ""
        self._owner = os.getpid()
        self._starting = threading.Lock()
        atexit.register(self.stop)

    def url(self) -> str:
        """Starts the service if it is not running. A forked process shares that of its parent."""
        with self._starting:
            if not self._url or (
                self.process and os.getpid() == self._owner and self.process.poll() is not None
            ):
                self.stop()
                self._start()
            return self._url

    def stop(self) -> None:
        if not self.process or os.getpid() != self._owner:
            return
        process, self.process, self._url = self.process, None, ""
        process.terminate()
        try:
            process.communicate(timeout=STOP_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.communicate()

    def _start(self) -> None:
        # The variables that tune a service hold here too; those that place one do not.
        placing = {f"GEGENFORCE_{name}" for name in ("HOST", "PORT", "DATA_DIR", "TOKEN")}
        environment = {name: value for name, value in os.environ.items() if name not in placing}
        if token := os.environ.get("GEGENFORCE_TOKEN", "").strip():
            environment["GEGENFORCE_TOKEN"] = token
        # In a session of its own it is spared the Ctrl-C that is meant for one call.
        self.process = subprocess.Popen(
            [*command(), "companion"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            text=True,
            start_new_session=True,
        )
        self._owner = os.getpid()
        assert self.process.stdout
        self._url = self.process.stdout.readline().strip()
        if not self._url:
            self.stop()
            raise ServiceError("The service did not start; its reason is on standard error.", "start-failed")


@cache
def own_service() -> OwnService:
    """All the clients of one Python share one service, and so its threads and its cache."""
    return OwnService()


def own_url() -> str:
    return own_service().url()
