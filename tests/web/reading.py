"""Reads a page as a searcher with no browser might."""

import re
from html import unescape
from urllib.parse import unquote


def words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def links(response):
    """The address and the words, or else the label, of each link."""
    found = re.findall(r'<a ([^>]*?href="([^"]*)"[^>]*)>(.*?)</a>', response.text, re.DOTALL)
    return [
        (unescape(address), words(inside) or words(re.search('aria-label="(.*?)"', tag)[1]))
        for tag, address, inside in found
    ]


def follow(client, response, start):
    """The first link whose words start so."""
    return client.get(next(to for to, text in links(response) if text.startswith(start)))


def ids(response):
    found = re.findall(r'class="title"[^>]*><a href="[^"]*?/record/([^"?]*)', response.text)
    return list(map(unquote, found))


def headline(response):
    return words(re.search("<h1.*?</h1>", response.text, re.DOTALL)[0])
