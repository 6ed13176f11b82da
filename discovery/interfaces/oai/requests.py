"""Reads and checks what an OAI-PMH harvester asks for."""

import re
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from django.core import signing
from django.http import QueryDict

Arguments = dict[str, str]
TOKEN = "resumptionToken"


class OaiError(Exception):
    """One of the protocol's error codes, with a message for whoever runs the harvester."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class _Verb(NamedTuple):
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    resumable: bool = False


_LISTING = _Verb(("metadataPrefix",), ("from", "until", "set"), resumable=True)
_VERBS = {
    "Identify": _Verb(),
    "ListMetadataFormats": _Verb(optional=("identifier",)),
    "ListSets": _Verb(resumable=True),
    "GetRecord": _Verb(("identifier", "metadataPrefix")),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_NAME = r"[A-Za-z0-9\-_.!~*'()]+"
_DATESTAMP = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_SYNTAX = {
    "metadataPrefix": _NAME,
    "set": f"{_NAME}(?::{_NAME})*",
    "from": _DATESTAMP,
    "until": _DATESTAMP,
    "identifier": r"(?:[A-Za-z0-9\-_.!~*'();/?:@&=+$,\[\]]|%[0-9A-Fa-f]{2})+",
}


def read_arguments(parameters: QueryDict) -> Arguments:
    verbs = parameters.getlist("verb")
    if len(verbs) != 1 or not (verb := _VERBS.get(verbs[0])):
        raise OaiError("badVerb", f"Give one verb, out of {', '.join(_VERBS)}.")
    required, optional = ((TOKEN,), ()) if verb.resumable and TOKEN in parameters else verb[:2]
    for name, values in parameters.lists():
        if name not in ("verb", *required, *optional):
            raise OaiError("badArgument", f"This request takes no argument “{name[:50]}”.")
        if len(values) > 1:
            raise OaiError("badArgument", f"The argument “{name}” is repeated.")
        if not re.fullmatch(_SYNTAX.get(name, ".+"), values[0]):
            raise OaiError("badArgument", f"The argument “{name}” is not well formed.")
    if missing := [name for name in required if name not in parameters]:
        raise OaiError("badArgument", f"The argument “{missing[0]}” is missing.")
    arguments = {name: values[0] for name, values in parameters.lists()}
    period(arguments)
    return arguments


def period(arguments: Arguments) -> tuple[datetime | None, datetime | None]:
    """The first and last moments that are asked for. `until` takes in the whole of its day or second."""
    start, end = arguments.get("from"), arguments.get("until")
    if start and end and (len(start) != len(end) or start > end):
        raise OaiError("badArgument", "“from” and “until” must be equally precise, and in that order.")
    try:
        first, last = (
            datetime.fromisoformat(each).replace(tzinfo=UTC) if each else None for each in (start, end)
        )
    except ValueError:
        raise OaiError("badArgument", "“from” and “until” must be real dates.") from None
    if end and last:
        last += (timedelta(seconds=1) if "T" in end else timedelta(days=1)) - timedelta.resolution
    return first, last


class Position(NamedTuple):
    """How far a list has got. It is the whole of a resumption token, so tokens never expire."""

    arguments: Arguments
    after: tuple[str, str] | None = None
    """The source and number of the last record sent."""
    sent: int = 0
    began: str = ""
    """The `responseDate` of the list's first part. Tokens of version 0.1.0 have none."""

    def token(self) -> str:
        return _signer().sign_object(self)


def position_of(arguments: Arguments, now: str = "") -> Position:
    if TOKEN not in arguments:
        return Position(arguments, began=now)
    try:
        original, (source, number), sent, *began = _signer().unsign_object(arguments[TOKEN])
    except signing.BadSignature:
        raise OaiError("badResumptionToken", "This catalogue did not issue that token.") from None
    if original["verb"] != arguments["verb"]:
        raise OaiError("badResumptionToken", f"That token is for {original['verb']}.")
    return Position(original, (source, number), sent, began[0] if began else now)


def _signer() -> signing.Signer:
    return signing.Signer(salt="oai-pmh", sep=".")
