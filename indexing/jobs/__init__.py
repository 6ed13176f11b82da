"""Background jobs, and the locks by which processes take turns."""
