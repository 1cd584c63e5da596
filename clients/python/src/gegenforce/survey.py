"""Many requests to one route, and their answers as one table."""

import itertools
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import api, plots, tables
from .codec import as_list, encode, with_python_names
from .record import Record
from .result import Result
from .routes import Route

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A survey of these is after their totals. The spectrum, or the search behind them, stays in each answer.
SUMMARISED = (api.RadiationAnswer, api.OptimizeAnswer)


@dataclass(eq=False, repr=False)
class Outcome(Record):
    """One request of a survey, with its answer or else its problem."""

    request: dict[str, Any]
    answer: Any
    problem: api.ProblemDocument | None


@dataclass(eq=False, repr=False)
class Survey(Result):
    """A table of inputs, answers, estimates, warnings and refusals. `survey["total"]` is one column.

    Each request has one row, or one for each of its points. What a refused one lacks is NaN.

    Attributes:
        results: Each request with its whole answer, in order.
    """

    results: list[Outcome]

    @property
    def warnings(self) -> list[api.Caveat]:
        """How many requests have no answer, and how many answers carry each kind of warning."""
        counts = Counter(code for outcome in self.results for code in _codes(outcome))
        share = f"of {len(self.results)} requests"
        caveats = [
            api.Caveat(code, f"This holds for {count} {share}; see the column warnings.")
            for code, count in counts.items()
        ]
        if problems := [outcome.problem.code for outcome in self.results if outcome.problem]:
            causes = ", ".join(dict.fromkeys(problems))
            message = f"{len(problems)} {share} failed ({causes}); see the column problem.detail."
            caveats.append(api.Caveat("not-answered", message))
        return caveats

    def columns(self, part: str | None = None) -> tables.Columns:
        answers = [_rows(outcome.answer, part) for outcome in self.results]
        names = self._input_names({name for table in answers for name in table})
        rows = []
        for outcome, table in zip(self.results, answers, strict=True):
            inputs = {names[name]: value for name, value in tables.single_values(outcome.request).items()}
            remarks = {
                "warnings": " ".join(_codes(outcome)),
                "problem.code": outcome.problem and outcome.problem.code,
                "problem.detail": outcome.problem and outcome.problem.detail,
            }
            rows.append(tables.beside(inputs | remarks, table))
        columns = tables.stacked(rows)
        order = [*names.values(), *(name for table in answers for name in table), *columns]
        return {name: columns[name] for name in order}

    def __getitem__(self, column: str) -> NDArray[Any]:
        columns = self.columns()
        if column not in columns:
            raise KeyError(f"There is no column {column}; there are {', '.join(columns)}.")
        return columns[column]

    def __repr__(self) -> str:
        refused = sum(outcome.answer is None for outcome in self.results)
        head = f"{self.path}, {len(self.results)} requests, {refused} not answered"
        return f"Survey({head}; columns: {', '.join(self.columns())})"

    def _input_names(self, taken: set[str]) -> dict[str, str]:
        """Each input's column: its last name, or `request.` and its whole path if that would be ambiguous."""
        paths = dict.fromkeys(
            path for outcome in self.results for path in tables.single_values(outcome.request)
        )
        uses = Counter([*map(tables.last_name, paths), *taken, "warnings"])
        return {
            path: name if uses[name := tables.last_name(path)] == 1 else f"request.{path}" for path in paths
        }

    def _plot(self, x: str | None, y: Sequence[str], ax: "Axes | None") -> "Axes":
        answers = [_rows(outcome.answer, None) for outcome in self.results if outcome.answer]
        if not answers:
            raise ValueError("No request of this survey was answered; its column problem.detail says why.")
        columns = self.columns()
        answered = np.equal(columns["problem.code"], np.array(None))
        table = {name: column[answered] for name, column in columns.items()}
        inputs = self._input_names({name for rows in answers for name in rows}).values()
        varied = sorted(
            (name for name in inputs if _variety(table[name]) > 1), key=lambda n: -_variety(table[n])
        )
        if x is None and all(tables.length(rows) == 1 for rows in answers):
            x = next(iter(varied), None)
        by = [name for name in varied if name != x]
        # Inputs that move in step with x, as along a list of orbits, do not make curves of their own.
        if len(set(zip(*(table[name] for name in by), strict=True))) == tables.length(table):
            by = []
        shown = {name: column for name, column in table.items() if name not in inputs or name in (x, *y, *by)}
        return plots.plot(shown, x, y, by, ax)

    def _fields(self) -> dict[str, Any]:
        return {"results": self.results, "warnings": self.warnings}


def _rows(answer: Result | None, part: str | None) -> tables.Columns:
    if answer is None:
        return {}
    if part:
        return answer.columns(part) if part in answer._fields() else {}
    values = tables.single_values(answer)
    return tables.beside(values, {} if isinstance(answer, SUMMARISED) else answer.columns())


def _codes(outcome: Outcome) -> list[str]:
    return list(dict.fromkeys(warning.code for warning in outcome.answer.warnings)) if outcome.answer else []


def _variety(column: NDArray[Any]) -> int:
    return len(set(map(str, column)))


def survey_requests(route: Route, over: Any, fixed: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The arguments of each request: the fixed ones, with one combination or row of `over`."""
    rows: Iterable[Mapping[str, Any]] = over.to_dict("records") if hasattr(over, "to_dict") else over
    if isinstance(over, Mapping):
        values = ([each] if isinstance(each, Mapping) else as_list(each) for each in over.values())
        rows = (dict(zip(over, combination, strict=True)) for combination in itertools.product(*values))
    requests = []
    for row in rows:
        request = dict(fixed)
        for name, value in row.items():
            request = _with_value(request, _place(route, name).split("."), value)
        route.check_names(request, list(api.OrbitInput.__annotations__))
        requests.append(request)
    return requests


def _place(route: Route, name: str) -> str:
    """The dotted path of an input. The keys of an orbit and of a mode need none."""
    if "." in name or name in route.arguments:
        return name
    inside = "mode." if "mode" in route.arguments else ""
    if name in api.OrbitInput.__annotations__:
        return f"{inside}orbit.{name}"
    return inside + name if name in api.ModeInput.__annotations__ else name


def _with_value(parent: Any, path: list[str], value: Any) -> dict[str, Any]:
    """A copy of `parent` with the value at that path."""
    own = with_python_names(encode(parent, "orbit")) if isinstance(parent, Record) else dict(parent or {})
    name, *rest = path
    return own | {name: _with_value(own.get(name), rest, value) if rest else value}
