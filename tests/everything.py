"""Prints every result and count that a home's API gives, for comparing one home with another."""

import json
from itertools import count

import django
from django.test import Client

if __name__ == "__main__":
    django.setup()
    results = []
    for page in count(1):
        answer = Client().get("/api/v1/search", {"sort": "newest", "per_page": 100, "page": page}).json()
        if not answer.get("results"):
            break
        results += answer["results"]
    print(json.dumps({"results": results, "facets": answer.get("facets")}))
