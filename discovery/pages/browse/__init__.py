"""The A–Z pages, and the shelf beside a work."""
