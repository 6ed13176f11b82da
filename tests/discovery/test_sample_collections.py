from collections import Counter

from admin_config.snapshot.reading import ReadingSettings
from discovery.sample import write_collections
from indexing.readers import read_paths
from indexing.schemas import describe


def test_the_collections_are_read_without_a_warning(tmp_path):
    write_collections(tmp_path / "new")
    records = [describe(raw.serialisation, raw.data, ReadingSettings()) for raw in read_paths([tmp_path])]

    assert Counter(record.format.code for record in records) == {
        "ArchivalMaterials": 12,
        "Photo": 3,
        "Map": 1,
        "Painting": 1,
        "MuseumObject": 4,
        "LearningMaterial": 4,
    }
    assert not any(record.warnings or record.format.doubts for record in records)
    assert len({record.grouping.key for record in records}) == len(records)
    assert "rebinding" not in repr(records)
