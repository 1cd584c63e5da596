"""Writes src/gegenforce/api.py from the OpenAPI document: `python3 clients/python/generate.py`."""

import json
import keyword
import re
import textwrap
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
DOCUMENT = HERE.parents[1] / "openapi" / "openapi.json"
TARGET = HERE / "src" / "gegenforce" / "api.py"

Schema = dict[str, Any]

SCALARS = {"number": "float", "integer": "int", "boolean": "bool", "string": "str"}
ARRAYS = {"float": "FloatArray", "int": "IntArray", "bool": "BoolArray", "FloatArray": "FloatArray"}
COMPLEX = {"ComplexList": "ComplexArray", "ComplexNumber": "complex"}

PREAMBLE = '''"""The requests, answers and computations of the service.

Written by generate.py from openapi/openapi.json. Do not edit.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypedDict, TypeVar

from numpy.typing import ArrayLike

from .codec import BoolArray, ComplexArray, FloatArray, IntArray, as_list

_Answer = TypeVar("_Answer")'''

COMPUTATIONS = '''class Computations(ABC):
    """One method for each route that computes."""

    @abstractmethod
    def _compute(self, path: str, kind: type[_Answer], request: dict[str, Any]) -> _Answer: ...'''

VALUE_PROPERTY = '''
    @property
    def value(self) -> ComplexArray:
        """re + i im."""
        return self.re + 1j * self.im'''


def python_name(name: str) -> str:
    """rMin becomes r_min, and lambda becomes lambda_. Symbols such as Ft keep their capital."""
    snake = re.sub(r"(?<=.)[A-Z]", lambda match: f"_{match[0].lower()}", name)
    return f"{snake}_" if keyword.iskeyword(snake) else snake


def method_name(path: str) -> str:
    return re.sub(r"\W", "_", path.lstrip("/"))


def is_computation(path: str, method: str) -> bool:
    return method == "post" and path not in ("/spectra", "/batch")


def wrap(text: str, indent: int, hanging: int = 0) -> str:
    plain = text.replace("\\", "\\\\").replace('"', "'")
    return textwrap.fill(plain, 104, initial_indent=" " * indent, subsequent_indent=" " * (indent + hanging))


def docstring(summary: str, fields: dict[str, Schema], heading: str, indent: int) -> str:
    lines = [wrap(summary, indent).lstrip(), "", wrap(f"{heading}:", indent)]
    lines += [wrap(f"{python_name(n)}: {s.get('description', '')}", indent + 4, 4) for n, s in fields.items()]
    return "\n".join([" " * indent + '"""' + lines[0], *lines[1:], " " * indent + '"""'])


class Writer:
    """Turns schemas into annotations, and collects a class for each object on the way."""

    def __init__(self, document: Schema):
        self.schemas: dict[str, Schema] = document["components"]["schemas"]
        self.classes: dict[tuple[str, bool], str] = {}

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
            return self.define(schema, name, is_input)
        return SCALARS.get(schema.get("type", ""), "Any")

    def define(self, schema: Schema, schema_name: str, is_input: bool) -> str:
        name = re.sub(r"\W|_", "", schema_name)
        name = name.removesuffix("Request") + "Input" if is_input else name.replace("Warning", "Caveat")
        if (name, is_input) in self.classes:
            return name
        fields = schema["properties"]
        head = (
            f"class {name}(TypedDict, total=False):" if is_input else f"@dataclass(eq=False)\nclass {name}:"
        )
        lines = [head, docstring(schema.get("description", f"{name}."), fields, "Attributes", 4), ""]
        for field, inner in fields.items():
            kind = self.annotation(inner, name + field[0].upper() + field[1:], is_input)
            is_optional = not is_input and field not in schema.get("required", [])
            lines.append(f"    {python_name(field)}: {kind}{' | None' * is_optional}")
        if all(fields.get(part, {}).get("type") == "array" for part in ("re", "im")):
            lines.append(
                "    value: ArrayLike  # complex, in place of re and im" if is_input else VALUE_PROPERTY
            )
        self.classes[name, is_input] = "\n".join(lines)
        return name

    def answer(self, operation: Schema) -> str | None:
        for status in ("200", "201"):
            if content := operation["responses"].get(status, {}).get("content", {}).get("application/json"):
                return self.annotation(content["schema"], operation["operationId"], is_input=False)
        return None

    def method(self, path: str, operation: Schema) -> str:
        request, name = self.resolve(operation["requestBody"]["content"]["application/json"]["schema"], "")
        parameters, entries = [], []
        for field, schema in request["properties"].items():
            argument = python_name(field)
            kind = self.annotation(schema, name + field[0].upper() + field[1:], is_input=True)
            default = "" if field in request.get("required", []) else " | None = None"
            parameters.append(f"        {argument}: {kind}{default},")
            value = f"as_list({argument})" if kind.startswith(("ArrayLike", "Sequence")) else argument
            entries.append(f'            "{field}": {value},')
        answer = self.answer(operation)
        summary = operation.get("description") or operation["summary"]
        return "\n".join(
            [
                f"    def {method_name(path)}(\n        self,\n        *,",
                *parameters,
                f"    ) -> {answer}:",
                docstring(summary, request["properties"], "Args", 8),
                "        request = {",
                *entries,
                f'        }}\n        return self._compute("{path}", {answer}, request)',
            ]
        )


def render(document: Schema) -> str:
    writer = Writer(document)
    methods = [COMPUTATIONS]
    for path, operations in sorted(document["paths"].items()):
        for method, operation in operations.items():
            if is_computation(path, method):
                methods.append(writer.method(path, operation))
            else:
                writer.answer(operation)
    return "\n\n\n".join([PREAMBLE, *writer.classes.values(), "\n\n".join(methods)]) + "\n"


if __name__ == "__main__":
    TARGET.write_text(render(json.loads(DOCUMENT.read_text("utf-8"))), "utf-8")
