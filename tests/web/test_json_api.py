import json

import jsonschema
import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from metacat.web.json_api import OPERATIONS

SAME = {
    "search?q=tides&like=t1&like=t3&unlike=t2&limit=3": "search tides --like t1 --like t3 "
    "--unlike t2 --limit 3",
    "search?q=tides&reading=name&strategy=trees": "search tides --reading name --strategy trees",
    "find?author=lind&title=moon": "find --author lind --title moon",
    "find?heading=Tides&exact=true": "find --heading Tides --exact",
    "browse?q=tides&q=moon": "browse tides moon",
    "query?q=subject:Oceanography&expand=narrower": "query subject:Oceanography --expand narrower",
}


@pytest.mark.parametrize(("address", "command"), SAME.items())
def test_a_route_gives_what_its_command_gives_as_described(client, options, address, command):
    shared = ["--json", "--catalog", str(options.catalog), "--rules", str(options.rules)]
    printed = CliRunner().invoke(metacat, [*command.split(), *shared]).stdout
    given = client.get(f"/api/{address}").json()
    assert given == json.loads(printed)
    assert given.get("records") or given["groups"]
    description = client.get("/api/openapi.json").json()
    responses = description["paths"][f"/api/{address.partition('?')[0]}"]["get"]["responses"]
    schema = responses["200"]["content"]["application/json"]["schema"]
    jsonschema.validate(given, {**schema, "components": description["components"]})


@pytest.mark.parametrize("name", OPERATIONS)
def test_a_route_takes_each_option_of_its_command(name):
    options = metacat.get_command(None, name).params
    taken = {option.name for option in options if option.opts[0].startswith("--")}
    offered = {parameter.name for parameter in OPERATIONS[name].parameters}
    assert taken - {"as_json", "catalog_folder", "rules_folder"} == offered - {"q"}


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("search", "Give some words"),
        ("search?q=x&limit=201", "from 0 to 200"),
        ("search?q=x&like=nothing", "no record with the id"),
        ("search?q=x&strategy=LADDER", "is one of"),
        ("search?q=" + "x" * 2001, "too long"),
        ("search?q=x" + "&like=t1" * 21, "20 times"),
        ("find?author=a&heading=b", "Give an author"),
        ("find?heading=b&exact=maybe", "is one of"),
        ("browse", "Give a term"),
        ("query?q=(a", "Column"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_request_is_told_why(client, address, cause):
    response = client.get(f"/api/{address}")
    assert response.status_code == 400
    assert cause in response.json()["error"]
