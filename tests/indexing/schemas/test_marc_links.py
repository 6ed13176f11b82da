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
