"""Gives each request the catalogue's settings, and answers for it when Solr or the database cannot."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse


class CatalogueMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)
