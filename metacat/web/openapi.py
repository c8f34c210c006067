"""The OpenAPI description of the JSON routes, made from their table and their result types."""

from dataclasses import is_dataclass
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from metacat.version import VERSION
from metacat.web.json_api import MOST_REPEATS, MOST_RESULTS, OPERATIONS, Operation, Parameter
from metacat.web.search import LONGEST_TEXT
from metacat.web.service import Service

Schema = dict[str, Any]

_TYPES = {str: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null"}
_PARAMETERS: dict[str, Schema] = {
    "text": {"type": "string", "maxLength": LONGEST_TEXT},
    "texts": {"type": "array", "items": {"type": "string"}, "maxItems": MOST_REPEATS},
    "count": {"type": "integer", "minimum": 0, "maximum": MOST_RESULTS},
    "flag": {"type": "boolean"},
}
_ERROR = {"type": "object", "properties": {"error": {"type": "string"}}, "required": ["error"]}
_FAILURES = {
    "400": "The request cannot be carried out as given.",
    "414": "The address is too long.",
    "422": "The search is too much work.",
    "503": "The server is busy, or cannot reach the catalog.",
}


def description(service: Service, request: Request) -> Response:
    schemas: dict[str, Schema] = {"Error": _ERROR}
    paths = {
        f"/api/{name}": {"get": _operation(name, operation, schemas)}
        for name, operation in OPERATIONS.items()
    }
    return JSONResponse(
        {
            "openapi": "3.1.0",
            "info": {"title": service.identity.name, "version": VERSION},
            "servers": [{"url": service.options.base_path or "/"}],
            "paths": paths,
            "components": {"schemas": schemas},
        }
    )


def _operation(name: str, operation: Operation, schemas: dict[str, Schema]) -> Schema:
    found = _response(f"What `metacat {name} --json` prints.", _schema(operation.returns, schemas))
    failures = {code: _response(text, _named("Error")) for code, text in _FAILURES.items()}
    return {
        "operationId": name,
        "summary": operation.about,
        "parameters": [_parameter(parameter) for parameter in operation.parameters],
        "responses": {"200": found, **failures},
    }


def _parameter(parameter: Parameter) -> Schema:
    schema = _PARAMETERS[parameter.kind] | (
        {"enum": parameter.choices} if parameter.choices else {}
    )
    return {"name": parameter.name, "in": "query", "description": parameter.about, "schema": schema}


def _response(about: str, schema: Schema) -> Schema:
    return {"description": about, "content": {"application/json": {"schema": schema}}}


def _named(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _schema(hint: Any, schemas: dict[str, Schema]) -> Schema:
    """Each dataclass that it meets is added to `schemas`."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return {"anyOf": [_schema(each, schemas) for each in arguments]}
    if origin is Literal:
        return {"enum": arguments}
    if origin is list:
        return {"type": "array", "items": _schema(arguments[0], schemas)}
    if origin is dict:
        return {"type": "object", "additionalProperties": _schema(arguments[1], schemas)}
    if isinstance(hint, type) and is_dataclass(hint):
        fields = {name: _schema(each, schemas) for name, each in get_type_hints(hint).items()}
        schemas[hint.__name__] = {"type": "object", "properties": fields, "required": list(fields)}
        return _named(hint.__name__)
    return {"type": _TYPES[hint]}
