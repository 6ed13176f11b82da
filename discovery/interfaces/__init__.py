"""What programs use: the JSON API, pushes, exports, OAI-PMH and SRU."""
