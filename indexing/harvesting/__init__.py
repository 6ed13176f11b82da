"""Fetches a source's changes over OAI-PMH 2.0. See docs/harvesting.md."""
