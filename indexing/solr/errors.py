class SolrProblem(Exception):
    """The message is fit to show to an operator, and holds no password."""


class SolrUnavailable(SolrProblem):
    """Solr is down, cannot start, or failed through no fault of the request."""


class SolrRejected(SolrProblem):
    """Solr is well, and refused what it was sent."""
