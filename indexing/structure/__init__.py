"""How records stand to each other: finding aids, hosts and parts, cross-references, and holdings."""

from indexing.structure.cross_references import Reference, references_between
from indexing.structure.hosts import host_of, parts_of
from indexing.structure.staff_fields import FoundHoldings, staff_search
from indexing.structure.trees import Child, children_of

__all__ = [
    "Child",
    "FoundHoldings",
    "Reference",
    "children_of",
    "host_of",
    "parts_of",
    "references_between",
    "staff_search",
]
