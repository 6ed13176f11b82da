"""Tokens with which a library system may push changes to one source."""

import hashlib
import secrets
from datetime import timedelta

from django.utils import timezone

from admin_config.models import PushToken, Source

_USE_NOTED_EVERY = timedelta(minutes=1)


def issue_token(source: str, name: str) -> str:
    """Makes a token and returns it. Only its digest is kept, so it cannot be shown again."""
    text = f"pm_{secrets.token_urlsafe(32)}"
    PushToken.objects.create(source=Source.objects.get(name=source), name=name, digest=_digest(text))
    return text


def bearer_token(authorization: str) -> str | None:
    """The token in an Authorization header, or None if that has another scheme."""
    scheme, _space, token = authorization.strip().partition(" ")
    return token.strip() if scheme.lower() == "bearer" else None


def source_of_token(text: str) -> str | None:
    """The name of the source that the token is for, or None if it is unknown or revoked."""
    token = PushToken.objects.filter(digest=_digest(text)).select_related("source").first()
    if token is None:
        return None
    now = timezone.now()
    if token.last_used is None or now - token.last_used > _USE_NOTED_EVERY:
        PushToken.objects.filter(pk=token.pk).update(last_used=now)
    return token.source.name


def _digest(text: str) -> str:
    # A token has 256 random bits, so a slow, salted hash would add nothing.
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
