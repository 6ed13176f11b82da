"""The small Solr index that holds the vectors.

It is apart from the works because every pushed status rewrites a work's document, and Solr would then have
to find that vector's neighbours again.
"""

import secrets
from array import array
from collections.abc import Mapping

import msgspec

from indexing.loading.publish.ownership import Place
from indexing.solr import fields
from indexing.solr.client import Index, live_index
from indexing.solr.configsets import configset_name
from indexing.solr.deployments import deployment
from indexing.solr.syntax import EVERYTHING


def _own_prefix() -> str:
    return f"{live_index().name}-meaning-{Place.here().owner}-"


def holds(name: str, works: int) -> bool:
    """Whether an index is this catalogue's, of the present schema, and has that many works."""
    if not (name.startswith(_own_prefix() + configset_name()) and name in deployment().names()):
        return False
    if not deployment().opened_at(name) or deployment().has_lost_its_files(name):
        return False
    return bool(Index(name).search({"q": EVERYTHING, "rows": 0})["response"]["numFound"] == works)


def drop_indexes() -> None:
    for name in deployment().names():
        if name.startswith(_own_prefix()):
            deployment().drop(name)


def create_index() -> str:
    name = f"{_own_prefix()}{configset_name()}-{secrets.token_hex(4)}"
    deployment().create(name)
    return name


def add_works(name: str, vectors: Mapping[str, bytes]) -> None:
    documents = [{fields.ID: work, _field(each): array("b", each).tolist()} for work, each in vectors.items()]
    Index(name).add(msgspec.json.encode(documents))
    Index(name).commit()


def remove_works(name: str, works: list[str]) -> None:
    Index(name).delete(works)
    Index(name).commit()


def nearest_works(name: str, vector: bytes, most: int) -> dict[str, float]:
    """The cosine of each of the nearest works with a vector, by its id, the nearest first."""
    query = f"{{!knn f={_field(vector)} topK={most}}}{array('b', vector).tolist()}"
    found = Index(name).search({"q": query, "rows": most, "fl": f"{fields.ID},score"})["response"]["docs"]
    # Solr maps a cosine onto the range from 0 to 1.
    return {each[fields.ID]: 2 * each["score"] - 1 for each in found}


def _field(vector: bytes) -> str:
    return f"vector_{len(vector)}"
