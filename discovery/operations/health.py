from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from discovery.web.policy import Errors, route
from indexing.loading.publish.comparison import check_health


@route(errors=Errors.JSON, is_limited=False)
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """For monitoring. The middleware turns a failure of the database, Solr or the index into a 503."""
    check_health()
    return JsonResponse({"status": "ok"})
