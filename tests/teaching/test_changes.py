from dataclasses import replace

import pytest

from metacat.errors import RulesError
from metacat.rules import load_rules
from metacat.rules.authoring import write_starter
from metacat.teaching.changes import Editor
from metacat.teaching.drafts import Draft, draft_of, synonym
from metacat.teaching.folder import RulesFolder

FILE = """\
# Ours, since 1998.
version: 1
rules:

  # Asked for by the branch.
  - name: cars   # short
    reason: 'They say so.'
    when:
      typed: [motorcars, autos]  # both
      Edu Level: not faculty
    then:
      # not Cars
      see: Automobiles

  # About the law desk.
  - name: law
    reason: Odd   spacing stays.
    when: {topic: law}
    then: {advise: Ask.}
# The end of the rules.
stop_words:
  add: [introduction]
"""
SHIPPED = "textbooks for research"


def edit(rules, make, text=None, name="new-rules.yaml"):
    if text is not None:
        (rules / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    folder = RulesFolder(rules)
    folder.save(change := make(Editor(folder)))
    return (rules / change.file).read_bytes().decode()


def changing(name, /, **parts):
    def make(editor):
        old = draft_of(editor.rule(name))
        merged = {
            k: {**getattr(old, k), **v} if isinstance(v, dict) else v for k, v in parts.items()
        }
        return editor.change(name, replace(old, **merged))

    return make


def adding(editor):
    return editor.add([synonym("limos", "Automobiles")])


def in_use(rules):
    return {rule.name: rule for rule in load_rules(rules).rules}


def test_a_rule_is_added_after_the_last_and_nothing_else_moves(rules):
    new = replace(synonym("limos", "Automobiles"), name="limos see Automobiles").text
    assert edit(rules, adding, FILE) == FILE.replace("# The end", f"\n{new}# The end")


@pytest.mark.parametrize(
    "text",
    [
        "",
        "# Only a note\n",
        "version: 1\nrules:\n# - name: sample\nexamples:\n",
        "rules: []  # none yet",
        "stop_words:\n  add: [x]\n",
        "- name: a\n  reason: r\n  when: {typed: a1}\n  then: {see: Beans}\n",
        "rules:\n    -\n      name: a\n      reason: r\n      then: {wanted: 5}\n",
    ],
)
def test_a_rule_is_added_to_any_layout(rules, text):
    saved = edit(rules, adding, text)
    assert "limos see Automobiles" in in_use(rules)
    assert all(line.replace(" []", "") in saved for line in text.splitlines())


def test_a_change_rewrites_only_its_own_lines(rules):
    make = changing("cars", then={"see": ("Cars, Old", "no")}, dates={"until": "2999-01-01"})
    assert edit(rules, make, FILE, "local.yaml") == FILE.replace(
        "see: Automobiles", "see: ['Cars, Old', no]"
    ).replace("so.'\n", "so.'\n    until: 2999-01-01\n")


def test_a_condition_is_taken_out_however_it_is_spelt(rules):
    saved = edit(rules, changing("cars", when={"edu_level": ()}), FILE)
    assert [test.slot for test in in_use(rules)["cars"].when] == ["typed"]
    assert "# both" in saved


def test_removal_keeps_the_comments_round_a_rule(rules):
    start, end = FILE.index("  - name: cars"), FILE.index("\n  # About")
    assert edit(rules, lambda e: e.remove("CARS"), FILE) == FILE[:start] + FILE[end:]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows_keeps_its_letters_and_line_ends(rules, encoding):
    text = FILE.replace("'They say so.'", "“They say: so.”").replace("\n", "\r\n")
    saved = edit(rules, lambda e: e.switch("law", on=False), text.encode(encoding))
    assert saved.lstrip("\ufeff") == text.replace(
        "name: law\r\n", "name: law\r\n    enabled: no\r\n"
    )
    edit(rules, changing("cars", name="autos"))
    assert in_use(rules)["autos"].reason == "They say: so."


def test_a_shipped_rule_is_switched_changed_and_reset(rules):
    write_starter(rules)
    shipped = in_use(rules)[SHIPPED]
    edit(rules, lambda e: e.switch(SHIPPED, on=False))
    assert SHIPPED not in in_use(rules)
    edit(rules, lambda e: e.switch(SHIPPED, on=True))
    edit(rules, changing(SHIPPED, when={"edu_field": ("law",)}))
    assert in_use(rules)[SHIPPED].when[:-1] == shipped.when
    edit(rules, lambda e: e.remove(SHIPPED))
    assert in_use(rules)[SHIPPED] == shipped


@pytest.mark.parametrize("text", ['a: "b" # c', "[x]", "*star", "!tag", "- dash", "it's", "007"])
def test_text_stays_text(rules, text):
    edit(rules, lambda e: e.add([Draft("n", text, {"topic": ("t",)}, {"advise": ("x",)})]))
    edit(rules, changing("n", then={"advise": (text,)}, when={"topic": (text, "t")}))
    assert draft_of(in_use(rules)["n"]) == Draft(
        "n", text, {"topic": (text, "t")}, {"advise": (text,)}
    )


def test_made_names_do_not_collide(rules):
    edit(rules, adding)
    edit(rules, adding)
    assert "limos see Automobiles (2)" in in_use(rules)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda e: e.remove("carz"), "Did you mean “cars”"),
        (lambda e: e.remove(SHIPPED), "switched off, not removed"),
        (lambda e: e.switch("cars", on=True), "on already"),
        (changing("cars"), "as it is"),
        (changing("cars", name="LAW"), "already a rule named"),
        (changing(SHIPPED, name="other"), "must keep its name"),
    ],
)
def test_refusals(rules, make, message):
    with pytest.raises(RulesError, match=message):
        edit(rules, make, FILE)


def test_rules_that_share_a_line_are_left_to_a_text_editor(rules):
    text = (
        "rules: [{name: a, reason: r, then: {wanted: 5}}, {name: b, reason: r, then: {wanted: 6}}]"
    )
    with pytest.raises(RulesError, match=r"line 1: .*text editor"):
        edit(rules, lambda e: e.remove("b"), text)
