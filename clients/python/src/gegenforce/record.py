"""The base of every object in an answer."""

from typing import Any, ClassVar

import numpy as np

# Longer arrays are shown by their length.
SHOWN_VALUES = 3


class Record:
    """A dataclass of the API, whose repr stays short however long its arrays are."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    def _fields(self) -> dict[str, Any]:
        """The fields that the service sent."""
        fields = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return {name: value for name, value in fields.items() if value is not None}

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={_brief(name, value)}" for name, value in self._fields().items())
        return f"{type(self).__name__}({fields})"


def _brief(name: str, value: Any) -> str:
    if name == "warnings":
        return repr([warning.code for warning in value])
    if isinstance(value, Record):
        compound = sum(not np.isscalar(inner) for inner in value._fields().values())
        return f"<{', '.join(value._fields())}>" if compound > 1 else repr(value)
    if isinstance(value, np.ndarray) and value.size <= SHOWN_VALUES:
        return f"[{', '.join(f'{item:.6g}' for item in value.flat)}]"
    if isinstance(value, np.ndarray | list):
        is_long = len(value) > SHOWN_VALUES or any(isinstance(item, Record) for item in value)
        return f"<list of {len(value)}>" if is_long else repr(value)
    return repr(value)
