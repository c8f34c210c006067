"""The small things that browsers, proxies and crawlers ask for beside pages."""

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response

from metacat.catalog.conditions import EVERYTHING
from metacat.control.completion import Completion, complete
from metacat.web.colours import stylesheet
from metacat.web.identity import LOGO_TYPES
from metacat.web.search import tidy
from metacat.web.service import Service

_LONGEST_HEADING = 200
_ASK_AGAIN = {"Cache-Control": "no-cache"}


def health(service: Service, request: Request) -> Response:
    """A cluster with a silent shard is `partial`, and still ready."""
    store = service.sources().desk.catalog.store
    records = store.count(EVERYTHING)
    status = "partial" if store.take_warnings() else "ok"
    return JSONResponse({"status": status, "records": records}, headers=_ASK_AGAIN)


def completions(service: Service, request: Request) -> Response:
    return JSONResponse([each._asdict() for each in _completed(service, request)])


def suggestions(service: Service, request: Request) -> Response:
    """The same, as OpenSearch has them for a browser's own search box."""
    labels = [each.label for each in _completed(service, request)]
    typed = request.query_params.get("q", "")
    return JSONResponse([typed, labels], media_type="application/x-suggestions+json")


def opensearch(service: Service, request: Request) -> Response:
    service.sources()
    address = str(request.base_url).rstrip("/") + service.options.base_path
    template = service.templates.get_template("opensearch.xml")
    return Response(
        template.render(name=service.identity.name, address=address),
        headers=_ASK_AGAIN,
        media_type="application/opensearchdescription+xml",
    )


def theme(service: Service, request: Request) -> Response:
    """Pages put the colour in this one's address, so a browser can keep it."""
    service.sources()
    css = stylesheet(colour) if (colour := service.identity.colour) else ""
    return Response(css, headers={"Cache-Control": "max-age=86400"}, media_type="text/css")


def logo(service: Service, request: Request) -> Response:
    service.sources()
    if not (path := service.identity.logo):
        raise HTTPException(404)
    return FileResponse(
        path, headers={"Cache-Control": "max-age=600"}, media_type=LOGO_TYPES[path.suffix.lower()]
    )


def robots(service: Service, request: Request) -> Response:
    """Searches link to one another without end, so crawlers get only the bare addresses."""
    return PlainTextResponse(f"User-agent: *\nDisallow: {service.options.base_path}/*?\n")


def _completed(service: Service, request: Request) -> list[Completion]:
    typed = tidy(request.query_params.get("q", ""))
    if len(typed) > _LONGEST_HEADING:
        return []
    desk = service.sources().desk
    try:
        return complete(typed, desk)
    finally:
        desk.catalog.store.take_warnings()  # or this thread's next request would report them
