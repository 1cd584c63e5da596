"""The example request of each route, from the OpenAPI document."""

import json

import generate

DOCUMENT = json.loads(generate.DOCUMENT.read_text("utf-8"))
COMPUTATIONS = list(generate.Writer(DOCUMENT).routes)


def example_of(path):
    content = DOCUMENT["paths"][path]["post"]["requestBody"]["content"]["application/json"]
    return content.get("example") or next(iter(content["examples"].values()))["value"]


def arguments_of(path):
    return {generate.python_name(name): value for name, value in example_of(path).items()}


def run_example(client, path):
    return getattr(client, generate.method_name(path))(**arguments_of(path))
