import json
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from metacat.catalog.meaning import Meaning, record_text, stamp
from metacat.errors import InputError
from metacat.opening import open_snapshot
from metacat.text.headings import Heading
from tests.commands import run
from tests.models import learned, model_folder
from tests.support import record

RECORDS = (
    record("hospice", "Comfort for the dying", "Hospice care -- History"),
    record("college", "What a degree costs", "College costs"),
    record("otters", "Otters", "Otters", Heading("Maxwell, Gavin", kind="person")),
)


@pytest.fixture
def snapshot(make_catalog):
    with open_snapshot(learned(make_catalog(*RECORDS))) as snapshot:
        yield snapshot


def assert_goes_without(meaning):
    vector = meaning.vector("otters")
    assert not (vector.any() or meaning.is_available or meaning.has_headings or meaning.has_records)
    assert meaning.nearest_headings(vector, 3) == []
    assert not len(meaning.nearest_records(vector, 3)[0])
    assert (meaning.record_vectors([1, 2]) @ vector).tolist() == [0, 0]
    assert (meaning.heading_vectors(["otters"]) @ vector).tolist() == [0]
    assert "\n" not in meaning.problem


def test_other_words_lead_to_a_heading_and_a_record(snapshot):
    meaning = Meaning(snapshot)
    assert meaning.is_available and meaning.has_headings and meaning.has_records
    vector = meaning.vector("help paying for university")
    (key, cosine), *others = meaning.nearest_headings(vector, 10)
    assert key == "college costs"
    assert {key for key, _ in others} == {"hospice care", "otters"}
    assert meaning.heading_vectors([key, "unknown"]) @ vector == pytest.approx([cosine, 0])
    numbers, cosines = meaning.nearest_records(vector, 2)
    assert numbers[0] == snapshot.number_of("college")
    assert meaning.record_vectors([*numbers, 99]) @ vector == pytest.approx([*cosines, 0], abs=1e-6)


def test_threads_get_the_same_answers(snapshot):
    meaning = Meaning(snapshot)

    def ask(number):
        vector = meaning.vectors([("end of life", "river mammals")[number % 2]])[0]
        return meaning.nearest_headings(vector, 1)[0][0], meaning.nearest_records(vector, 1)[0][0]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(ask, range(40))) == [("hospice care", 1), ("otters", 3)] * 20


def test_nothing_heavy_is_loaded_before_the_first_vector(snapshot, tmp_path):
    program = (
        "import pathlib, sys\n"
        "from metacat.catalog.meaning import Meaning\n"
        "from metacat.opening import open_snapshot\n"
        "meaning = Meaning(open_snapshot(pathlib.Path(sys.argv[1])))\n"
        "assert meaning.has_records and 'onnxruntime' not in sys.modules\n"
        "assert meaning.vector('tides').any() and 'huggingface_hub' not in sys.modules"
    )
    run([sys.executable, "-c", program, snapshot.folder], tmp_path)


def test_a_catalog_that_has_learned_nothing(make_catalog):
    with open_snapshot(make_catalog(*RECORDS)) as snapshot:
        assert_goes_without(Meaning(snapshot))
        assert (Meaning(snapshot).problem, stamp(snapshot.folder)) == ("", ())


def test_the_fallback_reads_texts_only(make_catalog):
    with open_snapshot(make_catalog(*RECORDS)) as snapshot:
        meaning = Meaning(snapshot, model_folder())
        assert meaning.is_available and not (meaning.has_headings or meaning.has_records)
        texts = meaning.vectors([record_text(each) for each in RECORDS], as_passages=True)
        assert np.argmax(texts @ meaning.vector("river mammals")) == 2


def test_a_faulty_fallback_is_an_error_unless_the_catalog_has_its_own_model(
    snapshot, make_catalog, tmp_path
):
    assert Meaning(snapshot, tmp_path).vector("tides").any()
    with open_snapshot(make_catalog(*RECORDS)) as bare, pytest.raises(InputError, match="needs"):
        Meaning(bare, tmp_path).vector("tides")


def test_a_model_that_has_gone_is_a_warning_until_it_is_restored(snapshot):
    shutil.rmtree(next(snapshot.folder.glob("meaning/*/model")))
    meaning, before = Meaning(snapshot), stamp(snapshot.folder)
    assert meaning.problem.endswith("metacat learn")
    assert_goes_without(meaning)
    learned(snapshot.folder)
    assert stamp(snapshot.folder) != before
    assert Meaning(snapshot).vector("tides").any()


def test_a_damaged_model_is_a_warning_until_it_is_restored(snapshot):
    next(snapshot.folder.rglob("*.onnx")).write_text("not a model")
    meaning = Meaning(snapshot)
    assert_goes_without(meaning)
    assert "cannot be loaded" in meaning.problem
    learned(snapshot.folder)
    assert Meaning(snapshot).vector("tides").any()


def test_a_missing_extra_is_a_warning(snapshot, monkeypatch):
    monkeypatch.setattr("metacat.text.sentence_model.files.find_spec", lambda name: None)
    weights = next(snapshot.folder.rglob("*.onnx"))
    weights.rename(weights.parent.with_name("model.safetensors"))
    modules = [{"path": "", "type": "sentence_transformers.models.Transformer"}]
    weights.parent.with_name("modules.json").write_text(json.dumps(modules))
    assert "extra “models”" in Meaning(snapshot).problem
    assert_goes_without(Meaning(snapshot))


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ('"format": 1', '"format": 2', "Upgrade"),
        ("{", "", "damaged"),
        ('"dimensions": 384', '"dimensions": "384"', "damaged"),
        ('"id": "', '"id": "../', "damaged"),
    ],
)
def test_a_manifest_that_cannot_be_read_is_a_warning(snapshot, old, new, advice):
    manifest = snapshot.folder / "meaning/manifest.json"
    manifest.write_text(manifest.read_text().replace(old, new))
    assert advice in Meaning(snapshot).problem
    assert_goes_without(Meaning(snapshot))
