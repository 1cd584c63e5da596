"""The Wolfram Language's named functions, one for each route. generate.py writes them to Routes.wl."""

import json
import re
import textwrap
from collections.abc import Callable
from typing import Any

Schema = dict[str, Any]

HEAD = "(* One function for each route. Written by clients/python/generate.py. Do not edit. *)"


def literal(value: Any) -> str:
    if isinstance(value, dict):
        return "Automatic"
    if isinstance(value, list):
        return f"{{{', '.join(map(literal, value))}}}"
    if isinstance(value, float):
        return re.sub(r"e\+?", "*^", f"{value:.15e}").replace("0" * 15, "")
    # The file stays ASCII, which every version reads alike.
    return json.dumps(value).replace("\\u", "\\:") if isinstance(value, str) else str(value)


def definition(
    path: str, summary: str, request: Schema, defaults: Schema, is_list: Callable[[Schema], bool]
) -> str:
    name = "Gegenforce" + re.sub(r"\W", "", path.title())
    fields, required = request["properties"], request.get("required", [])
    labels = {field: field if field in required else f'"{field}"' for field in fields}
    lines = [f"{name}[{', '.join([*required, 'options'])}]: {summary}"]
    lines += [f"{labels[field]}: {schema.get('description', '')}" for field, schema in fields.items()]
    usage = " <>\n  ".join(literal(f"{line}\n".replace("`", "")) for line in lines)
    options = ", ".join(
        f"{literal(field)} -> {literal(defaults.get(field, {}))}" for field in fields if field not in required
    )
    lists = [field for field, schema in fields.items() if is_list(schema)]
    parts = [f"{name}, {literal(path)}, {literal(required)}", f"{{{options}}}", literal(lists)]
    arguments = ",\n".join(textwrap.indent(part, "  ") for part in parts)
    return f"{name}::usage =\n  {usage};\nGegenforce`Private`defineRoute[\n{arguments}\n];"
