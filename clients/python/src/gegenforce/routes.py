"""What the client knows of each route that computes. api.py fills it in."""

import difflib
import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from .codec import as_list, encode
from .names import method_name
from .result import Result

_Method = TypeVar("_Method", bound=Callable[..., Any])

# These defaults hold only for some requests. In others, the service refuses the field.
HOLDS_IF: dict[str, Callable[[Mapping[str, Any]], bool]] = {
    "leg": lambda request: "r" in request or "rStar" in request,
    "samples": lambda request: "t" not in request,
    "reference": lambda request: "referenceValues" not in request,
}


@dataclass(frozen=True)
class Route:
    path: str
    answer: type[Result]
    arguments: Sequence[str]
    # The arguments for which one value stands for a list.
    lists: Sequence[str]
    # Under the service's names, and nested as a request is.
    defaults: Mapping[str, Any]

    def encode(self, arguments: Mapping[str, Any]) -> dict[str, Any]:
        listed = {name: as_list(value) if name in self.lists else value for name, value in arguments.items()}
        return cast(dict[str, Any], encode(listed))

    def check_names(self, arguments: Mapping[str, Any], others: Sequence[str] = ()) -> None:
        """`others` are further names that a misspelt one may have meant."""
        for name in arguments.keys() - set(self.arguments):
            guess = difflib.get_close_matches(name, [*self.arguments, *others], n=1)
            cure = f"did you mean {guess[0]}?" if guess else f"use {', '.join(self.arguments)}."
            raise TypeError(f"{method_name(self.path)}() got an unexpected keyword argument {name!r}; {cure}")


ROUTES: dict[str, Route] = {}


def route(
    path: str, answer: type[Result], lists: Sequence[str], defaults: Mapping[str, Any]
) -> Callable[[_Method], _Method]:
    """Gives a declared method its body. Only what the caller passes is sent: defaults are the service's."""

    def define(declared: _Method) -> _Method:
        signature = inspect.signature(declared)
        ROUTES[path] = own = Route(path, answer, list(signature.parameters)[1:], lists, defaults)

        @functools.wraps(declared)
        def method(self: Any, /, *positional: Any, **arguments: Any) -> Any:
            own.check_names(arguments)
            # The declaration is empty, so calling it only raises Python's own error for a wrong call.
            declared(self, *positional, **arguments)
            return self._compute(own, own.encode(arguments))

        return cast(_Method, method)

    return define


def route_named(name: str | Callable[..., Any]) -> Route:
    """The route of a path, a method or a method's name."""
    wanted = method_name(name if isinstance(name, str) else name.__name__)
    routes = {method_name(path): known for path, known in ROUTES.items()}
    if wanted not in routes:
        raise ValueError(f"{wanted} is not a computation; use {', '.join(routes)}.")
    return routes[wanted]


def with_defaults(request: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    filled = dict(request)
    for name, default in defaults.items():
        if not isinstance(default, Mapping):
            if name not in HOLDS_IF or HOLDS_IF[name](request):
                filled.setdefault(name, default)
        elif isinstance(request.get(name), Mapping):
            filled[name] = with_defaults(request[name], default)
    return filled
