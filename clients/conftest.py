import os

import pytest

from gegenforce import Client


@pytest.fixture(scope="session")
def url():
    if "GEGENFORCE_URL" not in os.environ:
        pytest.fail("These tests need a service: run them as `scripts/with-service.sh pytest clients`.")
    return os.environ["GEGENFORCE_URL"]


@pytest.fixture
def client(url):
    return Client(url, progress=False)
