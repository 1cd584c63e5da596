#!/usr/bin/env python3
"""Sends request.json over HTTP, and writes the response to response.wl for stand-ins.wl to read."""

import contextlib
import csv
import json
from pathlib import Path

import requests


def to_wolfram(data):
    if isinstance(data, dict):
        return f"<|{', '.join(f'{to_wolfram(key)} -> {to_wolfram(value)}' for key, value in data.items())}|>"
    if isinstance(data, list):
        return f"{{{', '.join(map(to_wolfram, data))}}}"
    if isinstance(data, float):
        return f"{data:.16e}".replace("e+", "e").replace("e", "`*^")
    return json.dumps(data, ensure_ascii=False) if isinstance(data, str) else str(data)


def cell(text):
    with contextlib.suppress(ValueError):
        return json.loads(text)
    return text


def exchange(method, url, headers, body):
    data = body and (Path(body["$file"]).read_bytes() if "$file" in body else json.dumps(body))
    try:
        response = requests.request(method, url, headers=dict(headers), data=data, timeout=60)
    except requests.ConnectionError:
        return 'Failure["ConnectionFailure", <||>]'
    if response.headers.get("Content-Type", "").startswith("text/csv"):
        rows = [list(map(cell, row)) for row in csv.reader(response.text.splitlines())]
        return f"HTTPResponse[200, csv[{to_wolfram(response.text)}, {to_wolfram(rows)}]]"
    return f"HTTPResponse[{response.status_code}, {to_wolfram(response.json() if response.content else [])}]"


if __name__ == "__main__":
    Path("response.wl").write_text(exchange(*json.loads(Path("request.json").read_text())), "utf-8")
