"""From raw records to the database and the index: scan, store, publish. `load` runs the three."""
