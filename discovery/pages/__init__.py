"""The pages that patrons see. Their markup is in `templates/`."""
