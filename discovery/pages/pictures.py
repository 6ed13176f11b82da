"""The pictures of objects and images, and what stands in for them."""

from collections.abc import Iterable

from admin_config.snapshot import Snapshot
from discovery.pages.covers import Cover, icon_cover
from discovery.search.hits import Hit
from indexing.models import Record
from indexing.records.description import Description


def thumbnail_address(snapshot: Snapshot, descriptions: Iterable[Description]) -> str:
    """The address of the first thumbnail, if a librarian allows them. Pages load pictures only over https."""
    for description in descriptions if snapshot.show_record_images else ():
        scheme, _, rest = description.thumbnail.partition("://")
        if scheme.lower() in ("http", "https"):
            return f"https://{rest}"
    return ""


def pictures_of(hits: list[Hit], snapshot: Snapshot) -> list[Cover]:
    descriptions: dict[str, list[Description]] = {hit.id: [] for hit in hits}
    if snapshot.show_record_images:
        shown = {record for hit in hits for record in hit.records}
        for record in Record.objects.filter(work__in=descriptions, deleted=False).order_by("pk"):
            if f"{record.source}:{record.number}" in shown:
                descriptions[record.work].append(record.own_description())
    return [
        icon_cover(
            hit.summary.title,
            hit.formats[0].icon if hit.formats else "image",
            thumbnail_address(snapshot, descriptions[hit.id]),
        )
        for hit in hits
    ]
