"""Keeps the settings and tokens of a source as it is deleted, and brings them back."""

from typing import Any, cast

from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from admin_config.document import SECTIONS, EntrySection, SettingsError, apply_document
from admin_config.history import recorded_change
from admin_config.models import DeletedSource, PushToken, SettingsChange, Source

source_deleted = Signal()
source_restored = Signal()
"""Each is sent with `deleted`, in the transaction that deletes or restores the source."""


def keep_deleted_source(instance: Source, **_signal: Any) -> None:
    """Keeps what a restore needs. It receives `pre_delete`, and so runs however a source goes."""
    # The records of a restore that the worker has not finished belong to this deletion too.
    unfinished = DeletedSource.objects.filter(name=instance.name, state=DeletedSource.State.RESTORED)
    deleted = unfinished.first() or DeletedSource(name=instance.name)
    deleted.state, deleted.deleted_at = DeletedSource.State.DELETED, timezone.now()
    deleted.settings = cast(EntrySection, SECTIONS["sources"]).dump(instance)
    deleted.tokens = list(instance.push_tokens.values("name", "digest", "created", "last_used"))
    deleted.save()
    deleted.libraries.set(instance.libraries.all())
    source_deleted.send(DeletedSource, deleted=deleted)


def restore_source(pk: int, author: str) -> str:
    """Restores a deleted source, and says so. A new one of that name keeps its own records."""
    with recorded_change(author) as recording:
        deleted = DeletedSource.restorable().filter(pk=pk).first()
        if deleted is None:
            raise SettingsError(_("This source has been restored already, or is no longer kept."))
        recording.summary = _("Source “%s” restored") % deleted.name
        libraries = [library.code for library in deleted.libraries.all()]
        apply_document({"sources": [deleted.settings | {"libraries": libraries}]}, "")
        return bring_back(deleted)


def deleted_by(change: SettingsChange, name: str) -> DeletedSource | None:
    """What reverting the change should restore: its own deletion or, while the name is free, the latest."""
    kept = DeletedSource.restorable().filter(name=name)
    own = kept.filter(deleted_at__lte=change.made)
    if previous := SettingsChange.objects.filter(pk__lt=change.pk).first():
        own = own.filter(deleted_at__gte=previous.made)
    return own.first() or (None if Source.objects.filter(name=name).exists() else kept.first())


def bring_back(deleted: DeletedSource) -> str:
    """Gives a source whose settings are back its tokens, and asks the worker for its records."""
    source = Source.objects.get(name=deleted.name)
    for token in deleted.tokens:
        row = PushToken.objects.get_or_create(digest=token["digest"], defaults={"source": source})[0]
        # Creating a row stamps it with the present time.
        PushToken.objects.filter(pk=row.pk).update(**token)
    deleted.state = DeletedSource.State.RESTORED
    deleted.save(update_fields=["state"])
    source_restored.send(DeletedSource, deleted=deleted)
    return _("“%s” is restored. Its records are being put back in the background.") % deleted.name
