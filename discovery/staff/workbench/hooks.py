"""Attaches the workbench to the admin and to loads."""
