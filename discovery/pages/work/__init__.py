"""The page of a work, and the pages of its records."""
