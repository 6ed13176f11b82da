"""Names, whichever schema they came from."""

from indexing.description import Name
from indexing.schemas.marc.spec import distinct


def merged(known: Name, again: Name) -> Name:
    """One name from two mentions of it."""
    return Name(
        known.heading,
        distinct(known.roles + again.roles),
        known.personal,
        known.original_script or again.original_script,
        distinct(known.variants + again.variants),
        distinct(known.identifiers + again.identifiers),
    )
