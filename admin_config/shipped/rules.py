"""Ready-made local format rules. They ship switched off, because some overrule the built-in rules.

Where two could match one record, the more specific comes first.
"""

from admin_config.snapshot.reading import RANK_USUAL, LocalRule

_PRINT = ("Book", "Serial", "Journal")
_SUBJECTS = ("650", "655")


def _medium_rule(phrases: tuple[str, ...], code: str, only_formats: tuple[str, ...] = ()) -> LocalRule:
    return LocalRule(
        name=f"245 $h says “{phrases[0]}”",
        tags=("245",),
        subfields="h",
        phrases=phrases,
        format=code,
        only_formats=only_formats,
    )


READY_MADE_RULES: tuple[LocalRule, ...] = (
    LocalRule(
        name="Library of Things, from the genre",
        tags=("655",),
        subfields="a",
        phrases=("library of things",),
        format="LibraryOfThings",
    ),
    LocalRule(
        name="Playaway Bookpack, from the maker",
        tags=("710",),
        subfields="a",
        phrases=("playaway bookpack",),
        format="PlayawayBookpack",
        rank="Playaway",
    ),
    LocalRule(
        name="Yoto music card",
        tags=("538",),
        subfields="a",
        phrases=("for use in yoto player",),
        format="YotoMusic",
        only_formats=("MusicRecording", "MusicCD"),
    ),
    LocalRule(
        name="Yoto story card",
        tags=("538",),
        subfields="a",
        phrases=("for use in yoto player",),
        format="YotoStory",
    ),
    LocalRule(
        name="Large print book club kit",
        tags=("245", "250", "300", *_SUBJECTS),
        subfields="abhkp",
        phrases=("large print", "large type"),
        format="BookClubKitLargePrint",
        only_formats=("BookClubKit",),
    ),
    LocalRule(
        name="PlayStation 2",
        tags=("250", "538", "753"),
        subfields="a",
        phrases=("playstation 2", "playstation2", "ps2"),
        format="PlayStation2",
        only_formats=("PlayStation", "CDROM", "Software", "Electronic"),
    ),
    LocalRule(
        name="Manga, from the genre",
        tags=("655",),
        subfields="a",
        phrases=("manga",),
        format="Manga",
        only_formats=("GraphicNovel", *_PRINT),
    ),
    LocalRule(
        name="Graphic novel, from the form of work",
        tags=("380",),
        subfields="a",
        phrases=("graphic novel",),
        format="GraphicNovel",
        only_formats=_PRINT,
    ),
    LocalRule(
        name="Comic, from the form of work",
        tags=("380",),
        subfields="a",
        phrases=("comic",),
        format="Comic",
        only_formats=("GraphicNovel", *_PRINT),
    ),
    LocalRule(
        name="Pop-up book, from the subjects",
        tags=_SUBJECTS,
        subfields="a",
        phrases=("pop-up book", "pop-ups"),
        format="PopUpBook",
        only_formats=("Book", "BoardBook"),
    ),
    LocalRule(
        name="Adult literacy book, from the subjects",
        tags=_SUBJECTS,
        subfields="a",
        phrases=("readers for new literates",),
        format="AdultLiteracyBook",
        only_formats=("Book",),
    ),
    LocalRule(
        name="Illustrated edition",
        tags=("250",),
        subfields="a",
        phrases=("illustrated edition", "illustrated ed"),
        format="IllustratedEdition",
        only_formats=("Book",),
    ),
    LocalRule(
        name="Audio CD with an accompanying book",
        tags=("300",),
        subfields="e",
        phrases=("book",),
        format="AudioCDWithBook",
        only_formats=("BookWithAudioCD",),
    ),
    LocalRule(
        name="Combo pack, from “Blu-ray + DVD”",
        tags=("250", "300"),
        subfields="a",
        phrases=("blu-ray + dvd", "dvd + blu-ray"),
        format="DVDBlu-rayCombo",
        only_formats=("Blu-ray", "DVD", "VideoDisc"),
    ),
    LocalRule(
        name="Combo pack, from a Blu-ray’s accompanying DVD",
        tags=("300",),
        subfields="e",
        phrases=("dvd",),
        format="DVDBlu-rayCombo",
        only_formats=("Blu-ray",),
    ),
    LocalRule(
        name="Kit, from the extent",
        tags=("300",),
        subfields="a",
        phrases=("kit",),
        format="Kit",
        rank=RANK_USUAL,
    ),
    LocalRule(
        name="Text on a disc, with no book",
        tags=("300",),
        subfields="a",
        phrases=("cd-rom", "dvd-rom", "computer disc", "computer disk", "optical disc", "optical disk"),
        format="CDROM",
        only_formats=("BookWithCDROM",),
    ),
    LocalRule(
        name="Atlas, from the extent",
        tags=("300",),
        subfields="a",
        phrases=("atlas", "atlases"),
        format="Atlas",
        only_formats=("Map", "Book"),
    ),
    _medium_rule(("ebook", "e-book"), "eBook"),
    _medium_rule(("eaudio", "e-audio", "eaudiobook", "e-audiobook"), "eAudiobook"),
    _medium_rule(("emusic", "e-music"), "eMusic"),
    _medium_rule(("evideo", "e-video"), "eVideo"),
    _medium_rule(("ejournal", "e-journal"), "eMagazine"),
    _medium_rule(("periodical",), "Journal", only_formats=("Book", "Serial")),
)
READY_MADE_POSITIONS = {rule.name: 100 + 10 * index for index, rule in enumerate(READY_MADE_RULES)}
"""Each one's place in the order: after librarians' own rules, with room between."""
