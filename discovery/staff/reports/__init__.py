"""Reports on the use of the catalogue and on the collection, by library and month."""
