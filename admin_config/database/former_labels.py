"""What facet values used to be called, so that old links go on working. The history remembers it."""

from collections import defaultdict
from typing import NamedTuple

from admin_config.models import SettingsChange
from admin_config.shipped.formats import FORMATS
from admin_config.snapshot import MapKind


class Labelled(NamedTuple):
    """A code that had a label."""

    source: str
    """Empty where the label held for every source."""
    code: str
    """It is "*" for all the codes that a map does not name."""


FormerLabels = dict[tuple[str, str], list[Labelled]]
"""By kind of map, and label."""


def read_former_labels() -> FormerLabels:
    """Reads the whole history, so ask only about a value that nothing has at present."""
    former: FormerLabels = defaultdict(list)
    for shipped in FORMATS:
        former[MapKind.FORMAT, shipped.label].append(Labelled("", shipped.code))
    for differences in SettingsChange.objects.values_list("differences", flat=True).iterator(chunk_size=20):
        for path, before, _after in differences:
            match path, before:
                case ["formats", code, "label"], str():
                    former[MapKind.FORMAT, before].append(Labelled("", code))
                case ["maps", kind, code], str():
                    former[kind, before].append(Labelled("", code))
                case ["sources", source, "maps", kind, code], str():
                    former[kind, before].append(Labelled(source, code))
    return dict(former)
