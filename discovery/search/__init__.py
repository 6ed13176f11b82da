"""From a search's address to its hits and counts. `pipeline` lists the steps."""
