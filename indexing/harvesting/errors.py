from datetime import datetime


class HarvestFailed(Exception):
    """The message says why. What was fetched before has been loaded, and the next harvest goes on from it."""


class Unavailable(HarvestFailed):
    """The same request may succeed later."""

    def __init__(self, message: str, retry_at: datetime | None = None) -> None:
        super().__init__(message)
        self.retry_at = retry_at


class TokenExpired(HarvestFailed):
    """The list has to be asked for from its beginning."""
