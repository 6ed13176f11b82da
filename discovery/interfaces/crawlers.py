"""What search engines and browsers are told: robots.txt, sitemaps and the OpenSearch description."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from discovery.interfaces.exports import feed, xml
from discovery.search.reading import scope_or_refusal
from discovery.web.context import default_scope_of, scope_of, snapshot_of
from discovery.web.policy import COSTLY, Crawl, route
from discovery.web.robots import crawl_rules
from discovery.web.site import site_of
from indexing.solr import fields
from indexing.solr.client import Reply, live_index
from indexing.solr.syntax import Params

WORKS_A_SITEMAP = 10_000
"""On average, which leaves ample room under the protocol's limit."""
_MOST_IN_A_SITEMAP = 50_000
_SITEMAPS = "http://www.sitemaps.org/schemas/sitemap/0.9"


@route(crawl=Crawl.WITHOUT_QUERY, is_limited=False)
@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    lines = [
        "User-agent: *",
        *crawl_rules(),
        "",
        f"Sitemap: {request.build_absolute_uri(reverse('exports:sitemap_index'))}",
    ]
    return HttpResponse("\n".join(lines) + "\n", content_type="text/plain; charset=utf-8")


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def sitemap_index(request: HttpRequest) -> HttpResponse:
    element = xml.root(_SITEMAPS, "sitemapindex")
    for page in range(1, _page_count(request) + 1):
        address = request.build_absolute_uri(reverse("exports:sitemap", args=[page]))
        xml.add(xml.add(element, "sitemap"), "loc", address)
    return xml.response(element, "application/xml")


@route(cost=COSTLY, crawl=Crawl.WITHOUT_QUERY)
@require_safe
def sitemap(request: HttpRequest, page: int) -> HttpResponse:
    """Work ids are hashes, so equal slices of their range are about equally full, and need no deep paging."""
    pages = _page_count(request)
    if not 1 <= page <= pages:
        raise Http404
    first, beyond = (f"{16**8 * each // pages:08x}" for each in (page - 1, page))
    in_slice = f"{fields.ID}:[{first if page > 1 else '*'} TO {beyond if page < pages else '*'}}}"
    reply = _works(request, fq=f"{{!cache=false}}{in_slice}", rows=_MOST_IN_A_SITEMAP, fl=fields.ID)
    works = request.build_absolute_uri(reverse("work", args=["-"])).removesuffix("-")
    addresses = sorted(works + document[fields.ID] for document in reply["response"]["docs"])
    element = xml.root(_SITEMAPS, "urlset")
    for address in [request.build_absolute_uri(reverse("home"))] * (page == 1) + addresses:
        xml.add(xml.add(element, "url"), "loc", address)
    return xml.response(element, "application/xml")


def _page_count(request: HttpRequest) -> int:
    works: int = _works(request, rows=0)["response"]["numFound"]
    return max(1, -(-works // WORKS_A_SITEMAP))


def _works(request: HttpRequest, **more: Any) -> Reply:
    """A library's own host name lists that library's works."""
    params = Params(**more)
    params["q"] = params.has_copy(scope_or_refusal(snapshot_of(request), default_scope_of(request)).copies)
    return live_index().search(params)


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def opensearch(request: HttpRequest) -> HttpResponse:
    name, in_scope = scope_of(request).name, site_of(request).query.replace("?", "&")
    element = xml.root(feed.OPENSEARCH, "OpenSearchDescription")
    xml.add(element, "ShortName", _shortened(name, 16))
    xml.add(element, "Description", _("Search the catalogue of %s") % name)
    xml.add(element, "InputEncoding", "UTF-8")
    for view, content_type in (("search", "text/html"), ("exports:feed", feed.CONTENT_TYPE)):
        order = "&sort=relevance&page={startPage?}" if view == "exports:feed" else ""
        template = f"{request.build_absolute_uri(reverse(view))}?q={{searchTerms}}{in_scope}{order}"
        xml.add(element, "Url", type=content_type, template=template)
    return xml.response(element, "application/opensearchdescription+xml")


def _shortened(name: str, longest: int) -> str:
    return name if len(name) <= longest else name[: longest + 1].rsplit(" ", 1)[0][:longest]
