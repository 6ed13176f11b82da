"""The kinds of file that records can be downloaded as."""

from collections.abc import Callable
from typing import NamedTuple

from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from discovery.interfaces.exports.bibtex import bibtex
from discovery.interfaces.exports.marc import iso2709, marcxml_collection
from discovery.interfaces.exports.references import reference_to
from discovery.interfaces.exports.ris import ris
from discovery.works.public_records import PublicRecord


class FileKind(NamedTuple):
    label: str
    purpose: StrOrPromise
    extension: str
    content_type: str
    write: Callable[[list[PublicRecord], HttpRequest], bytes]


def _ris(records: list[PublicRecord], request: HttpRequest) -> bytes:
    return "".join(ris(reference_to(each), each.address(request)) for each in records).encode()


def _bibtex(records: list[PublicRecord], request: HttpRequest) -> bytes:
    return bibtex((reference_to(each), each.address(request)) for each in records).encode()


def _marc(records: list[PublicRecord], _request: HttpRequest) -> bytes:
    return b"".join(iso2709(each.marc()) for each in records)


def _marcxml(records: list[PublicRecord], _request: HttpRequest) -> bytes:
    return marcxml_collection(each.marc() for each in records)


FILE_KINDS = {
    "ris": FileKind(
        "RIS",
        _("Zotero, EndNote, Mendeley"),
        "ris",
        "application/x-research-info-systems; charset=utf-8",
        _ris,
    ),
    "bibtex": FileKind("BibTeX", _("LaTeX"), "bib", "application/x-bibtex; charset=utf-8", _bibtex),
    "marc": FileKind("MARC", _("Library systems"), "mrc", "application/marc", _marc),
    "marcxml": FileKind("MARCXML", _("Library systems, as XML"), "xml", "application/marcxml+xml", _marcxml),
}
