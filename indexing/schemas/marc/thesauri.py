"""The language of a subject heading, which follows from its thesaurus."""

from indexing.records.marc import Field

# By the second indicator: LCSH, LC's children's headings, MeSH, NAL, Canadian headings, and RVM.
_BY_INDICATOR = {**dict.fromkeys("01235", "eng"), "6": "fre"}
_SOURCES = {
    "eng": "lcsh lcshac lcgft fast bisacsh sears gsafd aat homoit mesh ericd olacvggt lctgm rbgenr cyac",
    "fre": "ram rvm rvmgf rasuqam rameau fmesh rero",
    "spa": "bidex embne qlsp abne renib lemb tgfbne armarc embucm",
    "ger": "gnd gnd-content gnd-carrier swd rswk stw idszbz idsbb",
    "dut": "gtt gtlm nbc nbdbt",
    "swe": "sao saogf barn barngf kao allars bella",
    "fin": "ysa kaunokki musa",
    "nor": "noubomn noubojur humord tekord bokbas ntsf",
    "cze": "czenas czmesh",
    "ita": "sbiao nsbncf",
    "cat": "lemac thub cantic",
    "pol": "dbn jhpk jhpb",
    "jpn": "ndlsh bsh",
    "chi": "cct lcstt csht",
}
_BY_SOURCE = {source: language for language, sources in _SOURCES.items() for source in sources.split()}


def language_of(field: Field) -> str:
    """The MARC code of a 6XX field's language. Empty if there is no telling."""
    if field.tag == "653":
        return ""
    if field.indicators[1] != "7":
        return _BY_INDICATOR.get(field.indicators[1], "")
    source, _, language = field.first("2").strip(" .").lower().partition("/")
    return language if len(language) == 3 and language.isalpha() else _BY_SOURCE.get(source, "")
