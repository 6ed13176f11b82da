"""The A–Z lists and the shelf, for pages and the API."""
