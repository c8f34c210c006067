import json
from datetime import date

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from metacat.errors import InputError, RulesError
from metacat.teaching.drafts import Draft, synonym
from metacat.teaching.effects import summed_up, worst_first
from metacat.teaching.kept import FILE_NAME
from metacat.teaching.marks import BAD, GOOD, JUDGMENTS, TOPICS
from metacat.teaching.searches import Search
from metacat.teaching.teacher import Teacher
from metacat.teaching.todo import todo
from tests.small_library import found, keep

ODD_ID = "sn  85,1"


def tried(teacher, draft):
    return teacher.try_out(teacher.editor().add([draft]))


def verdicts(trial):
    return {str(effect.past.search): effect.verdict for effect in trial.effects}


def hiding(record_id, topic="beans", **when):
    return Draft("", "Test.", {"topic": (topic,), **when}, {"hide": (record_id,)})


def test_a_trial_changes_nothing_until_it_is_saved(teacher, rules):
    trial = tried(teacher, synonym("jalopies", "Automobiles"))
    assert (found(teacher, "jalopies"), list(rules.iterdir())) == ([], [])
    teacher.save(trial)
    assert sorted(found(teacher, "jalopies")) == ["car1", "car2"]


def test_marks_say_better_or_worse(teacher):
    teacher.mark("beans", {"bean1": GOOD, "bean2": BAD})
    teacher.mark("tides", {"tide2": GOOD})
    assert verdicts(tried(teacher, hiding("bean1"))) == {"beans": "worse", "tides": "same"}
    teacher.save(trial := tried(teacher, hiding("bean2")))
    assert summed_up(trial.effects) == "Of 2 past searches: 1 better."
    assert teacher.folder.history()[0].effect == summed_up(trial.effects)
    assert [effect.verdict for effect in teacher.standings()] == ["better", "same"]


def test_recorded_searches_are_replayed_as_their_searchers(teacher, recordings):
    (recordings / "a.yaml").write_text(
        "user: {edu_field: law}\nsteps: [beans, {command: SEL, records: [bean1]}, SUB Tides]"
    )
    (recordings / "b.yaml").write_text("[SEL 99, beans, Beans]")
    (recordings / "broken.yaml").write_text("steps: [")
    trial = tried(teacher, hiding("bean1", edu_field=("law",)))
    assert verdicts(trial) == {
        "beans": "same",
        "beans (edu_field: law)": "worse",
        "SUB Tides (edu_field: law)": "same",
    }
    assert (
        "that searchers picked on the first screen: 1 → 0"
        in worst_first(trial.effects)[0].details[0]
    )
    assert teacher.past().searches[0].times == 2
    assert "broken.yaml" in teacher.past().troubles[0]


def test_marked_searches_are_tried_then_related_ones_then_the_most_frequent(teacher):
    for typed, times in (("tides", 3), ("engines", 2), ("bean pests", 1)):
        keep(teacher, typed, times)
    teacher.mark("eskimos", {"north1": GOOD})
    trial = tried(Teacher(teacher.library, most=2), hiding("bean1"))
    assert (list(verdicts(trial)), trial.left_out) == (["eskimos", "bean pests", "tides"], 1)


def test_a_rule_for_next_term_is_tried_on_its_first_day_as_its_searcher(teacher):
    keep(teacher, "beans")
    when, dates = {"topic": ("beans",)}, {"from": "2999-01-11"}
    assert verdicts(tried(teacher, Draft("", "r", when, {"pin": ("tide2",)}, dates))) == {
        "beans": "different"
    }
    trial = tried(
        teacher, Draft("", "r", when | {"edu_field": ("law",)}, {"pin": ("tide2",)}, dates)
    )
    assert trial.showcase(Search.of("")) == Search.of(
        "beans", (("edu_field", "law"),), date(2999, 1, 11)
    )


def test_each_trial_starts_from_what_was_last_saved_or_undone(teacher):
    keep(teacher, "beans")

    def shown_before():
        return tried(teacher, synonym("limos", "Automobiles")).effects[0].before.records

    teacher.save(tried(teacher, hiding("bean1")))
    assert set(shown_before()) == {"bean2", "bean3"}
    teacher.folder.undo()
    assert "bean1" in shown_before()


def test_kept_searches_that_cannot_be_read_do_not_stop_a_trial(teacher):
    (teacher.library.folder / FILE_NAME).write_text("no database " * 20)
    assert FILE_NAME in tried(teacher, hiding("bean1")).troubles[0]


def test_a_faulty_rule_is_not_saved(teacher, rules):
    trial = tried(teacher, Draft("", "r", {}, {"recall": ("hihg",)}))
    with pytest.raises(RulesError, match='Did you mean "high"'):
        teacher.save(trial)
    assert list(rules.iterdir()) == []


def test_only_new_complaints_count(teacher, rules):
    (rules / "old.yaml").write_text(
        "rules:\n- {name: old, reason: r, when: {typed: x1}, then: {see: Unicorns}}\n"
        "examples:\n- {name: plain, given: {typed: limos}, expect: {see: none}}"
    )
    assert teacher.complaints()[0].rule == "old"
    assert tried(teacher, synonym("jalopies", "Automobiles")).complaints == []
    (complaint,) = tried(teacher, synonym("limos", "Automobiles")).complaints
    assert "example “plain” fails" in complaint.message


def test_eval_reads_the_marks(teacher, rules):
    teacher.mark('"tide tables"', {"tide2": GOOD})
    teacher.mark("Tides", {ODD_ID: GOOD, "tide2": BAD})
    teacher.mark("beans", {"bean1": GOOD})
    teacher.mark("BEANS ", {"bean1": None})
    assert teacher.marks.all() == {'"tide tables"': {"tide2": 1}, "Tides": {ODD_ID: 1, "tide2": 0}}
    files = ["--topics", rules / TOPICS, "--qrels", rules / JUDGMENTS]
    done = CliRunner().invoke(
        metacat, ["eval", *files, "--json", "--catalog", teacher.library.folder]
    )
    ours = [effect.scores[1].ndcg for effect in teacher.standings()]
    assert min(ours) > 0
    assert json.loads(done.stdout)["systems"][-1]["ndcg_at_10"] == round(sum(ours) / 2, 4)
    with pytest.raises(InputError, match="no record"):
        teacher.mark("tides", {"nothing": GOOD})


def test_the_todo_list_is_in_order_and_a_mended_search_drops_off(teacher, recordings):
    keep(teacher, "xylograph")
    keep(teacher, "jalopies", 3)
    (recordings / "a.yaml").write_text("[jalopies, automobiles, SEL 1]")
    tasks = todo(teacher)
    assert [task[:2] for task in tasks.found_nothing] == [("jalopies", 4), ("xylograph", 1)]
    proposal = tasks.found_nothing[0].proposal
    assert (proposal.heading, proposal.obstacle) == ("Automobiles", "")
    assert [str(effect.past.search) for effect in proposal.changes] == ["jalopies"]
    assert tasks.without_heading[0].proposal == proposal
    teacher.save(tried(teacher, proposal.draft))
    assert [task.words for task in todo(teacher).found_nothing] == ["xylograph"]


def test_with_no_picks_a_heading_on_most_of_the_results_is_guessed(teacher):
    keep(teacher, "chassis")
    assert not any(task.proposal for task in todo(teacher).without_heading)
    keep(teacher, "garden")
    proposals = [task.proposal for task in todo(teacher).without_heading if task.proposal]
    assert [proposal[:3] for proposal in proposals] == [("garden", "Beans", 0)]


def test_only_the_rule_that_harms_another_search_is_not_proposed(teacher):
    keep(teacher, "jalopies", headings=("Automobiles",))
    keep(teacher, "frijoles", headings=("Beans",))
    teacher.mark("jalopies OR frijoles", {"car1": BAD})
    obstacles = {task.words: task.proposal.obstacle for task in todo(teacher).without_heading}
    assert obstacles == {
        "jalopies": "It would make the search “jalopies OR frijoles” worse.",
        "frijoles": "",
    }
