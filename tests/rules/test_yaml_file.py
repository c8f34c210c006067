import pytest

from metacat.rules import SeeReference

CLEAN = """\
version: 1
rules:
  - name: no
    reason: "Note: it is a Japanese drama."
    when:
      typed: [no, "Nô, drama"]
    then:
      see: Nô plays
"""


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode(),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        f"```yaml\n{CLEAN}```\n".encode(),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("\n", "\t\n").encode(),
        CLEAN.replace("  ", "\u00a0\u00a0").encode(),
        CLEAN.replace(' "', " “").replace('"', "”").encode(),
        CLEAN.replace(' "', " ‘").replace('"', "’").encode(),
        CLEAN.replace("- name", "– name").encode(),
        CLEAN.replace("when", "WHEN").replace("typed", "Typed").encode(),
        CLEAN.replace("typed", "- typed").encode(),
        CLEAN.replace("version: 1\nrules:\n", "").encode(),
        f"---\n{CLEAN}...\n".encode(),
    ],
    ids=lambda _: "",
)
def test_a_file_means_the_same_however_it_was_saved(library, saved):
    assert library(saved).see_references == (
        SeeReference(("no", "Nô, drama"), ("Nô plays",), "no"),
    )


def test_curly_quotes_inside_text_are_kept(library):
    book = library(CLEAN.replace("Note: it is", "Note: “no”, that is"))
    assert book.of_kind("see reference")[0].reason == "Note: “no”, that is a Japanese drama."


@pytest.mark.parametrize(
    ("right", "wrong", "line", "advice"),
    [
        ("      see", "\tsee", 8, "tab"),
        ("    when", "\twhen", 5, "tab"),
        ("    when", "   when", 5, "line up"),
        ("    reason", "     reason", 4, "line up"),
        ('"Note: it is a Japanese drama."', "Note: it is", 4, "second colon"),
        ('drama."', "drama.", 4, "never closed"),
        ('drama."', 'drama." Yes', 4, "follows a closing quote"),
        ('drama"]', 'drama"', 6, "bracket"),
        ("name: ", "name:", 3, "space after the colon"),
        ("see: ", "see:", 8, "space after the colon"),
        ("then:", "then", 7, "colon is missing"),
        ("- name", "-name", 3, "space after the dash"),
        ("Nô plays", "@home", 8, "starts with a sign"),
        ("Nô plays", "*plays", 8, "starts with *"),
        ("Nô plays", "!!python/name:os.getcwd x", 8, "starts with !"),
        ("Nô plays", '"C:\\plays"', 8, "backslash"),
        ("Nô plays", '"\\e[31m"', 8, "control character"),
        ("Nô plays", "\x1b[31m", 8, "control character"),
        ("Nô plays", "[" * 30 + "]" * 30, 8, "nested"),
        ("Nô plays", "Nô\n---\nrules: []", 10, "second document"),
        ("version: 1", "version: 2\nnovelty: 1", 1, "Upgrade Metacat"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_slip_is_explained_at_its_line(checked, right, wrong, line, advice):
    (fault,) = checked(CLEAN.replace(right, wrong)).faults
    assert advice in fault.message
    assert fault.place.line == line


def test_aliases_work_but_cannot_explode(library, checked):
    book = library("stop_words: &both [zork]\nrequest_phrases: *both")
    assert ("zork",) in book.request_phrases
    bomb = "a0: &a0 [x]\n" + "".join(
        f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
    )
    assert "aliases" in checked(bomb).faults[0].message


def test_size_is_bounded(checked):
    assert "Split it" in checked(b"#" * 2_000_001).faults[0].message


def test_a_code_page_is_read_only_where_it_cannot_be_mistaken(library, checked):
    assert "zork" in library("stop_words: [“zork”]".encode("cp1252")).stop_words
    (fault,) = checked(CLEAN.encode("cp1252")).faults
    assert (fault.place.line, "as UTF-8" in fault.message) == (6, True)


def test_a_number_swallowed_by_a_comment_is_warned_of(checked):
    assert "comment" in checked(CLEAN.replace("Nô plays", "Symphony #5")).warnings[0].message
