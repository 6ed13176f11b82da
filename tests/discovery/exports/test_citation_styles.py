from datetime import date

import pytest

from admin_config.snapshot import Snapshot
from discovery.interfaces.exports.bibtex import bibtex
from discovery.interfaces.exports.citations import STYLES, headline
from discovery.interfaces.exports.references import reference_to
from discovery.interfaces.exports.ris import ris
from discovery.works.public_records import PublicRecord
from indexing.documents.work import Edition
from indexing.schemas import describe_marc
from tests.catalogue import DVD_LEADER
from tests.discovery.pages.pages import macros
from tests.records import marc

IMPRINT = "260 ## $aLeeds :$bHive Press,$c1999."
TWO_AUTHORS = marc(
    "100 1# $aOkafor, Ada B.$q(Ada Bisi),$d1950-",
    "245 14 $aThe life of bees :$ba history /$cAda Okafor and Jean-Paul Roy ; translated by Mia Lund ; "
    "pictures by Tom Ash.",
    "250 ## $aSecond edition.",
    IMPRINT,
    "700 1# $aRoy, Jean-Paul.",
    "700 1# $aLund, Mia.",
    "700 1# $aAsh, Tom.",
)
EDITED = marc(
    "245 00 $aWhy swarm?",
    "250 ## $a1st ed.",
    IMPRINT,
    *(f"700 1# $a{name},$eeditor." for name in ("Ash, Tom", "Lund, Mia", "Roy, Jo")),
)
ANONYMOUS = marc("245 00 $aBees & <wasps>", "260 ## $a[S.l.] :$b[s.n.]")
FILM = marc("245 00 $aThe hive", IMPRINT, "700 1# $aLund, Mia,$efilm director.", leader=DVD_LEADER)
ARTICLE = marc(
    "100 1# $aKing, Martin,$cJr.",
    "245 10 $aOn drones",
    "260 ## $c2001.",
    "773 0# $tBee world",
    "856 40 $uhttps://example.org/drones",
    leader="00000nab a2200000 i 4500",
)


def cited(style, work):
    return macros("citations").citation(STYLES[style].cite(work))


def reference(record):
    snapshot = Snapshot()
    description = describe_marc(record, snapshot.reading_settings("ils"))
    return reference_to(PublicRecord(None, Edition("ils", "b1", date(2020, 1, 1), description), snapshot))


@pytest.mark.parametrize(
    ("record", "style", "expected"),
    [
        (
            TWO_AUTHORS,
            "apa",
            "Okafor, A. B., &amp; Roy, J.-P. (1999). <i>The life of bees: A history</i> "
            "(M. Lund, Trans.; 2nd ed.). Hive Press.",
        ),
        (
            TWO_AUTHORS,
            "mla",
            "Okafor, Ada B., and Jean-Paul Roy. <i>The Life of Bees: A History</i>. "
            "Translated by Mia Lund, 2nd ed., Hive Press, 1999.",
        ),
        (
            TWO_AUTHORS,
            "chicago",
            "Okafor, Ada B., and Jean-Paul Roy. <i>The Life of Bees: A History</i>. "
            "Translated by Mia Lund. 2nd ed. Hive Press, 1999.",
        ),
        (EDITED, "apa", "Ash, T., Lund, M., &amp; Roy, J. (Eds.). (1999). <i>Why swarm?</i> Hive Press."),
        (EDITED, "mla", "Ash, Tom, et al., editors. <i>Why Swarm?</i> Hive Press, 1999."),
        (EDITED, "chicago", "Ash, Tom, Mia Lund, and Jo Roy, eds. <i>Why Swarm?</i> Hive Press, 1999."),
        (ANONYMOUS, "apa", "<i>Bees &amp; &lt;wasps&gt;</i>. (n.d.)."),
        (ANONYMOUS, "mla", "<i>Bees &amp; &lt;Wasps&gt;</i>."),
        (FILM, "apa", "Lund, M. (Director). (1999). <i>The hive</i> [Film]. Hive Press."),
        (FILM, "mla", "<i>The Hive</i>. Directed by Mia Lund, Hive Press, 1999."),
        (ARTICLE, "apa", "King, M., Jr. (2001). On drones. <i>Bee World</i>. https://example.org/drones"),
        (
            ARTICLE,
            "mla",
            "King, Martin, Jr. “On Drones.” <i>Bee World</i>, 2001, https://example.org/drones.",
        ),
    ],
)
def test_citations(record, style, expected):
    assert cited(style, reference(record)) == expected


def test_headline_case_spares_minor_words_and_given_capitals():
    assert headline("of mice and the iPhone: a user's guide to what it is for") == (
        "Of Mice and the iPhone: A User's Guide to What It Is For"
    )


def test_a_title_in_another_language_keeps_its_case():
    spanish = marc("041 0# $aspa", "245 00 $aCien años de soledad")
    assert cited("mla", reference(spanish)) == "<i>Cien años de soledad</i>."


def test_catalogue_punctuation_and_distributors_are_left_out():
    record = marc("245 00 $aWhy? :$bna\u0332mes", "260 ## $bHive Press :$bfor sale by Wasp Books,$c1999.")
    assert cited("mla", reference(record)) == "<i>Why? Na\u0332mes</i>. Hive Press, 1999."


def test_ris():
    assert ris(reference(TWO_AUTHORS), "https://example.org/b1").split("\r\n") == [
        "TY  - BOOK",
        "TI  - The life of bees: a history",
        "AU  - Okafor, Ada B.",
        "AU  - Roy, Jean-Paul",
        "A4  - Lund, Mia",
        "ET  - 2nd ed.",
        "CY  - Leeds",
        "PB  - Hive Press",
        "PY  - 1999",
        "UR  - https://example.org/b1",
        "ER  - ",
        "",
        "",
    ]


def test_bibtex_escapes_its_syntax_and_never_repeats_a_key():
    odd = reference(marc("110 2# $aBee and Wasp Society", "245 10 $aHoney} 100% \\input in Wales", IMPRINT))
    first, second = bibtex([(odd, "https://example.org/b1")] * 2).split("\n\n")
    assert first.splitlines() == [
        "@book{bee1999honey,",
        "  author = {{Bee and Wasp Society}},",
        r"  title = {Honey\textbraceright{} 100\% \textbackslash{}input in {Wales}},",
        "  address = {Leeds},",
        "  publisher = {Hive Press},",
        "  year = {1999},",
        "  url = {https://example.org/b1},",
        "}",
    ]
    assert second.startswith("@book{bee1999honey-2,")


def article_at(place):
    lines = ("245 10 $aOn drones", "260 ## $c2001.", f"773 0# $tBee world$g{place}")
    return reference(marc(*lines, leader="00000nab a2200000 i 4500"))


@pytest.mark.parametrize(
    ("place", "style", "ending"),
    [
        ("Vol. 24, no. 9, p. 235-48", "apa", ", <i>24</i>(9), 235–248."),
        ("Vol. 24, no. 9, p. 235-48", "mla", ", vol. 24, no. 9, 2001, pp. 235–248."),
        ("Vol. 24, no. 9, p. 235-48", "chicago", " 24, no. 9 (2001): 235–248."),
        ("No. 9, p. 7", "apa", ", 9, 7."),
        ("No. 9, p. 7", "mla", ", no. 9, 2001, p. 7."),
        ("No. 9, p. 7", "chicago", ", no. 9 (2001): 7."),
        ("p. 98-102", "chicago", ", 2001, 98–102."),
    ],
)
def test_an_article_is_cited_with_its_place_in_the_journal(place, style, ending):
    assert cited(style, article_at(place)).endswith(f"<i>Bee World</i>{ending}")


def test_reference_managers_get_volume_issue_and_pages():
    article = article_at("Vol. 24, no. 9, p. 235-48")
    assert "VL  - 24\r\nIS  - 9\r\nSP  - 235\r\nEP  - 248\r\n" in ris(article, "")
    assert "volume = {24},\n  number = {9},\n  pages = {235--248},\n" in bibtex([(article, "")])
