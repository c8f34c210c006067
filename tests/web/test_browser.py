"""Whole tasks in Chromium, behind a base path, with and without JavaScript."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from metacat.web.app import make_app
from tests.browsers import DESK, serving

expect.set_options(timeout=30_000)

EVERY_KIND_OF_PAGE = [
    "",
    "?q=tides&like=t1&unlike=t2&saved=t3&only=years:1950-&my.purpose=class+paper",
    "?q=tides&page=2",
    "?q=coasts",
    "?q=zzzz",
    "?query=(tides",
    "record/moon?q=tides",
    "record/arabic",
    "list?saved=moon&saved=japanese&style=apa",
    "map?heading=Tides",
    "map?heading=Tides&section=topic",
    "headings?q=tides",
    "subjects",
    "shelf?at=t5",
    "guide",
    "advanced",
    "help",
    "nothing",
]
WITH_AND_WITHOUT_SCRIPTS = pytest.mark.parametrize("scripts", [True, False])


@pytest.fixture(scope="module")
def site(options):
    with serving(make_app(options._replace(base_path="/catalog"))) as address:
        yield f"{address}/catalog/"


def link(page, name):
    return page.get_by_role("link", name=name).first


def titles(page):
    return page.locator(".record .title").all_inner_texts()


@WITH_AND_WITHOUT_SCRIPTS
def test_a_student_finds_narrows_picks_and_downloads(site, new_page, scripts):
    page, requests = new_page(java_script_enabled=scripts), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(site)
    page.get_by_label("Search the catalog").fill("ebb and flow")
    page.get_by_role("button", name="Search").click()
    link(page, "Save").click()
    expect(link(page, "My list 1")).to_be_visible()
    page.get_by_label("From", exact=True).fill("2000")
    page.get_by_role("button", name="Go to these years").click()
    expect(page.locator(".chips")).to_contain_text("since 2000")
    page.get_by_role("link", name="More like this").last.click()
    expect(page.locator("h1")).to_contain_text("More like")
    shown = titles(page)

    link(page, shown[0]).click()
    expect(page.locator("h1")).to_have_text(shown[0])
    page.go_back()
    page.reload()
    elsewhere = new_page()
    elsewhere.goto(page.url)
    assert titles(page) == titles(elsewhere) == shown

    page.get_by_label("Search the catalog").fill("waves")
    page.keyboard.press("Enter")
    expect(page).to_have_title(re.compile("^waves"))
    link(page, "My list 2").click()
    with page.expect_download() as download:
        link(page, "RIS").click()
    assert Path(download.value.path()).read_text(encoding="utf-8").count("TY  - ") == 2
    assert page.get_by_role("button", name="Print").is_visible() == scripts
    assert all(address.startswith(site) for address in requests)
    assert page.context.cookies() == []


@WITH_AND_WITHOUT_SCRIPTS
def test_the_questions_the_subjects_and_a_known_book(site, new_page, scripts):
    page = new_page(java_script_enabled=scripts)
    page.goto(site)
    link(page, "Guide me").click()
    page.get_by_label("What is your topic").fill("tides")
    page.get_by_label("What type of material").select_option(label="Maps")
    page.get_by_role("button", name="Search").click()
    expect(page.locator(".byline").first).to_contain_text("Map")

    link(page, "Choose from more subjects").click()
    page.get_by_role("checkbox", name="Tidal bores").check()
    page.get_by_role("button", name="Show the records").click()
    expect(page.locator(".record .title").first).to_have_text("Bores")

    link(page, "Advanced").click()
    page.get_by_label("Call number or ISBN").fill("9780306406157")
    page.keyboard.press("Enter")
    link(page, "The moon and the sea").click()
    expect(page.locator(".get-it")).to_contain_text("Main, Stacks")


def test_a_search_by_keyboard_alone(site, new_page):
    page = new_page()

    def tab_to(name):
        for _ in range(60):
            page.keyboard.press("Tab")
            focused = page.locator(":focus")
            expect(focused).not_to_have_css("outline-style", "none")
            if " ".join(focused.text_content().split()).startswith(name):
                return
        pytest.fail(f"Tab never reaches {name}")

    page.goto(site)
    expect(page.get_by_role("combobox")).to_be_focused()
    page.keyboard.type("ebb")
    expect(page.get_by_role("option")).to_contain_text("Ebb and flow → Tides")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.wait_for_url("**/?q=Tides")
    tab_to("Skip to the content")
    page.keyboard.press("Enter")
    tab_to("Save")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_have_text("Saved to your list. My list 1")
    expect(page.locator(":focus")).to_contain_text("Saved")
    assert "saved=" in page.url


def test_two_quick_saves_both_count(site, new_page):
    page = new_page()
    page.goto(f"{site}?q=tides")
    page.evaluate("for (const n of [1, 2]) document.getElementById(`r${n}-save`).click()")
    expect(link(page, "My list 2")).to_be_visible()


def test_a_reference_is_copied(site, new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{site}record/moon")
    page.get_by_role("button", name="Copy the APA reference").click()
    expect(page.get_by_role("status")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()").startswith("Lind, B. (2001).")


def test_records_in_other_scripts_have_their_direction_and_language(site, new_page):
    page = new_page()
    page.goto(f"{site}?q=coasts")
    expect(page.locator(".title:lang(ar)")).to_have_css("direction", "rtl")
    expect(page.locator(".title:lang(ja)")).to_have_css("direction", "ltr")


@pytest.mark.parametrize(
    ("viewport", "scheme"), [(DESK, "light"), ({"width": 320, "height": 640}, "dark")]
)
def test_every_kind_of_page_passes_axe_and_fits(site, new_page, axe, viewport, scheme):
    page, faults = new_page(viewport=viewport, color_scheme=scheme), {}
    for address in EVERY_KIND_OF_PAGE:
        page.goto(site + address)
        is_too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
        if found := axe(page) + ["too wide"] * is_too_wide:
            faults[address] = found
    page.get_by_role("combobox").fill("tid")
    expect(page.get_by_role("listbox")).to_be_visible()
    page.keyboard.press("ArrowDown")
    assert (faults, axe(page)) == ({}, [])
