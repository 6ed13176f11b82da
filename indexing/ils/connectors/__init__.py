"""One connector for each kind of library system."""
