"""From the service's JSON, or a saved file, to results."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from . import api
from .codec import decode, with_python_names
from .messages import in_python
from .result import Result
from .routes import ROUTES, Route, with_defaults
from .survey import Outcome, Survey

_Answer = TypeVar("_Answer")
_Result = TypeVar("_Result", bound=Result)


def answer_of(data: Mapping[str, Any], kind: type[_Answer]) -> _Answer:
    answer: _Answer = decode(data, kind)
    for warning in getattr(answer, "warnings", []):
        warning.message = in_python(warning.message)
    return answer


def result_of(route: Route, request: Any, data: Mapping[str, Any], health: api.Health) -> Result:
    result = _stamped(answer_of(data, route.answer), route.path, health)
    if request is not None:
        result.request = with_python_names(with_defaults(request, route.defaults))
        if isinstance(result, api.GeodesicAnswer):
            vars(result.orbit)["_given_by"] = tuple(with_python_names(request["orbit"]))
    return result


def survey_of(path: str, results: list[Any], health: api.Health) -> Survey:
    route = ROUTES[path]

    def outcome(request: Any, answer: Any = None, problem: Any = None) -> Outcome:
        return Outcome(
            with_python_names(with_defaults(request, route.defaults)),
            answer and result_of(route, request, answer, health),
            problem and decode(problem | {"detail": in_python(problem["detail"])}, api.ProblemDocument),
        )

    outcomes = [outcome(entry["request"], entry.get("answer"), entry.get("problem")) for entry in results]
    return _stamped(Survey(outcomes), path, health)


def load(file: str | os.PathLike[str]) -> Any:
    """The result or survey that `save` wrote as JSON. It needs no service."""
    content = Path(file).read_bytes()
    try:
        saved = json.loads(content)
        origin = {"version": saved["gegenforce"], "numericsVersion": saved["numericsVersion"]}
        health, path, data = decode(origin, api.Health), saved["path"], saved["answer"]
        if "results" in data:
            return survey_of(path, data["results"], health)
        return result_of(ROUTES[path], saved["request"], data, health)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ValueError(f"{file} is damaged, or is not JSON that a result's save() wrote.") from error


def _stamped(result: _Result, path: str, health: api.Health) -> _Result:
    result.path, result.version, result.numerics_version = path, health.version, health.numerics_version
    return result
