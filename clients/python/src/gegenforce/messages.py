"""The service's refusals and warnings, in Python's names."""

import re
from collections.abc import Mapping
from typing import Any

from .api import PYTHON_WORDS
from .errors import GegenforceError, Refusal, ServiceError
from .names import python_name, reworded

# The literature's symbols for an orbit's keys. By its spelling alone, E would be taken for e.
SYMBOLS = {
    "E": "energy",
    "L": "angular_momentum",
    "J": "angular_momentum",
    "v": "velocity",
    "b": "impact_parameter",
}


def in_python(message: str) -> str:
    if (key := re.match(r"(?:mode\.)?orbit\.(\w+) is not a known field; ", message)) and key[1] in SYMBOLS:
        return f"{key[0]}did you mean {SYMBOLS[key[1]]}?"
    message = re.sub(r"^[\w.]+(?= is not a known field)", lambda path: python_name(path[0]), message)
    text = reworded(message, PYTHON_WORDS).replace("true or false", "True or False")
    return re.sub(r"(?<=\w\.)from\b|(?<={)from\b", "from_", text).replace("an object {", "a dict {")


def error_from(problem: Mapping[str, Any]) -> GegenforceError:
    """The exception for an RFC 9457 problem document."""
    kind = Refusal if problem["status"] < 500 else ServiceError
    return kind(in_python(problem["detail"]), problem["code"], problem.get("field"), problem["status"])
