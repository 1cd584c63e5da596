"""Python's own service. In every test the default address is one that the test itself holds."""

import socket
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from gegenforce import Client, ServiceError, local

ORBIT = {"energy": 1.1, "r_min": 4}


@pytest.fixture(autouse=True)
def nothing_at_the_default_address(monkeypatch, url):
    monkeypatch.delenv("GEGENFORCE_URL", raising=False)
    monkeypatch.setenv("GEGENFORCE_THREADS", "1")
    monkeypatch.setattr(local, "PROBE_SECONDS", 300)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setattr(local, "DEFAULT_URL", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        yield
    local.own_service().stop()


def test_a_service_at_the_default_address_is_used(url, monkeypatch):
    monkeypatch.setattr(local, "DEFAULT_URL", url)
    assert Client().url == url and local.own_service().process is None


def test_another_program_at_the_default_address_is_passed_over(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as other:
        threading.Thread(target=other.handle_request).start()
        monkeypatch.setattr(local, "DEFAULT_URL", f"http://127.0.0.1:{other.server_port}")
        assert Client().geodesic(orbit=ORBIT).orbit.r_min == 4


def test_a_given_address_is_never_replaced():
    with pytest.raises(ServiceError, match="No answer"):
        Client(local.DEFAULT_URL).health()


def test_clients_share_one_service_which_is_started_again_if_it_ends():
    client = Client()
    assert Client().url == client.url != local.DEFAULT_URL
    local.own_service().process.terminate()
    local.own_service().process.wait()
    assert client.geodesic(orbit=ORBIT).orbit.r_min == 4


def test_two_pythons_run_at_once_and_their_services_end_with_them_even_after_a_kill(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    code = f"""
from gegenforce import Client, local
local.DEFAULT_URL = "{local.DEFAULT_URL}"
print(Client().url, flush=True)
input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    killed, finished = (subprocess.Popen([sys.executable, "-c", code], **pipes) for _ in range(2))
    urls = [python.stdout.readline().strip() for python in (killed, finished)]
    assert len(set(urls)) == 2 and all(Client(url).health().status == "ok" for url in urls)
    killed.kill()
    # Standard error is also the service's, so it closes only when that has ended.
    assert [python.communicate("\n", timeout=300)[1] for python in (killed, finished)] == ["", ""]
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("node", [None, "#!/bin/sh\necho v18.19.0\n"])
def test_without_a_recent_node_the_error_says_how_to_get_one(tmp_path, monkeypatch, node):
    if node:
        (tmp_path / "node").write_text(node)
        (tmp_path / "node").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ServiceError, match="20.19 or later.*conda-forge.*apt install"):
        Client()


def test_a_service_that_cannot_start_says_why(monkeypatch, capfd):
    monkeypatch.setenv("GEGENFORCE_THREADS", "many")
    with pytest.raises(ServiceError, match="did not start"):
        Client()
    assert "GEGENFORCE_THREADS" in capfd.readouterr().err
