"""The results page, and the pages that help to put or narrow a search."""
