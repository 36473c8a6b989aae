"""Links into each release's book still lead to their places, also after those have moved."""

import json
import re
from functools import cache
from itertools import cycle
from types import SimpleNamespace

import pytest
from docutils.nodes import Text
from playwright.sync_api import expect

from book.source import moved
from tests.book.released import boards_in, moves, released, require_whole, sections_in
from tests.book.site import BOOK, CLIPBOARD, NO_WORKER, altered, copied_link, wait_until_live
from tests.browser.fixtures import board_named, needs_chromium
from tests.browser.lab import dot

pytestmark = needs_chromium


@cache
def html_of(page):
    return (BOOK / f"{page}.html").read_text(encoding="utf-8")


def test_every_released_section_is_where_its_link_leads():
    places = list(released("sections"))
    lost = [(page, anchor) for page, anchor in places if anchor not in sections_in(html_of(page))]
    assert places and not lost


def test_every_released_entry_of_the_api_page_is_where_its_link_leads():
    entries = [anchor for _, anchor in released("api")]
    assert entries and not [each for each in entries if f' id="{each}"' not in html_of("api")]


def test_no_other_section_or_board_has_taken_the_name_of_one_that_moved():
    assert not [(page, old) for page, old in moves("sections") if old in sections_in(html_of(page))]
    assert not [(page, old) for page, old in moves("boards") if old in boards_in(html_of(page))]


def test_every_released_link_opens_whole_on_the_board_that_it_leads_to():
    links = list(released("boards"))
    assert links
    for page, name, link, facts in links:
        require_whole(boards_in(html_of(page))[name](), link, facts)


def test_the_old_address_of_each_moved_section_shows_it(site):
    with site.blank() as page:
        page.add_init_script(NO_WORKER)
        marks = cycle(["", ".", ")."])  # which a mail program may append
        for (old_page, old), (new_page, new) in moves("sections").items():
            if old_page == new_page:  # the browser needs no help
                assert re.search(
                    f'id="{new}">(<span[^>]*></span>)*<span id="{old}">', html_of(new_page)
                )
                continue
            page.goto(f"{site.url}search.html")
            page.goto(f"{site.url}{old_page}.html#{old}{next(marks)}", wait_until="commit")
            page.wait_for_url(f"{site.url}{new_page}.html#{new}")
            expect(page.locator(f"#{new} > :is(h1, h2, h3, h4)")).to_be_in_viewport()
        page.go_back()
        expect(page).to_have_url(f"{site.url}search.html")


def redirected(monkeypatch, name, table, body=""):
    """What the build makes of a page, if moved.toml holds this table."""
    monkeypatch.setattr(moved, "MOVED", table)
    app = SimpleNamespace(env=SimpleNamespace(titles={"index": Text("The front page")}))
    context = {
        "body": body,
        "pathto": lambda to, resource=False: f"../{to}{'' if resource else '.html'}",
    }
    moved.add_redirects(app, name, "", context, None)
    return context


def test_a_renamed_heading_keeps_its_old_anchor(monkeypatch):
    table = {"sections": {"a": {"old": "a#new"}}}
    body = redirected(monkeypatch, "a", table, '<section id="new"><h2>')["body"]
    assert body == '<section id="new"><span id="old"></span><h2>'
    with pytest.raises(ValueError, match="old cannot lead to a#new"):
        redirected(monkeypatch, "a", table, '<section id="newer"><h2>')


def test_a_released_link_to_several_boards_of_which_one_has_moved(site, monkeypatch):
    chapter = "notebooks/4-weights-and-facilities"
    links = {name: link for page, name, link, _ in released("boards") if page == chapter}
    head = redirected(monkeypatch, chapter, {"boards": {chapter: {"gone": "index#board"}}})[
        "metatags"
    ]
    gone = "v1;start=0;locations=0,7,9;end"
    named = [f"{name}={link}" for name, link in links.items()]
    with site.blank(**CLIPBOARD) as page:
        altered(page, chapter, lambda html: html.replace(b"<head>", f"<head>{head}".encode()))
        page.goto(f"{site.url}{chapter}.html#gone={gone}&{'&'.join(named)}")
        wait_until_live(page)
        way = page.get_by_role("alert").get_by_role("link", name="The front page")
        expect(way).to_be_in_viewport()
        assert way.get_attribute("href") == f"../index.html#board={gone}"
        whole = copied_link(board_named(page, "fleet")).partition("#")[2].split("&")
        assert sorted(whole) == sorted(named)
        expect(page.locator(".facreloc-warning")).to_have_count(0)

        page.evaluate(f"location.hash = {json.dumps(f'gone={gone}).')}")
        page.wait_for_url(f"{site.url}index.html#board={gone}")
        board = board_named(page, "board")
        expect(dot(board, 1, 3)).to_have_attribute("aria-valuetext", "9", timeout=90_000)
