"""The routes by which a library system pushes records, deletions and item status. See docs/api.md."""
