"""Reads and answers the admin's page that shows the effect of a change."""

import lxml.html


def form_values(response):
    """What a browser would post from the page's main form."""
    form = lxml.html.fromstring(response.text).xpath("//main//form[@method='post']")[0]
    data = {}
    for name, value in form.form_values():
        data.setdefault(name, []).append(value)
    return data


def effect(response):
    """The page's sentences."""
    page = lxml.html.fromstring(response.text)
    assert page.xpath("//form[@class='confirmation']"), "Nothing was asked."
    return [each.text_content() for each in page.xpath("//form[@class='confirmation']/section//li")]


def confirm(response):
    effect(response)
    return response.client.post(response.request["PATH_INFO"], form_values(response))


def submit(client, url, **changes):
    return client.post(url, form_values(client.get(url)) | changes)
