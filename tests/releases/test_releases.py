"""Programs written against a release, and files stored by it, keep working."""

import json
import shutil
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import metacat
from metacat import cli
from metacat.catalog.storage.cluster.config import read_config
from tests.commands import all_commands, run

METACAT = [sys.executable, "-m", "metacat"]
INPUTS = ["records.mrk", "books.csv", "articles.ris", "thesaurus.txt", "dependencies.yaml"]


@pytest.fixture(params=["0.1.0"])
def release(request, tmp_path):
    """A copy of the release's folder, with its catalog unpacked."""
    folder = shutil.copytree(Path(__file__).parent / request.param, tmp_path / "release")
    shutil.unpack_archive(folder / "catalog.zip", folder / "catalog")
    return folder


def command(release, *arguments):
    stored = {"METACAT_CATALOG": "catalog", "METACAT_HOME": "home"}
    return run([*METACAT, *arguments], release, **stored)


def has_shape(value, shape):
    if isinstance(shape, dict):
        return all(has_shape(value[key], inner) for key, inner in shape.items())
    if isinstance(shape, list):
        return isinstance(value, list) and all(has_shape(value[0], inner) for inner in shape)
    return type(value).__name__ == shape


def test_its_program_runs_with_its_catalog_rules_and_sources(release):
    run([sys.executable, "program.py", "catalog", "rules"], release, PYTHONPATH="source")


def test_its_catalog_opens_whole(release):
    with metacat.open_catalog(release / "catalog") as catalog:
        found = {r.id: r.title for r in catalog.query("year:>1900").records}
    assert found == {
        "tides-1": "The tides of the North Sea : a guide",
        "tides-2": "Predicting tides",
        "journal-1": "Estuary quarterly",
        "waves-1": "Waves and beaches",
        "eels-1": "Eel migration on the ebb",
        "bb58303dfa15": "Les phares de Bretagne",
        "b9ce377709fb": "Sailing by the stars",
    }


def test_importing_the_same_files_again_changes_nothing(release):
    printed = command(release, "import", *(f"inputs/{name}" for name in INPUTS))
    assert "Records   7 unchanged\n" in printed


def test_its_recording_plays_to_the_end_with_every_pick(release):
    printed = command(release, "replay", "recording.yaml")
    assert "gone from the catalog" not in printed
    assert "You picked 1 record" in printed
    assert "Predicting tides" in printed.rpartition("You picked")[2]


def test_its_profile_is_remembered(release):
    printed = command(release, "profile", "show", "owl").lower()
    assert "sophomore" in printed
    assert "humanities" in printed


def test_its_rules_load_and_the_check_names_only_those_with_no_effect(release):
    arguments = ["rules", "check", str(release / "rules"), "--catalog", str(release / "catalog")]
    printed = " ".join(CliRunner().invoke(cli.metacat, arguments).stdout.split())
    assert '"after the thesaurus, its words" can never fire' in printed
    assert '"ranking.known_title" is retired' in printed
    assert "1 fault, 1 warning. Those rules have no effect; the others are in use." in printed


def test_its_cluster_file_is_read(release):
    assert [shard.port for shard in read_config(release / "cluster").shards] == [9308, 9310]


def test_its_commands_and_flags_exist(release):
    today = {
        name: {flag for option in found.params for flag in (*option.opts, *option.secondary_opts)}
        for name, found in all_commands()
    }
    for line in (release / "commands.txt").read_text().splitlines():
        name = line.partition(" -")[0]
        assert set(line.removeprefix(name).split()) <= today[name], line


def test_its_json_keys_keep_their_types(release):
    for line, shape in json.loads((release / "json.json").read_text()).items():
        assert has_shape(json.loads(command(release, *line.split(), "--json")), shape), line
