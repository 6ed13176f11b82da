"""Splitters and parsers for each way of writing MARC."""
