import inspect
import json
import re

import generate

from gegenforce import Client
from gegenforce.names import json_name

DOCUMENT = json.loads(generate.DOCUMENT.read_text("utf-8"))

# The routes that generate.py does not cover, with the method written for each, if it needs one.
WRITTEN = {
    "post /spectra": Client.upload,
    "get /spectra": Client.spectra,
    "get /spectra/{id}": Client.spectrum,
    "delete /spectra/{id}": Client.delete_spectrum,
    "get /jobs": Client.jobs,
    "get /jobs/{id}": Client.job_result,
    "get /jobs/{id}/result": Client.job_result,
    "delete /jobs/{id}": Client.cancel_job,
    "get /health": Client.health,
    "get /jobs/{id}/events": None,
    "post /batch": Client.batch,
    "get /metrics": None,
}


def test_the_generated_code_follows_the_openapi_document():
    is_current = generate.TARGET.read_text("utf-8") == generate.render(DOCUMENT)
    is_current &= generate.WOLFRAM_TARGET.read_text("utf-8") == generate.render_wolfram(DOCUMENT)
    assert is_current, "The API has changed: run `python3 clients/python/generate.py` and commit its files."


def test_every_other_route_has_a_written_method():
    routes = {
        f"{method} {path}"
        for path, operations in DOCUMENT["paths"].items()
        for method in operations
        if not generate.is_computation(path, method)
    }
    assert routes == WRITTEN.keys(), "Give each new route a method in client.py, and list it in WRITTEN."


def test_upload_takes_every_query_parameter():
    parameters = DOCUMENT["paths"]["/spectra"]["post"]["parameters"]
    query = {generate.python_name(entry["name"]) for entry in parameters if entry["in"] == "query"}
    keywords = set(inspect.signature(Client.upload).parameters) - {"self", "file"}
    assert keywords == query, "Give Client.upload one keyword for each query parameter."


def test_every_field_name_survives_the_trip_through_snake_case():
    names = {
        name for schema in DOCUMENT["components"]["schemas"].values() for name in schema.get("properties", {})
    }
    assert {"rMin", "lambda", "in"} <= names
    assert {json_name(generate.python_name(name)) for name in names} == names


def test_the_client_has_the_version_of_the_service():
    project = (generate.HERE / "pyproject.toml").read_text()
    assert re.search(r'^version = "(.*)"', project, re.M)[1] == DOCUMENT["info"]["version"]
    paclet = generate.WOLFRAM_TARGET.with_name("PacletInfo.wl").read_text()
    assert f'"Version" -> "{DOCUMENT["info"]["version"]}"' in paclet
