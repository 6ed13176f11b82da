import tomllib
from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import pairwise

import msgspec
import pytest
from stdnum import isbn

from admin_config.files.settings_file import import_settings
from admin_config.models import Library, Location, Source
from admin_config.profiles import SourceProfile
from admin_config.snapshot.reading import ReadingSettings
from discovery.sample import SETTINGS_FILE, write_sample
from discovery.sample.catalogue import read_titles
from indexing.readers import Serialisation
from indexing.records.description import CopyKind
from indexing.schemas import describe

TODAY = date(2026, 3, 1)
SETTINGS = tomllib.loads(SETTINGS_FILE.read_text(encoding="utf-8"))
[SOURCE] = SETTINGS["sources"]
INTENDED_FORMATS = {
    "book": "Book",
    "picture book": "Book",
    "reference": "Book",
    "large print": "LargePrint",
    "braille": "Braille",
    "board book": "BoardBook",
    "graphic novel": "GraphicNovel",
    "book club kit": "BookClubKit",
    "kit": "Kit",
    "magazine": "Journal",
    "newspaper": "Newspaper",
    "map": "Map",
    "score": "MusicalScore",
    "audiobook": "SoundDisc",
    "cd": "MusicCD",
    "vinyl": "Phonograph",
    "dvd": "DVD",
    "blu-ray": "Blu-ray",
    "switch": "NintendoSwitch",
    "ps5": "PlayStation5",
    "ebook": "eBook",
    "eaudio": "eAudiobook",
    "evideo": "eVideo",
    "emagazine": "eMagazine",
}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    """Each title and edition, with what is read back from its record."""
    path = tmp_path_factory.mktemp("sample") / "sample.mrc"
    write_sample(path, TODAY)
    options = {key: value for key, value in SOURCE.items() if key in SourceProfile.__struct_fields__}
    settings = ReadingSettings(source="sample", profile=msgspec.convert(options, SourceProfile))
    records = [data + b"\x1d" for data in path.read_bytes().split(b"\x1d")[:-1]]
    editions = [(title, edition) for title in read_titles() for edition in title.editions]
    return [
        (title, edition, describe(Serialisation.ISO2709, data, settings))
        for (title, edition), data in zip(editions, records, strict=True)
    ]


@pytest.fixture(scope="module")
def copies_by_work(sample):
    works = defaultdict(list)
    for _, _, record in sample:
        works[record.grouping.key] += record.copies
    return list(works.values())


def test_one_day_always_gives_the_same_file(tmp_path):
    for name, day in (("first", TODAY), ("again", TODAY), ("later", TODAY + timedelta(1))):
        write_sample(tmp_path / name, day)
    first, again, later = ((tmp_path / name).read_bytes() for name in ("first", "again", "later"))
    assert first == again != later


@pytest.mark.django_db
def test_the_settings_file_imports():
    import_settings(SETTINGS_FILE.read_bytes(), SETTINGS_FILE.name)
    assert (Library.objects.count(), Location.objects.count()) == (3, 7)
    assert Source.objects.get(name="sample").read_profile().orders.tag == "960"


def test_records_are_read_without_warnings(sample):
    assert [(record.title, record.warnings) for _, _, record in sample if record.warnings] == []


def test_each_record_gets_its_intended_format(sample):
    wrong = [
        (record.title, edition.form, record.format.code)
        for _, edition, record in sample
        if not edition.miscoded
        and {record.format.code, *(copy.format for copy in record.copies)} != {INTENDED_FORMATS[edition.form]}
    ]
    assert wrong == []


def test_only_the_miscatalogued_records_need_review(sample):
    doubted = [record.title for _, _, record in sample if record.format.doubts]
    assert doubted == [record.title for _, edition, record in sample if edition.miscoded]
    assert len(doubted) >= 5


def test_the_editions_of_a_title_are_one_work_and_no_two_titles_are(sample):
    pairs = {(title.summary, record.grouping.key) for title, _, record in sample}
    assert [each for each, count in Counter(summary for summary, _ in pairs).items() if count > 1] == []
    assert len({key for _, key in pairs}) == len(pairs)


def test_numbers_barcodes_and_isbns_are_sound(sample):
    records = [record for _, _, record in sample]
    barcodes = [copy.barcode for record in records for copy in record.copies if copy.barcode]
    isbns = [each.value for record in records for each in record.identifiers]
    for values in ([record.number for record in records], barcodes, isbns):
        assert len(set(values)) == len(values) > 0
    assert all(map(isbn.is_valid, isbns))


def test_links_lead_to_the_reserved_domain_only(sample):
    links = [link.url for _, _, record in sample for link in record.links]
    assert links
    assert all(url.startswith("https://example.org/") for url in links)


def test_some_works_are_only_on_order_and_some_also_have_copies(copies_by_work):
    kinds = {frozenset(copy.kind for copy in copies) for copies in copies_by_work}
    assert kinds == {
        frozenset(each) for each in ([CopyKind.ITEM], [CopyKind.ORDER], [CopyKind.ITEM, CopyKind.ORDER])
    }


def test_loans_are_due_after_today(copies_by_work):
    loans = [copy for copies in copies_by_work for copy in copies if copy.on_loan]
    assert loans
    assert all(copy.added <= TODAY < copy.due for copy in loans)


def test_each_step_of_added_in_the_last_brings_more_works(copies_by_work):
    dates = [[copy.added for copy in copies if copy.added] for copies in copies_by_work]
    ages = [(TODAY - min(each)).days for each in dates if each]
    counts = [sum(age <= limit for age in ages) for limit in (1, 7, 30, 60, 90, 180, 365)]
    assert min(ages) == 0
    assert all(fewer < more for fewer, more in pairwise([0, *counts, len(ages)]))


def test_every_form_branch_and_code_is_in_use_and_has_a_label(sample):
    copies = [copy for _, _, record in sample for copy in record.copies if copy.kind is CopyKind.ITEM]
    assert {edition.form for _, edition, _ in sample} == INTENDED_FORMATS.keys()
    assert {f"{copy.location[:2]}*" for copy in copies if copy.physical} == {
        pattern for location in SETTINGS["locations"] for pattern in location["item_locations"]
    }
    for kind in ("status", "collection", "item_type"):
        assert {getattr(copy, kind) for copy in copies} - {""} == SOURCE["maps"][kind].keys()


@pytest.mark.parametrize(
    "name",
    ["subjects", "genres", "places", "eras", "series", "languages", "contents", "audience", "class_numbers"],
)
def test_descriptions_vary(sample, name):
    assert len({value for _, _, record in sample if (value := getattr(record, name))}) >= 3


def test_a_title_in_another_script_keeps_both_spellings(sample):
    [record] = [record for _, _, record in sample if record.title == "Master i Margarita"]
    assert record.original_script_title == "Мастер и Маргарита"
    assert record.author.original_script == "Булгаков, Михаил"
