from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from discovery.web.policy import Errors, route
from indexing.solr import fields
from indexing.solr.client import live_index


@route(errors=Errors.JSON, is_limited=False)
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """The middleware has asked the database already, and turns either one's failure into a 503."""
    live_index().search({"q": f"{fields.ID}:none", "rows": 0})
    return JsonResponse({"status": "ok"})
