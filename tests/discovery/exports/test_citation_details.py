from pathlib import Path

import pytest

from indexing.loading.load import load_files
from tests.catalogue import book
from tests.discovery.pages.pages import Page

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module", autouse=True)
def titles(module_catalogue):
    load_files([Path(__file__).with_name("citations.mrk")], "ils")
    module_catalogue.load(
        book("seuss", "Hop", author="Seuss,$cDr."),
        book("band", "Loud", "110 2# $aThe Voles (Musical group)", author=""),
        book("thesis", "Eels", "502 ## $aThesis (Ph. D.)--Fen College, 1999."),
        book("audio", "Ash", "700 1# $aLund, Greta,$enarrator.", leader="00000nim a2200000 i 4500"),
    )


@pytest.mark.parametrize(
    ("number", "apa", "bibtex"),
    [
        ("seuss", "Dr. Seuss. (n.d.). Hop.", "author = {{Dr. Seuss}}"),
        ("band", "The Voles. (n.d.). Loud.", "author = {{The Voles}}"),
        ("audio", "Ash (G. Lund, Narr.) [Audiobook].", "note = {Narrated by Greta Lund}"),
        ("thesis", "(1999). Eels [Doctoral dissertation, Fen College].", "school = {Fen College}"),
        ("c2", "https://doi.org/10.1000/xyz", "doi = {10.1000/xyz}"),
        ("c3", "[Master’s thesis, University of Leeds]", "@mastersthesis"),
        ("c4", "Hive Press. https://doi.org/10.1000/abc", "publisher = {Hive Press}"),
        ("c6", "Der Prozess", "Johann Wolfgang von"),
    ],
)
def test_what_a_citation_gives(client, number, apa, bibtex):
    assert apa in Page(f"/records/ils/{number}").follow("Cite this edition").texts("main")[0]
    assert bibtex in client.get("/export", {"format": "bibtex", "record": f"ils:{number}"}).text
