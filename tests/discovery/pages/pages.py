"""Reads a patron page as a browser without scripts would."""

from urllib.parse import urlencode

import lxml.html
from django.template import engines
from django.test import Client


def macros(component):
    return engines["jinja2"].env.get_template(f"components/{component}.html").module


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

    def submit(self, selector, value):
        """Sends the form that a control belongs to, with this value in the control."""
        control = self.root.cssselect(selector)[0]
        [form] = self.root.xpath("id($form)", form=control.get("form", "")) or control.xpath("ancestor::form")
        outside = self.root.xpath("//*[@form=$form][@checked or self::select]", form=form.get("id", ""))
        sent = dict.fromkeys([*form.form_values(), *((each.name, each.value) for each in outside)])
        name = control.get("name")
        others = [pair for pair in sent if pair[0] != name]
        return Page(f"{control.get('formaction', form.action)}?{urlencode([*others, (name, value)])}")

    @property
    def titles(self):
        return self.texts(".hit-title")
