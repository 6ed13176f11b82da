"""A few titles that between them fill every part of the patron pages."""

from tests.catalogue import book, dvd, item, large_print

BEES = "650 #0 $aBees$xBehavior."


def garden_titles():
    return [
        book(
            "b1",
            "The garden hive",
            "264 #1 $aLeeds :$bWren Press,$c2019.",
            "020 ## $a9780306406157",
            "490 1# $aSmallholdings ;$v2",
            "505 0# $aSpring -- Summer.",
            "520 ## $aA year with two colonies.",
            BEES,
            item("sq", days_old=3, call_number="638.1 OKA"),
            item("nm", days_old=3, call_number="638.1 OKA"),
            item("nm", status="x", days_old=3, call_number="638.1 OKA"),
        ),
        large_print("b2", "The garden hive", BEES, item("nh", days_old=2, call_number="LP 638.1")),
        book("b3", "A garden of swarms", "264 #1 $c2026.", BEES, item("nm", status="q")),
        book(
            "b4",
            "Garden soil",
            "264 #1 $c1984.",
            "490 1# $aSmallholdings ;$v1",
            "650 #0 $aSoils.",
            "655 #7 $aHandbooks.",
            "856 40 $uhttps://example.org/soil",
            item("nm", days_old=400, call_number="631.4 OKA"),
        ),
        dvd("b5", "Garden birds", "264 #1 $c2001.", "650 #0 $aBirds.", item("sq", days_old=5)),
    ]
