"""Reads copies from records that are written a field a line, and from files."""

import os
from itertools import islice
from pathlib import Path

import msgspec
import pytest

from admin_config.profiles import SourceProfile, profile_problems
from admin_config.shipped.presets import PRESETS
from admin_config.snapshot import Snapshot, SourceSettings
from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import RawRecord, parse_marc, read_paths
from indexing.schemas.marc.items import read_copies
from tests.records import marc

CORPUS = Path(os.environ.get("PRESSMARK_CORPUS", ""))
needs_corpus = pytest.mark.skipif(
    not os.environ.get("PRESSMARK_CORPUS"), reason="PRESSMARK_CORPUS is not set"
)


def profile_of(**options):
    profile = msgspec.convert(options, SourceProfile)
    assert profile_problems(profile) == {}
    return profile


def holdings_of(record, profile, linked=False):
    profile = PRESETS[profile].profile if isinstance(profile, str) else profile
    return read_copies(record, ReadingSettings(profile=profile), number="1", linked=linked)


def holdings(profile, *lines, linked=False):
    """`profile` may be the name of a preset."""
    return holdings_of(marc("245 00 $aA title", "300 ## $a200 pages", *lines), profile, linked)


def copies(profile, *lines, linked=False):
    return holdings(profile, *lines, linked=linked).copies


def meaning(preset, copy):
    """What the preset's status map makes of a copy."""
    snapshot = Snapshot(sources={"ils": SourceSettings(name="ils", maps=PRESETS[preset].maps)})
    return snapshot.status("ils", copy.status).value


def records_in(*paths, limit=None):
    raws = (each for each in read_paths(list(paths)) if isinstance(each, RawRecord))
    return [parse_marc(raw.serialisation, raw.data) for raw in islice(raws, limit)]
