import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.control.screen import Answer
from metacat.errors import InputError
from metacat.recording.model import Outcome, Recording, Step
from metacat.recording.outcomes import one_line
from metacat.recording.reader import read_recording
from metacat.recording.writer import recording_text

SCRIPT = """\
# Owls.
steps:
  # step 1
  - no
  - 1 3
  -
  # The long form.
  - type: "café: noir"
    expect: {headings: Owls}
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_script_is_what_one_would_type(script, encoding, newline):
    read = read_recording(script(SCRIPT.replace("\n", newline), encoding))
    assert [step.act for step in read.steps] == ["no", "1 3", "", "café: noir"]
    assert read.steps[-1].expect == Outcome(headings=("Owls",))
    assert (read.comments, read.steps[-1].comments) == (("# Owls.",), ("# The long form.",))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no steps"),
        ("version: 1\n", "needs a line `steps:`"),
        ("version: 2\nnovelty: 1\nsteps: []\n", "line 1: This recording is from a newer Metacat"),
        ("date: 01/02/2024\nsteps: []\n", "line 1: .* is no date"),
        ("page_size: 0\nsteps: []\n", "line 1: page_size takes"),
        ("- owls\n- command: FINDD\n", "line 2: .* Did you mean FIND"),
        ("- soil: a primer\n", "Put quotes around a typed line"),
        ("- type: owls\n  expect: {heading: Owls}\n", 'line 2: .* Did you mean "headings"'),
        ("- !!python/object/apply:print [x]\n", "line 1: Put quotes"),
    ],
)
def test_faults_name_the_file_and_line(script, text, message):
    with pytest.raises(InputError, match=message) as raised:
        read_recording(script(text))
    assert "script.yaml" in str(raised.value)


AWKWARD = st.text("a1 :#,[]{}\"'\\“”‘’-*&!|>%@`\n\t\x1b\u00a0\u200b\ufeff\u2028é中😀")


@given(st.one_of(AWKWARD, st.text()).map(one_line).filter(bool))
def test_any_text_reads_back_as_written(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "round-trip.yaml"
    answer = Answer("FIND", text, text, (text, f"sn  {text}%20 "), ("a", text))
    outcome = Outcome("results", (text,) * 9, (text,), (text,), {"purpose": text}, (text,))
    written = Recording(path, steps=(Step(answer, outcome=outcome),))
    path.write_bytes(recording_text(written).encode())
    (step,) = read_recording(path).steps
    assert (step.act, step.outcome) == (answer, outcome)
