"""Between the service's names and Python's. generate.py reads this file too, so it imports no package."""

import keyword
import re
from collections.abc import Mapping


def python_name(name: str) -> str:
    """rMin becomes r_min, and lambda becomes lambda_. Symbols such as Ft keep their capital."""
    snake = re.sub(r"(?<=.)[A-Z]", lambda match: f"_{match[0].lower()}", name)
    return f"{snake}_" if keyword.iskeyword(snake) else snake


def json_name(name: str) -> str:
    """r_min becomes rMin, and lambda_ becomes lambda."""
    return re.sub(r"_(.)", lambda match: match[1].upper(), name.removesuffix("_"))


def method_name(path: str) -> str:
    return re.sub(r"\W", "_", path.lstrip("/"))


def reworded(text: str, words: Mapping[str, str]) -> str:
    """The text with each field or route that `words` knows in its Python form. Quoted text is the user's."""
    return re.sub(r'"[^"]*"|(?<!\w)/[a-z][a-z/-]*|\w+', lambda match: words.get(match[0], match[0]), text)
