"""What the client raises and warns with."""


class GegenforceError(Exception):
    """A call failed. `code` is stable, and `field` is the request field at fault, if one is."""

    def __init__(self, detail: str, code: str = "", field: str | None = None, status: int | None = None):
        super().__init__(detail)
        self.detail = detail
        self.code = code
        self.field = field
        self.status = status


class Refusal(GegenforceError, ValueError):
    """The request is invalid, unphysical or past a limit. The message says what to change."""


class ServiceError(GegenforceError):
    """The service could not be reached, stayed busy, or failed."""


class GegenforceWarning(UserWarning):
    """Something to know before trusting an answer. The message starts with a stable code."""
