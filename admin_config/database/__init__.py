"""Reads and writes the settings in the database, and builds the snapshot from them."""
