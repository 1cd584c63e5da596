"""Writes api.py and Routes.wl from the OpenAPI document: `python3 clients/python/generate.py`."""

import json
import re
import runpy
import textwrap
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import generate_wolfram

HERE = Path(__file__).resolve().parent
DOCUMENT = HERE.parents[1] / "openapi" / "openapi.json"
TARGET = HERE / "src" / "gegenforce" / "api.py"
WOLFRAM_TARGET = HERE.parent / "wolfram" / "Routes.wl"

Schema = dict[str, Any]

# Read as a file, because the package itself cannot be imported while api.py is stale.
NAMES = runpy.run_path(str(TARGET.with_name("names.py")))
python_name: Callable[[str], str] = NAMES["python_name"]
method_name: Callable[[str], str] = NAMES["method_name"]
reworded: Callable[[str, Mapping[str, str]], str] = NAMES["reworded"]

SCALARS = {"number": "float", "integer": "int", "boolean": "bool", "string": "str"}
ARRAYS = {"float": "FloatArray", "int": "IntArray", "bool": "BoolArray", "FloatArray": "FloatArray"}
# Fields of answers that count, though the document may only call them numbers.
WHOLE = {"l", "m", "n", "lMax", "powers"}
LISTS = ("ArrayLike", "Sequence")
COMPLEX = {"ComplexList": "ComplexArray", "ComplexNumber": "complex"}

PREAMBLE = '''"""The requests, answers and computations of the service.

Written by generate.py from openapi/openapi.json. Do not edit.
"""

# mypy: disable-error-code="empty-body"

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from numpy.typing import ArrayLike

from .codec import BoolArray, ComplexArray, FloatArray, IntArray
from .record import Record
from .result import Result
from .routes import Route, route'''

COMPUTATIONS = '''class Computations(ABC):
    """One method for each route that computes."""

    @abstractmethod
    def _compute(self, route: Route, request: dict[str, Any]) -> Result: ...'''

VALUE_PROPERTY = '''
    @property
    def value(self) -> ComplexArray:
        """re + i im."""
        return self.re + 1j * self.im'''


def is_computation(path: str, method: str) -> bool:
    return method == "post" and path not in ("/spectra", "/batch")


def answer_schema(operation: Schema) -> Schema:
    """Empty for a route that answers no JSON."""
    content = operation["responses"].get("200", {}).get("content", {})
    schema: Schema = content.get("application/json", {}).get("schema", {})
    return schema


def wrap(text: str, indent: int, hanging: int = 0) -> str:
    plain = text.replace("\\", "\\\\").replace('"', "'")
    return textwrap.fill(plain, 104, initial_indent=" " * indent, subsequent_indent=" " * (indent + hanging))


class Writer:
    """Turns schemas into annotations, and collects a class for each object on the way."""

    def __init__(self, document: Schema):
        self.schemas: dict[str, Schema] = document["components"]["schemas"]
        self.classes: dict[tuple[str, bool], str] = {}
        self.routes = {
            path: operations["post"]
            for path, operations in sorted(document["paths"].items())
            if "post" in operations and is_computation(path, "post")
        }
        self.results = {self.resolve(answer_schema(operation), "")[1] for operation in self.routes.values()}
        fields = {name for schema in self.schemas.values() for name in schema.get("properties", {})}
        # "from" and "in" are also plain English.
        names = sorted(name for name in fields - {"from", "in"} if python_name(name) != name)
        self.words = {name: python_name(name) for name in names} | {
            path: method_name(path) for path in self.routes
        }

    def docstring(self, summary: str, fields: dict[str, Schema], heading: str, indent: int) -> str:
        lines = [wrap(reworded(summary, self.words), indent).lstrip(), "", wrap(f"{heading}:", indent)]
        for name, schema in fields.items():
            text = " ".join(
                [schema.get("description", ""), *(self.keys(schema) if heading == "Args" else [])]
            )
            lines.append(wrap(f"{python_name(name)}: {reworded(text, self.words)}", indent + 4, 4))
        return "\n".join([" " * indent + '"""' + lines[0], *lines[1:], " " * indent + '"""'])

    def keys(self, schema: Schema) -> list[str]:
        """Sentences that name the keys of an argument that may be a dict."""
        schema, name = self.resolve(schema, "")
        if name == "OrbitRequest":
            return [f"The orbit is a dict of one pair:{schema['description'].partition(':')[2]}"]
        fields = schema.get("properties", {})
        own = [f"As a dict it has the keys {', '.join(map(python_name, fields))}."] if fields else []
        inner = [*schema.get("anyOf", []), *([fields["orbit"]] if "orbit" in fields else [])]
        return own + [sentence for part in inner for sentence in self.keys(part)]

    def defaults(self, request: Schema) -> dict[str, Any]:
        """The request's defaults, nested as it is."""
        fields = self.resolve(request, "")[0].get("properties", {})
        found = {name: self.default(schema) for name, schema in fields.items()}
        return {name: default for name, default in found.items() if default is not None}

    def default(self, field: Schema) -> Any:
        """tsoa drops `@default` beside a named type, so a choice's default may stand only in its words."""
        if "default" in field:
            return field["default"]
        named = re.search(r"The default is ([\w-]+)[.;]|([\w-]+), the default", field.get("description", ""))
        word = named and (named[1] or named[2])
        return word if word in self.resolve(field, "")[0].get("enum", []) else self.defaults(field) or None

    def resolve(self, schema: Schema, name: str) -> tuple[Schema, str]:
        while "$ref" in schema or len(schema.get("allOf", [])) == 1:
            if "$ref" in schema:
                name = schema["$ref"].rpartition("/")[2]
            schema = self.schemas[name] if "$ref" in schema else schema["allOf"][0]
        return schema, name

    def annotation(self, schema: Schema, name: str, is_input: bool) -> str:
        schema, name = self.resolve(schema, name)
        if "enum" in schema:
            return f"Literal[{', '.join(json.dumps(value) for value in schema['enum'])}]"
        if options := schema.get("anyOf") or schema.get("oneOf"):
            kinds = list(dict.fromkeys(self.annotation(option, name, is_input) for option in options))
            is_plain = is_input or all(kind.startswith("Literal") for kind in kinds)
            return " | ".join(kinds) if is_plain else "Any"
        if schema.get("type") == "array":
            item = self.annotation(schema["items"], name, is_input)
            if is_input:
                return "ArrayLike" if item in ARRAYS else f"Sequence[{item}]"
            return ARRAYS.get(item, f"list[{item}]")
        if name in COMPLEX and not is_input:
            return COMPLEX[name]
        if schema.get("properties"):
            kind = self.define(schema, name, is_input)
            if not is_input:
                return kind
            # To mypy, a dict that was first put in a variable is no TypedDict.
            return f"{kind} | Mapping[str, Any]" + " | OrbitAnswer | GeodesicAnswer" * (
                name == "OrbitRequest"
            )
        return SCALARS.get(schema.get("type", ""), "Any")

    def define(self, schema: Schema, schema_name: str, is_input: bool) -> str:
        name = re.sub(r"\W|_", "", schema_name)
        name = name.removesuffix("Request") + "Input" if is_input else name.replace("Warning", "Caveat")
        if (name, is_input) in self.classes:
            return name
        fields = schema["properties"]
        base = "TypedDict, total=False" if is_input else "Result" if schema_name in self.results else "Record"
        head = "@dataclass(eq=False, repr=False)\n" * (not is_input) + f"class {name}({base}):"
        lines = [head, self.docstring(schema.get("description", f"{name}."), fields, "Attributes", 4), ""]
        for field, inner in fields.items():
            kind = self.annotation(inner, name + field[0].upper() + field[1:], is_input)
            if field in WHOLE and not is_input:
                kind = {"float": "int", "FloatArray": "IntArray"}.get(kind, kind)
            is_optional = not is_input and field not in schema.get("required", [])
            lines.append(f"    {python_name(field)}: {kind}{' | None' * is_optional}")
        if all(fields.get(part, {}).get("type") == "array" for part in ("re", "im")):
            lines.append(
                "    value: ArrayLike  # complex, in place of re and im" if is_input else VALUE_PROPERTY
            )
        self.classes[name, is_input] = "\n".join(lines)
        return name

    def answer(self, operation: Schema) -> str:
        return self.annotation(answer_schema(operation), operation["operationId"], is_input=False)

    def request(self, operation: Schema) -> tuple[Schema, str]:
        return self.resolve(operation["requestBody"]["content"]["application/json"]["schema"], "")

    def method(self, path: str, operation: Schema) -> str:
        request, name = self.request(operation)
        parameters, lists = [], []
        defaults = {
            field: value for field, value in self.defaults(request).items() if not isinstance(value, dict)
        }
        for field, schema in request["properties"].items():
            kind = self.annotation(schema, name + field[0].upper() + field[1:], is_input=True)
            default = "" if field in request.get("required", []) else f" | None = {defaults.get(field)!r}"
            parameters.append(f"        {python_name(field)}: {kind}{default},")
            if kind.startswith(LISTS):
                lists.append(python_name(field))
        answer = self.answer(operation)
        return "\n".join(
            [
                f"    @route({path!r}, {answer}, lists={lists}, defaults={self.defaults(request)})",
                f"    def {method_name(path)}(\n        self,\n        *,",
                *parameters,
                f"    ) -> {answer}:",
                self.docstring(
                    operation.get("description") or operation["summary"], request["properties"], "Args", 8
                ),
            ]
        )


def render(document: Schema) -> str:
    writer = Writer(document)
    methods = [COMPUTATIONS, *(writer.method(path, operation) for path, operation in writer.routes.items())]
    for path, operations in sorted(document["paths"].items()):
        # A batch's answer is a Survey, which is written by hand.
        for operation in operations.values() if path != "/batch" else []:
            writer.answer(operation)
    words = f"PYTHON_WORDS = {json.dumps(writer.words, indent=4)}"
    return "\n\n\n".join([PREAMBLE, words, *writer.classes.values(), "\n\n".join(methods)]) + "\n"


def render_wolfram(document: Schema) -> str:
    writer = Writer(document)

    def is_list(schema: Schema) -> bool:
        return writer.annotation(schema, "", is_input=True).startswith(LISTS)

    routes = writer.routes | {"/batch": document["paths"]["/batch"]["post"]}
    definitions = [
        generate_wolfram.definition(
            path,
            operation["description"],
            request := writer.request(operation)[0],
            writer.defaults(request),
            is_list,
        )
        for path, operation in routes.items()
    ]
    return "\n\n".join([generate_wolfram.HEAD, *definitions]) + "\n"


if __name__ == "__main__":
    for target, write in ((TARGET, render), (WOLFRAM_TARGET, render_wolfram)):
        target.write_text(write(json.loads(DOCUMENT.read_text("utf-8"))), "utf-8")
