"""Reads a patron page as a browser without scripts would."""

import lxml.html
from django.test import Client


class Page:
    def __init__(self, address, client=None, status=200, **headers):
        self.response = (client or Client()).get(address, follow=True, headers=headers)
        assert self.response.status_code == status
        self.html = self.response.content.decode()
        self.root = lxml.html.fromstring(self.html)

    def texts(self, selector):
        return [" ".join(each.text_content().split()) for each in self.root.cssselect(selector)]

    def attributes(self, selector, name):
        return [each.get(name) for each in self.root.cssselect(selector)]

    def follow(self, words):
        return Page(next(a.get("href") for a in self.root.cssselect("a") if words in a.text_content()))

    @property
    def titles(self):
        return self.texts(".hit-title")
