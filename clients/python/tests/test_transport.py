"""Answers that the real service gives only under load, from a small server on loopback."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from gegenforce import Client, Refusal, ServiceError, api, jobs

HEALTH = (200, {"status": "ok", "version": "9", "numericsVersion": 1, "addedLater": True})
BUSY = (503, {"status": 503, "code": "queue-full", "detail": "The queue is full."})
HANG_UP = (0, None)
STALL = (-1, None)
NO_ROOM = (507, {"status": 507, "code": "storage-failed", "detail": "The disk is full."})
ANGLE = (200, {"total": 3.0, "warnings": []})
ACCEPTED = (202, {"id": "a"})
SUCCEEDED = (200, {"state": "succeeded"})


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.seen.append(self.headers)
        self.server.asked.append(f"{self.command} {self.path} {self.headers.get('Prefer', '')}".strip())
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        status, body = self.server.script.pop(0)
        if (status, body) == STALL:
            self.rfile.read()
        elif status:
            self.send_response(status)
            self.send_header("Retry-After", "7")
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

    do_POST = do_DELETE = do_GET

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.seen, server.asked, server.pauses = [], [], []
        monkeypatch.setattr(time, "sleep", server.pauses.append)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_a_503_is_tried_again_after_the_time_asked_for(server):
    server.script = [BUSY, BUSY, HEALTH]
    assert Client(server.url).health().version == "9"
    assert server.pauses == [7, 7]


def test_retries_run_out(server):
    server.script = [BUSY, BUSY]
    with pytest.raises(ServiceError, match="queue is full"):
        Client(server.url, retries=1).health()


def test_the_token_comes_from_the_environment(server, monkeypatch):
    monkeypatch.setenv("GEGENFORCE_TOKEN", "sesame")
    server.script = [HEALTH]
    Client(server.url).health()
    assert server.seen[0]["Authorization"] == "Bearer sesame"


def test_waiting_for_a_job_outlasts_a_restart(server):
    server.script = [
        (200, {"state": "running", "progress": 0.5}),
        HANG_UP,
        (200, {"state": "succeeded"}),
        HEALTH,
    ]
    assert Client(server.url).job_result("a", api.Health).version == "9"


@pytest.mark.parametrize(("answer", "code"), [(HANG_UP, "unreachable"), ((502, "Bad gateway"), "bad-answer")])
def test_other_failures_are_service_errors(server, answer, code):
    server.script = [answer]
    with pytest.raises(ServiceError) as caught:
        Client(server.url).health()
    assert caught.value.code == code


def angle(server):
    return Client(server.url).scattering_angle(orbit={"p": 20, "e": 2}).total


def test_every_step_of_a_call_outlasts_a_restart(server):
    gateway = (502, "Bad gateway")
    server.script = [HEALTH, HANG_UP, STALL, gateway, ACCEPTED, HANG_UP, SUCCEEDED, HANG_UP, ANGLE, HANG_UP]
    assert angle(server) == 3
    assert server.script == []


def test_a_long_call_is_a_job_that_is_forgotten_once_fetched(server):
    server.script = [HEALTH, STALL, ACCEPTED, SUCCEEDED, ANGLE, SUCCEEDED]
    assert angle(server) == 3
    assert server.asked[2] == "POST /scattering-angle respond-async"
    assert server.asked[-1] == "DELETE /jobs/a?forget=true"


@pytest.mark.parametrize("job", [[NO_ROOM], [ACCEPTED, (200, {"state": "failed", "problem": NO_ROOM[1]})]])
def test_on_a_full_disk_a_long_call_is_a_plain_request(server, job):
    server.script = [HEALTH, STALL, *job, ANGLE]
    assert angle(server) == 3
    assert server.asked[-1] == "POST /scattering-angle"


def test_a_quick_call_makes_no_job(server, monkeypatch):
    monkeypatch.setattr(jobs, "PLAIN_SECONDS", 300)
    server.script = [HEALTH, ANGLE]
    assert angle(server) == 3
    assert server.asked == ["GET /health", "POST /scattering-angle"]


def test_netrc_does_not_replace_the_token(server, monkeypatch, tmp_path):
    (tmp_path / "netrc").write_text("default login anonymous password guest\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    monkeypatch.setenv("no_proxy", "*")
    server.script = [HEALTH]
    client = Client(server.url, token="sesame")
    client._transport.session.trust_env = True  # as it is for any address but loopback
    client.health()
    assert server.seen[0]["Authorization"] == "Bearer sesame"


def test_a_token_loses_its_newline_and_a_bad_one_is_named_but_not_shown(server):
    server.script = [HEALTH]
    Client(server.url, token="sesame\r\n").health()
    assert server.seen[0]["Authorization"] == "Bearer sesame"
    with pytest.raises(Refusal, match="token must be") as caught:
        Client(server.url, token="open\nsesame")
    assert "sesame" not in str(caught.value)
