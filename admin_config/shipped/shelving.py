"""The codes and call number prefixes that public libraries commonly use for an audience, and for fiction."""

from admin_config.snapshot.codes import MapKind


def _by_code(**codes: str) -> dict[str, str]:
    return {code: value for value, listed in codes.items() for code in listed.split(", ")}


SHIPPED_MAPS = {
    MapKind.AUDIENCE: _by_code(
        children="J, JUV, JUVENILE, JF, JFIC, JNF, JB, JBIO, JE, JP, JR, JREF, JGN, JDVD, JCD, JAC, AVJ, "
        "E, EASY, CHILD, CHILDREN, CHILDRENS, KIDS, PIC, PICTURE BOOK, PICTURE BOOKS, BOARD BOOK, "
        "BOARD BOOKS, EARLY READER, EARLY READERS, TWEEN",
        teens="YA, YAF, YAFIC, YANF, YAGN, YAC, TEEN, TEENS, YOUNG ADULT, YOUNG ADULTS",
        adults="ADULT, ADULTS, AF, AFIC, ANF, EASY LISTENING",
    ),
    MapKind.FICTION: _by_code(
        fiction="F, FIC, FICTION, AF, AFIC, JF, JFIC, YAF, YAFIC, MYS, MYSTERY, SF, WES, WESTERN, ROMANCE",
        nonfiction="NF, NFIC, N FIC, NONFIC, NON FIC, NONFICTION, NON FICTION, ANF, JNF, YANF, BIO, "
        "BIOGRAPHY, JB, JBIO",
    ),
}
