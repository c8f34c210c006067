"""COinS: a record as an OpenURL context object, which Zotero and its like find in a page."""

from urllib.parse import quote, urlencode

from metacat.formats.export.fields import citation_type, clean, credits_of
from metacat.model import Record
from metacat.web.templating import is_web_address

# By CSL type: the metadata format, its genre, and the keys of the title and of the host's title.
_FORMATS = {
    "article-journal": ("journal", "article", "atitle", "jtitle"),
    "article-magazine": ("journal", "article", "atitle", "jtitle"),
    "article-newspaper": ("journal", "article", "atitle", "jtitle"),
    "chapter": ("book", "bookitem", "atitle", "btitle"),
    "paper-conference": ("book", "proceeding", "atitle", "btitle"),
    "report": ("book", "report", "btitle", ""),
    "thesis": ("dissertation", "", "title", ""),
}
_BOOK = ("book", "book", "btitle", "")
_MOST_NAMES = 20


def context_object(record: Record) -> str:
    """For the `title` of a `<span class="Z3988">`."""
    format, genre, title, host = _FORMATS.get(citation_type(record), _BOOK)
    credits = credits_of(record)
    names = (credits.author or credits.editor)[:_MOST_NAMES]
    described = (
        ("genre", genre),
        (title, record.title),
        (host, record.container),
        *(("aucorp" if name.is_body else "au", str(name)) for name in names),
        ("date", str(record.year or "")),
        ("edition", record.edition),
        ("inst" if format == "dissertation" else "pub", record.publisher),
        ("place", record.place),
        ("volume", record.volume),
        ("issue", record.issue),
        ("pages", record.pages),
        ("isbn", "".join(record.isbns[:1])),
        ("issn", record.identifier("issn", "host issn")),
        *(("series", series.title) for series in record.series[:1]),
    )
    pairs = [
        ("ctx_ver", "Z39.88-2004"),
        ("rft_val_fmt", f"info:ofi/fmt:kev:mtx:{format}"),
        *((f"rft.{name}", clean(value)) for name, value in described if name and value),
        *(("rft_id", link) for link in record.online_links[:1] if is_web_address(link)),
        *(("rft_id", f"info:doi/{doi}") for doi in [record.identifier("doi")] if doi),
    ]
    return urlencode(pairs, quote_via=quote, errors="replace")
