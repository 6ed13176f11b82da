"""Reads a keyword query as a request, such as "books about dinosaurs for kids". See docs/searching.md."""
