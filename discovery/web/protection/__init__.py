"""Keeps the site safe and answering. See docs/protection.md."""
