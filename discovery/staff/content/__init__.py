"""The admin’s pages for a library’s own content, which need the search to preview it."""
