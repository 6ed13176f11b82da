"""The protocol's side of a harvest: which requests to make, and what their errors mean."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from functools import cached_property

from indexing.harvesting.errors import HarvestFailed, TokenExpired, Unavailable
from indexing.harvesting.replies import Reply
from indexing.harvesting.transport import Transport


class Repository:
    def __init__(self, transport: Transport, metadata_prefix: str) -> None:
        self._transport, self._prefix = transport, metadata_prefix

    def pages(self, set_spec: str, since: datetime | None, saved_token: str) -> Iterator[Reply]:
        """The list of what has changed, from its beginning or from where an earlier harvest stopped."""
        page = self._resume(saved_token) if saved_token else self._begin(set_spec, since)
        seen = set()
        while True:
            yield page
            if not page.token:
                return
            if (contents := hash((page.token, *(entry.identifier for entry in page.entries)))) in seen:
                raise HarvestFailed("The server keeps sending the same page of its list.")
            seen.add(contents)
            page = self._list({"resumptionToken": page.token})

    def _begin(self, set_spec: str, since: datetime | None) -> Reply:
        arguments = {
            "metadataPrefix": self._prefix,
            "set": set_spec,
            "from": since and self._datestamp(since),
        }
        return self._list({name: value for name, value in arguments.items() if value})

    def _resume(self, token: str) -> Reply:
        """Servers have many ways to turn down an old token, and none may pass for the end of the list."""
        try:
            page = self._list({"resumptionToken": token})
        except Unavailable:
            raise
        except HarvestFailed as error:
            raise TokenExpired(str(error)) from error
        if not page.entries and not page.token:
            raise TokenExpired("The server has nothing for the resumption token.")
        return page

    def _datestamp(self, since: datetime) -> str:
        """One step earlier, for records that were stamped just before the last harvest but stored after."""
        if self._tells_seconds:
            return f"{since.astimezone(UTC) - timedelta(seconds=1):%Y-%m-%dT%H:%M:%SZ}"
        return f"{since.astimezone(UTC) - timedelta(days=1):%Y-%m-%d}"

    @cached_property
    def _tells_seconds(self) -> bool:
        return "T" in self._transport.get({"verb": "Identify"}).value("granularity")

    def _list(self, arguments: dict[str, str]) -> Reply:
        reply = self._transport.get({"verb": "ListRecords", **arguments})
        code = reply.error_code
        if code == "noRecordsMatch" or (reply.is_list and not code):
            return reply
        if not code:
            raise HarvestFailed("The server’s reply holds neither records nor an error.")
        detail = "".join(filter(str.isprintable, " ".join(reply.value("error").split())))[:300]
        message = f"The server answered {code}" + (f": {detail.rstrip('.')}." if detail else ".")
        if code == "cannotDisseminateFormat":
            message += f" It does not have the metadata prefix “{self._prefix}”."
        raise TokenExpired(message) if code == "badResumptionToken" else HarvestFailed(message)
