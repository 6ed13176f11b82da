"""Answers to requests that cannot be met: a page for patrons, JSON for programs."""

from django.http import HttpRequest, HttpResponse, JsonResponse


def refusal(request: HttpRequest, message: str, status: int) -> HttpResponse:
    if request.path.startswith(("/api/", "/healthz")):
        return JsonResponse({"error": message}, status=status)
    return HttpResponse(message, status=status, content_type="text/plain; charset=utf-8")
