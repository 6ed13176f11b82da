"""One work with its editions, for pages, the API and exports."""
