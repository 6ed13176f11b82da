"""Notes what Solr is asked, for tests that count work. The real Solr still answers."""

from contextlib import contextmanager
from unittest.mock import patch

from indexing.solr.client import Index


@contextmanager
def solr_requests():
    sent, search = [], Index.search

    def noted(index, params):
        sent.append(dict(params))
        return search(index, params)

    with patch.object(Index, "search", noted):
        yield sent
