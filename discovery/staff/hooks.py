"""Attaches the screens for loads, jobs and merges to the admin."""
