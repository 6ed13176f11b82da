import pytest

from indexing.records.description import Link
from indexing.schemas.marc.links import UNSAFE_LINK
from tests.indexing.schemas.described import causes, described

URL = "https://example.org/salt"


def is_online(*lines):
    return any(copy.online for copy in described("245 10 $aSalt", *lines).copies)


@pytest.mark.parametrize(
    "link",
    [
        f"40 $u{URL}",
        f"41 $u{URL}",
        f"4  $u{URL}$zRead online",
        f"40 $u{URL}$zFull text, with table of contents",
    ],
)
def test_a_link_to_the_thing_itself_makes_it_online(link):
    assert is_online(f"856 {link}")


@pytest.mark.parametrize(
    "link",
    [
        f"42 $u{URL}",
        f"41 $3Table of contents only$u{URL}",
        f"40 $3Cover image$u{URL}",
        f"4  $3Publisher description$u{URL}",
        f"4  $zSample text$u{URL}",
        "41 $uhttps://example.org/catdir/toc/1.html",
        "   $3(paper)$uhttps://example.org/fdlpdir/locate.jsp?ItemNumber=1",
        "40 $zAsk at the desk",
    ],
)
def test_other_links_do_not(link):
    assert not is_online(f"856 {link}")


@pytest.mark.parametrize("address", ["javascript:void(0)", "data:text/plain,a", "shelf 4"])
def test_only_web_addresses_are_linked(address):
    found = described("245 10 $aSalt", f"856 40 $u{address}")
    assert (found.links, causes(found)) == ((), [UNSAFE_LINK])


def test_the_former_address_behind_a_permanent_link_is_shown_only_when_alone():
    former = "856 4  $zAddress at time of PURL creation$uhttps://example.org/old"
    assert described(f"856 40 $u{URL}$yRead it.", former).links == (Link(URL, "Read it", True),)
    assert is_online(former)


@pytest.mark.parametrize(
    ("kind", "line", "online"),
    [
        ("am", "856 43 $uhttps://example.org/1.pdf$3Chapter 1", False),
        ("am", "856 44 $uhttps://example.org/1.pdf", False),
        ("am", "856 40 $uhttps://example.org/123.JPG?size=2", False),
        ("gm", "856 4# $uhttps://example.org/123$qimage/png", False),
        ("am", "856 41 $uhttps://example.org/broadside.jpg$zDigitized copy", True),
        ("km", "856 40 $uhttps://example.org/harbour.jpg", True),
    ],
)
def test_covers_and_chapters_are_not_the_thing_itself(kind, line, online):
    assert [copy.online for copy in described(line, kind=kind).copies] == [online]


@pytest.mark.parametrize(
    ("subfields", "addresses"),
    [
        ("$ghttps://doi.org/10.1/x$hhttps://dead.example.org/", ["https://doi.org/10.1/x"]),
        ("$gdoi:10.1/x", ["https://doi.org/10.1/x"]),
        ("$ghttps://doi.org/10.1/x$uhttps://example.org/x", ["https://example.org/x"]),
        ("$gfile9.txt", []),
    ],
)
def test_a_persistent_identifier_stands_in_for_the_address(subfields, addresses):
    assert [link.url for link in described(f"856 40 {subfields}").links] == addresses


@pytest.mark.parametrize(
    ("terms", "others", "free"),
    [
        ("$l(star)Unrestricted online access", [], True),
        ("$lhttp://purl.org/coar/access_right/c_abf2", [], True),
        ("$l(star)Online access with authorization$rCC BY 4.0", [], False),
        ("$rCC BY 4.0", [], True),
        ("", ["856 42 $uhttps://example.org/review$70"], False),
        ("", ["506 0# $3Table of contents$aOpen", "506 1# $aLicensed users only"], False),
        ("", ["506 0# $3Online version:$aOpen", "506 1# $3Print copy$aClosed"], True),
        ("$3Volume 1", ["506 0# $3Volume 1$aOpen"], True),
    ],
)
def test_terms_of_access(terms, others, free):
    assert described(f"856 40 $uhttps://example.org/x{terms}", *others).free_online is free
