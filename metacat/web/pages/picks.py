"""The searcher's list: to read, print, cite or download."""

from io import BytesIO

from starlette.exceptions import HTTPException
from starlette.responses import Response

from metacat.formats import export
from metacat.text.normalise import key
from metacat.web.templating import with_italics
from metacat.web.visit import Visit

STYLE_NAMES = {"apa": "APA", "mla": "MLA", "chicago": "Chicago"}
FORMAT_NAMES = {
    "ris": "RIS, for Zotero or EndNote",
    "bibtex": "BibTeX",
    "csl-json": "CSL-JSON",
    "csv": "Spreadsheet (CSV)",
    "marc": "MARC",
    "marcxml": "MARCXML",
    "text": "Plain text",
    "markdown": "Markdown",
    "html": "Web page",
    **{style: f"{name} references" for style, name in STYLE_NAMES.items()},
}
_MEDIA_TYPES = {
    "ris": "application/x-research-info-systems",
    "bibtex": "application/x-bibtex",
    "csl-json": "application/vnd.citationstyles.csl+json",
    "csv": "text/csv",
    "marc": "application/marc",
    "marcxml": "application/marcxml+xml",
    "markdown": "text/markdown",
    "html": "text/html",
}


def picks(visit: Visit) -> Response:
    records, style = visit.replay.picked(), visit.parameter("style")
    references = [with_italics(export.reference(r, style, html=True)) for r in records if style]
    return visit.page(
        "picks.html",
        records=records,
        style=style,
        styles=STYLE_NAMES,
        references=sorted(references, key=lambda reference: key(reference.striptags())),
        formats={name: FORMAT_NAMES.get(name, name) for name in export.FORMATS},
    )


def download(visit: Visit) -> Response:
    if (format := visit.request.path_params["format"]) not in export.FORMATS:
        raise HTTPException(404, f"A list can be downloaded as {', '.join(export.FORMATS)}.")
    records = visit.replay.picked()
    if len(records) < len(visit.search.picks):
        raise HTTPException(503, "Some of these records cannot be reached. Try again later.")
    if not records:
        raise HTTPException(404, "There is nothing to download. Save some records first.")
    file = BytesIO()
    export.write(format, records, file)
    disposition = f'attachment; filename="reading-list{export.FORMATS[format]}"'
    return Response(
        file.getvalue(),
        headers={"Content-Disposition": disposition},
        media_type=_MEDIA_TYPES.get(format, "text/plain"),
    )
