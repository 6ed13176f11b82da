"""A work's Solr document, made from its records."""
