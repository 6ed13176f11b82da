class SolrProblem(Exception):
    """The message is fit to show to an operator, and holds no password."""


class SolrUnavailable(SolrProblem):
    """Solr is down, cannot start, or failed through no fault of the request."""


class SolrRejected(SolrProblem):
    """Solr is well, and refused what it was sent."""


class TooManyClauses(SolrRejected):
    """A search is larger than Solr's `maxBooleanClauses` allows. No other refusal is a patron's doing."""

    REMEDY = "Start each Solr node with -Dsolr.max.booleanClauses=8192."


class ForeignIndex(SolrProblem):
    """The live index's name is taken by another catalogue or program."""
