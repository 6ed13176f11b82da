"""Searching by meaning: a local model turns each work's text, and a patron's description, into a vector."""
