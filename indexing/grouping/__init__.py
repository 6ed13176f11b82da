"""Decides which records are one work. See docs/grouping.md."""
