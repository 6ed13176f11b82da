"""Citations, downloads and feeds."""
