"""Live connections to library systems. See docs/borrowing.md."""
