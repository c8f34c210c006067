import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from metacat.locations import shipped
from metacat.rules.schema import SCHEMA_FILE, schema_text

DOCS = Path(__file__).parents[2] / "docs"
VALIDATOR = jsonschema.Draft7Validator(json.loads(schema_text()))


def test_the_published_schema_is_current():
    VALIDATOR.check_schema(VALIDATOR.schema)
    published = (DOCS / SCHEMA_FILE).read_text("utf-8")
    assert published == schema_text(), f"run: metacat rules schema > docs/{SCHEMA_FILE}"


def test_it_accepts_the_shipped_and_documented_files(library):
    own = library("questions: [{name: course, text: Which?, choices: [cs201]}]").own_slots
    validator = jsonschema.Draft7Validator(json.loads(schema_text([*own.values()])))
    page = (DOCS / "rules.md").read_text("utf-8")
    documented = re.findall(r'```yaml title="my-rules/.*?\n(.*?)```', page, re.DOTALL)
    assert documented
    for text in documented + [path.read_text("utf-8") for path in shipped("rules").glob("*.yaml")]:
        validator.validate(yaml.safe_load(text))


@pytest.mark.parametrize(
    "text",
    [
        "rules: [{reason: nameless}]",
        "rules: [{name: a, when: {edu_levl: x}}]",
        "rules: [{name: a, then: {recall: hihg}}]",
        "rules: [{name: a, then: {wanted: 0}}]",
        "version: 2",
    ],
)
def test_it_rejects_mistakes(text):
    assert not VALIDATOR.is_valid(yaml.safe_load(text))
