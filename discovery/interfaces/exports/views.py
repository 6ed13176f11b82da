"""Citing a work, downloading records, and the reading list.

The list lives in the patron's browser, which names its works in each request. Those requests change nothing,
and may be posted only because a long list does not fit in an address.
"""

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from discovery.browse.works import hits_by_id
from discovery.interfaces.exports.citations import STYLES
from discovery.interfaces.exports.files import FILE_KINDS
from discovery.interfaces.exports.references import reference_to
from discovery.search.hits import wherever_shown
from discovery.search.state import BadSearch
from discovery.web.context import scope_of
from discovery.web.policy import COSTLY, route
from discovery.web.site import site_of
from discovery.works.public_records import PublicRecord, editions_of, present_ids, records_by_id
from indexing.text.folding import filing_key

MOST_TITLES = 200
"""static/exports/saved.js holds a list to the same length."""

_LONGEST_ADDRESS = 2000
_MOST_EDITIONS_OFFERED = 100

_get_or_post = require_http_methods(["GET", "HEAD", "POST"])


@require_safe
def cite(request: HttpRequest, work_id: str) -> HttpResponse:
    scope = scope_of(request)
    work_id = present_ids([work_id]).get(work_id, "")
    if not (editions := editions_of([work_id], scope).get(work_id)):
        raise Http404
    record = next((each for each in editions if each.edition.id == request.GET.get("record")), editions[0])
    reference = reference_to(record)
    offered = [
        each for place, each in enumerate(editions) if place < _MOST_EDITIONS_OFFERED or each is record
    ]
    context = {
        "work_id": work_id,
        "record": record,
        "editions": [(each.edition.id, _edition_in_words(each)) for each in offered],
        "citations": [(name, style.label, [style.cite(reference)]) for name, style in STYLES.items()],
        "file_kinds": FILE_KINDS,
    }
    return render(request, "exports/cite.html", context)


@route(cost=COSTLY)
@csrf_exempt
@_get_or_post
def download(request: HttpRequest) -> HttpResponse:
    if not (kind := FILE_KINDS.get(_parameters(request).get("format", ""))):
        raise BadSearch(_("“format” must be one of: %s.") % ", ".join(FILE_KINDS))
    records = _selected_records(request)
    name = slugify(records[0].description.title)[:60] if len(records) == 1 else ""
    response = HttpResponse(kind.write(records, request), content_type=kind.content_type)
    filename = f"{name or 'titles'}.{kind.extension}"
    response["Content-Disposition"] = content_disposition_header(True, filename) or "attachment"
    return response


@route(cost=COSTLY)
@csrf_exempt
@_get_or_post
def bibliography(request: HttpRequest) -> HttpResponse:
    records = _selected_records(request)
    references = list(map(reference_to, records))
    citations = [
        (name, style.label, sorted(map(style.cite, references), key=_filed_under))
        for name, style in STYLES.items()
    ]
    # The list was posted, so the page needs an address of its own to come back to in another language.
    query = [*site_of(request).blank.parameters(), *(("record", each.edition.id) for each in records)]
    here = reverse("exports:bibliography", query=query)
    if len(here) > _LONGEST_ADDRESS:
        here = reverse("exports:list") + site_of(request).query
    return render(request, "exports/bibliography.html", {"citations": citations, "here": here})


@require_safe
def reading_list(request: HttpRequest) -> HttpResponse:
    """The patron's own list or, with works in the address, one that someone has shared."""
    if "work" not in request.GET and (site := site_of(request)).visit:
        return redirect(reverse("account:lists") + site.query)
    shared = _listed(request) if "work" in request.GET else {}
    return render(request, "exports/list.html", shared | {"is_shared": bool(shared)})


@csrf_exempt
@_get_or_post
def listed_works(request: HttpRequest) -> HttpResponse:
    return render(request, "exports/listed_works.html", _listed(request) | {"is_shared": False})


def _listed(request: HttpRequest) -> dict[str, object]:
    scope, present = scope_of(request), present_ids(_ids(request, "work"))
    hits = hits_by_id(scope, present.values())
    rows = [(saved, wherever_shown(hits.get(work_id), scope)) for saved, work_id in present.items()]
    selection = [("work", hit.id) for _saved, hit in rows if hit]
    selection += [("edition", each) for each in _ids(request, "edition")] if selection else []
    return {
        "rows": rows,
        "file_kinds": FILE_KINDS,
        "selection": selection,
        "shared_address": reverse("exports:list", query=[*site_of(request).blank.parameters(), *selection]),
    }


def _selected_records(request: HttpRequest) -> list[PublicRecord]:
    scope = scope_of(request)
    work_ids, record_ids = _ids(request, "work"), _ids(request, "record")
    if not work_ids and not record_ids:
        raise BadSearch(_("Name at least one “work” or “record”."))
    works = editions_of(present_ids(work_ids).values(), scope)
    saved = set(_ids(request, "edition"))
    records = [min(editions, key=lambda each: each.edition.id not in saved) for editions in works.values()]
    records += records_by_id(record_ids, scope.snapshot)
    if not records:
        raise Http404
    return records


def _ids(request: HttpRequest, name: str) -> list[str]:
    ids = list(dict.fromkeys(_parameters(request).getlist(name)))
    if len(ids) > MOST_TITLES:
        raise BadSearch(_("A list can have at most %d titles.") % MOST_TITLES)
    return ids


def _parameters(request: HttpRequest) -> QueryDict:
    return request.POST if request.method == "POST" else request.GET


def _edition_in_words(record: PublicRecord) -> str:
    about = record.description
    year = about.years.display if about.years else ""
    return " · ".join(filter(None, (record.format_label, about.edition, about.publisher, year)))


def _filed_under(citation: list[str]) -> str:
    return filing_key("".join(citation))
