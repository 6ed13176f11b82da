"""What a library puts around its catalogue: links, notices, hours, shelves and promotions."""
