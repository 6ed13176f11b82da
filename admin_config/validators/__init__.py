"""Checks of single values, shared by the admin and the settings file."""
