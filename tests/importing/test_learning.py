import shutil
import signal
import subprocess
import sys

import pytest

from metacat.catalog.meaning import Meaning, stamp
from metacat.errors import CatalogError, InputError
from metacat.formats.items import Deletion
from metacat.importing import import_items, learning
from metacat.importing.checking import verify_and_rebuild
from metacat.opening import open_snapshot
from tests.catalog.storage.cluster import servers
from tests.models import copy_of_model, learned, model_folder, pooled_by
from tests.support import record

RECORDS = (
    record("hospice", "Comfort for the dying", "Hospice care"),
    record("college", "What a degree costs", "College costs"),
    record("otters", "Otters", "Otters"),
    record("seals", "Seals and their cousins", "Otters"),
)
VOLCANOES = record("lava", "Mountains of fire", "Volcanoes")


class StoppedError(Exception):
    pass


@pytest.fixture(autouse=True)
def _small_steps(monkeypatch):
    monkeypatch.setattr(learning, "_RECORDS_A_PAGE", 2)
    monkeypatch.setattr(learning, "_HEADINGS_A_PAGE", 1)
    monkeypatch.setattr(learning, "_SECONDS_FOR_A_RUN_TO_END", 0)


def learn(folder, model="", when=None, then=None):
    """Calls `then` once, at the moment `when`: ("records", 2) is after two records."""
    waiting = {when: then}
    with open_snapshot(folder) as snapshot:
        return learning.learn(snapshot, str(model), lambda *at: waiting.pop(at[:2], bool)())


def stopped(folder, model, when):
    def stop():
        raise StoppedError

    with pytest.raises(StoppedError):
        learn(folder, model, when, stop)
    return folder


def keep_current(folder):
    with open_snapshot(folder) as snapshot:
        return learning.keep_current(snapshot)


def amounts(result):
    return result.headings, result.records, result.unread


def near(folder, text="anything"):
    """Every heading key and record id that has a vector, nearest first."""
    with open_snapshot(folder) as snapshot:
        meaning = Meaning(snapshot)
        vector = meaning.vector(text)
        numbers = meaning.nearest_records(vector, 1_000)[0].tolist()
        keys = [key for key, _ in meaning.nearest_headings(vector, 1_000)]
        return keys, [snapshot.ids(numbers)[number] for number in numbers]


def model_in_use(folder):
    with open_snapshot(folder) as snapshot:
        return Meaning(snapshot).model_name


def test_the_most_used_heading_comes_first_and_a_stopped_run_carries_on(make_catalog):
    folder = stopped(make_catalog(*RECORDS), model_folder(), ("headings", 1))
    assert near(folder) == (["otters"], [])
    stamps = [stamp(folder), stamp(stopped(folder, "", ("records", 2)))]
    assert amounts(learn(folder)) == (0, 2, 0)
    assert len({*stamps, done := stamp(folder)}) == 3
    assert amounts(learn(folder)) == (0, 0, 0)
    assert stamp(folder) == done
    assert near(folder, "tuition")[1][0] == "college"


@pytest.mark.skipif(sys.platform == "win32", reason="has no SIGKILL")
@pytest.mark.parametrize("syncs", [1, 4, 6, 7])
def test_a_run_that_is_killed_as_it_writes_carries_on(make_catalog, syncs):
    program = f"""
import itertools, os, pathlib, sys
from metacat.importing.learning import learn
from metacat.opening import open_snapshot
count = itertools.count(1)
os.fsync = lambda file: next(count) == {syncs} and os.kill(os.getpid(), 9)
learn(open_snapshot(pathlib.Path(sys.argv[1])), sys.argv[2])
"""
    folder = make_catalog(*RECORDS)
    killed = subprocess.run([sys.executable, "-c", program, folder, model_folder()], check=False)
    assert killed.returncode == -signal.SIGKILL
    assert set(near(folder)[1]) <= {each.id for each in RECORDS}
    learned(folder)
    assert [found[0] for found in near(folder, "tuition")] == ["college costs", "college"]
    assert [len(found) for found in near(folder)] == [3, 4]
    assert len(list(folder.glob("meaning/*/model"))) == 1


def test_searches_and_imports_go_on_meanwhile_and_the_run_reads_what_they_add(make_catalog):
    folder = make_catalog(*RECORDS)

    def meanwhile():
        assert near(folder, "tuition")[1] == ["college", "hospice"]
        import_items(folder, [VOLCANOES, Deletion("seals")])
        with pytest.raises(learning.AlreadyLearningError):
            keep_current(folder)
        with pytest.raises(learning.AlreadyLearningError):
            learn(folder)

    learn(folder, model_folder(), ("records", 2), meanwhile)
    headings, ids = near(folder, "eruptions")
    assert (headings[0], ids[0], len(ids)) == ("volcanoes", "lava", 4)


def test_each_record_gets_its_own_vector_however_the_work_is_shared(make_catalog, monkeypatch):
    monkeypatch.setattr(learning, "_RECORDS_A_PAGE", 20)
    monkeypatch.setitem(learning._TEXTS_A_SHARE, "records", 2)
    animals = "otter elephant bee hummingbird cod rhinoceros ant jellyfish owl crocodile yak"
    titles = [*animals.split(), *(f"a song about the {name}" for name in animals.split())]
    folder = learned(make_catalog(*(record(title, title) for title in titles)))
    assert [near(folder, title)[1][0] for title in titles] == titles


def test_an_import_costs_what_it_adds(make_catalog):
    folder = learned(make_catalog(*RECORDS))
    changed = record("college", "Bees and their hives", "Otters")
    import_items(folder, [VOLCANOES, changed, RECORDS[2], Deletion("hospice")])
    assert [sorted(found) for found in near(folder)] == [["otters"], ["otters", "seals"]]
    assert amounts(keep_current(folder)) == (1, 2, 0)
    assert near(folder, "honey")[1][0] == "college"
    assert near(folder, "eruptions")[0] == ["volcanoes", "otters"]
    vectors = next(folder.rglob("records.vectors")).read_bytes()
    assert not any(vectors[: 3 * 384]) and any(vectors[3 * 384 : 4 * 384])


def test_a_heading_that_returns_is_read_again(make_catalog):
    folder = learned(make_catalog(*RECORDS, VOLCANOES))
    for change in (Deletion("lava"), VOLCANOES):
        import_items(folder, [change])
        keep_current(folder)
    assert near(folder, "eruptions")[0][0] == "volcanoes"


def test_an_import_leaves_the_rest_of_a_stopped_run_alone(make_catalog):
    folder = stopped(make_catalog(*RECORDS), model_folder(), ("records", 2))
    import_items(folder, [VOLCANOES])
    assert amounts(keep_current(folder)) == (1, 1, 2)


def test_an_import_into_a_catalog_with_no_model_leaves_no_trace(make_catalog):
    folder = make_catalog(*RECORDS)
    assert keep_current(folder) is None
    assert not (folder / "meaning").exists()


def test_a_rebuilt_index_keeps_the_vectors(make_catalog):
    folder = learned(make_catalog(*RECORDS))
    import_items(folder, [Deletion("hospice")])  # so that the other headings get new ids
    before = near(folder, "tuition")
    verify_and_rebuild(folder)
    assert near(folder, "tuition") == before
    assert before[0] == ["college costs", "otters"]
    assert amounts(learn(folder)) == (0, 0, 0)


def test_vectors_of_another_catalog_are_never_used(make_catalog):
    first, second = learned(make_catalog(*RECORDS)), make_catalog(VOLCANOES, RECORDS[1])
    shutil.copytree(first / "meaning", second / "meaning")
    assert near(second) == (["college costs"], ["college"])
    assert amounts(learn(second)) == (1, 1, 0)
    assert near(second, "eruptions")[1] == ["lava", "college"]


def test_the_catalog_needs_the_models_folder_only_once(make_catalog, tmp_path):
    folder = learned(make_catalog(*RECORDS), copy_of_model(tmp_path / "model"))
    shutil.rmtree(tmp_path / "model")
    moved = folder.rename(tmp_path / "moved")
    import_items(moved, [VOLCANOES])
    assert amounts(learn(moved)) == (1, 1, 0)


def test_the_old_model_serves_until_the_new_one_has_read_everything(make_catalog, tmp_path):
    folder, other = learned(make_catalog(*RECORDS)), copy_of_model(tmp_path, pooled_by("cls_token"))
    (folder / "meaning/notes").mkdir()
    before = near(folder), stamp(folder)
    stopped(folder, other, ("records", 2))
    assert (near(folder), stamp(folder)) == before
    assert amounts(learn(folder)) == (0, 2, 0)
    assert model_in_use(folder) == str(other)
    assert len(list(folder.glob("meaning/*/model"))) == 1
    assert (folder / "meaning/notes").exists()


def test_naming_the_old_model_gives_up_the_new_one(make_catalog, tmp_path):
    folder = learned(make_catalog(*RECORDS))
    stopped(folder, copy_of_model(tmp_path, pooled_by("cls_token")), ("records", 2))
    assert amounts(learn(folder, model_folder())) == amounts(learn(folder)) == (0, 0, 0)
    assert model_in_use(folder) == str(model_folder())


def test_a_folder_that_holds_another_model_by_now_is_read_afresh(make_catalog, tmp_path):
    folder = learned(make_catalog(*RECORDS), copy_of_model(tmp_path))
    assert amounts(learn(folder, copy_of_model(tmp_path, pooled_by("cls_token")))) == (3, 4, 0)


def test_a_model_that_does_not_load_changes_nothing(make_catalog, tmp_path):
    folder = learned(make_catalog(*RECORDS))
    before = sorted(folder.rglob("*")), stamp(folder)
    (copy_of_model(tmp_path) / "tokenizer.json").write_text("{}")
    with pytest.raises(InputError, match=f"{tmp_path.name}: .* cannot be loaded"):
        learn(folder, tmp_path)
    assert (sorted(folder.rglob("*")), stamp(folder)) == before


def test_new_texts_are_read_by_learn_and_not_by_an_import(make_catalog, monkeypatch):
    folder = learned(make_catalog(*RECORDS))
    monkeypatch.setattr("metacat.importing.editions.TEXT_VERSION", 99)
    assert amounts(keep_current(folder)) == (0, 0, 0)
    assert amounts(learn(folder)) == (3, 4, 0)


def test_a_full_disk_is_named_and_loses_nothing(make_catalog, monkeypatch):
    def fail(file):
        raise OSError(28, "No space left on device")

    folder = make_catalog(*RECORDS)
    with monkeypatch.context() as patch, pytest.raises(CatalogError, match="No space left"):
        learn(folder, model_folder(), ("records", 2), lambda: patch.setattr("os.fsync", fail))
    assert amounts(learn(folder)) == (0, 2, 0)


def test_a_catalog_with_no_records(make_catalog):
    folder = make_catalog(VOLCANOES)
    import_items(folder, [Deletion("lava")])
    assert near(learned(folder)) == ([], [])


@pytest.mark.parametrize("_", [pytest.param(None, marks=servers.NEEDS_SERVERS)])
def test_a_cluster_is_read_as_far_as_its_shards_answer(tmp_path, _):
    from metacat.catalog.storage.cluster import loopback

    with servers.running_cluster(tmp_path) as cluster:
        import_items(tmp_path, [record(f"r{n}", f"Tides, part {n}") for n in range(20)])
        servers.kill(cluster, cluster.shards[0])
        partial = learn(tmp_path, model_folder())
        assert partial.records and partial.unread == 20 - partial.records > 0
        loopback.start(cluster)
        assert amounts(learn(tmp_path)) == (0, partial.unread, 0)
        assert len(near(tmp_path)[1]) == 20
