from datetime import date

import pytest

from metacat.teaching.drafts import Draft, synonym
from metacat.teaching.marks import BAD, GOOD
from metacat.workbench import make_app
from tests.browsers import DESK, PHONE, serving
from tests.small_library import found, keep


@pytest.fixture
def address(teacher):
    with serving(make_app(teacher, "secret")) as origin:
        yield f"{origin}/secret/"


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).click()


def search(page, address, typed):
    page.goto(address)
    page.get_by_label("What would a searcher type?").fill(typed)
    press(page, "Search")


@pytest.mark.parametrize("has_script", [True, False])
def test_a_failed_search_becomes_a_rule_and_is_undone(new_page, address, teacher, has_script):
    page = new_page(java_script_enabled=has_script)
    search(page, address, "jalopies")
    if has_script:
        page.get_by_label("to the heading").press_sequentially("autom")
        page.get_by_role("option", name="Automobiles").click()
    else:
        page.get_by_label("to the heading").fill("Automobiles")
    press(page, "See the effect")
    assert "Engines" not in page.get_by_role("region", name="Before No records").inner_text()
    assert "Engines" in page.get_by_role("region", name="After 2 records").inner_text()
    assert not found(teacher, "jalopies")
    press(page, "Save")
    fired = page.get_by_role("region", name="Rules in this search").inner_text()
    assert "Fired jalopies see Automobiles" in fired
    assert found(teacher, "jalopies")
    press(page, "Undo")
    assert not found(teacher, "jalopies")


def test_a_course_reserve_is_written_and_then_changed(new_page, address, teacher, rules):
    (rules / "course.yaml").write_text(
        "questions:\n- {name: course, text: Which course, choices: [{bot1: Botany}, {law1: Law 1}]}"
    )
    page = new_page()
    search(page, address, "beans")
    press(page, "pin records", "link")
    page.get_by_label("records, by title").fill("tide tables")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.get_by_label("Tide tables").check()
    page.get_by_label("Reason").fill("On reserve.")
    page.get_by_text("Only for some searchers").click()
    page.get_by_label("Botany").check()
    page.get_by_text("Only between two dates").click()
    page.get_by_label("First day").fill("2999-01-11")
    press(page, "See the effect")
    assert "Course: Botany. Day: 2999-01-11." in page.inner_text("main")
    press(page, "Save")
    day = date(2999, 1, 11)
    assert found(teacher, "beans", day, course="bot1")[0] == "tide2"
    assert "tide2" not in found(teacher, "beans", day) + found(teacher, "beans", course="bot1")

    press(page, "pinned for beans", "link")
    page.get_by_role("button", name="Add another").first.click()
    page.keyboard.type("eskimos")
    press(page, "See the effect")
    press(page, "Save")
    assert found(teacher, "eskimos", day, course="bot1")[0] == "tide2"
    assert "tide2" not in found(teacher, "eskimos", day)


def test_a_mark_makes_a_harmful_rule_show_as_worse(new_page, address, teacher):
    page = new_page()
    search(page, address, "beans")
    press(page, "Good : result 1")
    assert page.get_by_role("button", pressed=True).count() == 1
    press(page, "Hide result 1", "link")
    page.get_by_label("Reason").fill("Out of date.")
    press(page, "See the effect")
    assert "Of 1 past search: 1 worse." in page.inner_text("main")


def test_a_spreadsheet_and_a_task_become_rules(new_page, address, teacher):
    keep(teacher, "jalopies", headings=("Automobiles",))
    page = new_page()
    page.goto(f"{address}import")
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": b"Old,New\nEskimos,Inuit"}
    page.get_by_label("The file").set_input_files(file)
    page.get_by_label("Replacements").check()
    press(page, "See the effect")
    press(page, "Save")
    assert found(teacher, "inuit") == ["north1"]
    press(page, "To do", "link")
    with page.expect_navigation():
        page.get_by_role("link", name="See the effect").first.click()
    press(page, "Save")
    assert page.get_by_role("heading", level=1).inner_text() == "To do"
    assert page.get_by_role("link", name="jalopies").count() == 0


@pytest.mark.parametrize(
    "options",
    [{"viewport": DESK}, {"viewport": PHONE, "color_scheme": "dark"}],
    ids=["desk", "phone"],
)
def test_every_page_passes_axe_and_keeps_text_as_text(new_page, axe, address, teacher, options):
    advice = Draft("<i>note</i>", "<b>r</b>", {"topic": ("tides",)}, {"advise": ("<b>Ask</b>",)})
    teacher.save(teacher.try_out(teacher.editor().add([advice, synonym("limos", "Automobiles")])))
    teacher.mark("tides", {"tide2": GOOD, "sn  85,1": BAD})
    keep(teacher, "jalopies", headings=("Automobiles",))
    keep(teacher, "<i>xylograph</i>")
    page = new_page(**options)
    for path in (
        *("", "?q=tides&saved=1", "rules?match=a", "import", "marks", "todo", "history", "absent"),
        *("rule?kind=searcher", "rule?kind=pin&q=tides", "rule?kind=boost", "trial?kind=advice"),
        "trial?kind=hiding&when.topic=tides&then.hide=tide2&reason=r",
    ):
        page.goto(address + path)
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert axe(page) == [], path
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path
        assert page.locator("main i, main script, .title b").count() == 0, path
