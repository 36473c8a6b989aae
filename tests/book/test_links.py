"""Links that one reader sends to another, and the boards after Back and Forward."""

import html
import re
from random import Random
from urllib.parse import quote

from playwright.sync_api import expect

from tests.book.site import CLIPBOARD, copied_link, held_back, press, wait_until_live
from tests.browser.fixtures import board_named, needs_chromium, settled
from tests.browser.lab import dot, drag

pytestmark = needs_chromium

CHAPTER = "notebooks/3-optimal-mechanisms.html"
NAMES = ["board", "lemma-1", "auxiliary-claim"]
MANGLINGS = [
    *(lambda text, mark=mark: text + mark for mark in (".", ",", ")", "].", ">", "”", "%20", "*")),
    html.escape,
    lambda text: html.escape(html.escape(text)),
    lambda text: text.replace("&", "%26"),
    lambda text: quote(text),
    lambda text: quote(quote(html.escape(text) + ".")),
    lambda text: text + "&utm_source=mail",
]
# The location of every handle on each board, or null while a board is busy or a link is opening.
PLACES = """names => document.querySelector("[aria-busy=true], .facreloc-opening") ? null
    : Object.fromEntries(names.map(name => [name, [
        ...document.querySelectorAll(`[data-name="${name}"] [role=slider]`)
    ].map(node => `${node.ariaLabel}: ${node.ariaValueText}`).sort().join()]))"""


def places(page):
    wait_until_live(page)
    return page.wait_for_function(PLACES, arg=NAMES, timeout=90_000).json_value()


def travel(page, script):
    """Run a script that navigates within the page, and wait until the page has responded."""
    page.evaluate(
        f"""new Promise(done => {{
            addEventListener("popstate", () => setTimeout(done), {{once: true}});
            {script};
        }})"""
    )


def follow(page, fragment):
    """As if the reader had pasted an address with this fragment into the same tab."""
    travel(page, f"location.hash = {fragment!r}")


def test_back_only_scrolls_unless_it_undoes_a_link(site):
    with site.open(CHAPTER) as page:
        board, seen = board_named(page, "board"), [usual := places(page)]
        board.get_by_role("combobox").select_option(index=2)
        seen.append(places(page))
        back = page.get_by_role("link", name="Back to the beginning").first
        back.click()
        expect(page.locator("#example-1 > h2")).to_be_in_viewport()
        board.get_by_role("combobox").select_option(index=3)
        own = places(page)
        assert own not in seen
        travel(page, "history.back()")
        expect(back).to_be_in_viewport()
        assert places(page) == own

        follow(page, "board=v1;start=0;locations=1,2;end")
        assert places(page) | {"board": usual["board"]} == usual
        drag(dot(board_named(page, "lemma-1"), 1, 1), 1000)
        later = places(page)
        assert later["board"] != own["board"] and later["lemma-1"] != own["lemma-1"]
        travel(page, "history.back()")
        assert places(page) == later | {"board": own["board"]}
        travel(page, "history.forward()")
        assert places(page) == later

        # The earlier entry's address has an older state of lemma-1, and is now loaded afresh.
        drag(dot(board_named(page, "lemma-1"), 1, 1), -1000)
        last = places(page)
        page.goto(f"{site.url}search.html")
        page.evaluate("history.go(-2)")
        page.wait_for_url(f"**/{CHAPTER}#*")
        assert places(page) == last | {"board": own["board"]} != later


def test_a_link_opens_at_its_board_however_it_came_or_says_why_not(site):
    def fragment(x):
        claim = f"auxiliary-claim=v1;start=0;locations={x},150,200;end"
        return f"{claim}&board=v1;start=0;locations={x};end"

    with site.blank(**CLIPBOARD) as page:
        release, (first, other, last) = held_back(page), (board_named(page, x) for x in NAMES)
        page.goto(f"{site.url}{CHAPTER}#{fragment(100)}")
        expect(last.get_by_text("The board in your link will open")).to_be_in_viewport()
        for board in first, last:
            expect(board.get_by_role("slider").or_(board.get_by_role("button"))).to_have_count(0)
        drag(dot(other, 1, 1), 1000)  # a board that is not in the link works meanwhile
        release()
        link = copied_link(first)
        assert re.findall(r"[#&]([\w-]+)=", link) == NAMES
        assert "locations=100,150,200;" in link

        for x, mangled in enumerate(MANGLINGS):
            follow(page, mangled(fragment(x)))
            for board in first, last:
                expect(dot(board, 1, 1)).to_have_attribute("aria-valuetext", str(x))
            expect(last).to_be_in_viewport()
            expect(page.locator(".facreloc-warning")).to_have_count(0)

        own = places(page)
        for damaged, words in [
            ("board=v1;start=0,9;locations=1,3", "lost its beginning or its end"),
            ("board=v1;locations=" + "1," * 20_000, "This link is too long"),
            (f"board=v1;start={'1' * 19_900}x;locations=1;end", "is not a number"),
            ("gone=v1;start=0;locations=1;end", "no board “gone”"),
            ("exercises&lemm", "may have been cut short"),
        ]:
            follow(page, damaged)
            expect(first.get_by_role("alert").filter(has_text=words)).to_be_in_viewport()
            expect(dot(last, 1, 2)).not_to_have_attribute("aria-valuetext", "150")
            assert places(page)["board"] != own["board"]
            travel(page, "history.back()")
            assert places(page) == own
            expect(page.locator(".facreloc-warning")).to_have_count(0)
            assert f"board=v1;start=0;locations={x};" in page.url


class Reader:
    """A reader's ordinary actions. ``made`` is what the boards must show after each of them."""

    def __init__(self, site, page, draw):
        self.site, self.page, self.draw = site, page, draw
        self.made, self.behind, self.ahead = places(page), 0, 0

    def board(self):
        name = self.draw.choice(NAMES)
        return name, board_named(self.page, name)

    def _changed(self, name):
        now = places(self.page)[name]
        assert now != self.made[name]
        self.made[name] = now

    def _follow(self, fragment):
        follow(self.page, fragment)
        self.behind, self.ahead = self.behind + 1, 0

    def _nudge(self, board):
        handle = dot(board, 1, 1)
        handle.press("ArrowRight" if handle.get_attribute("aria-valuenow") == "0" else "ArrowLeft")
        settled(board)

    def _paste(self, board, text):
        if not board.get_by_role("textbox").is_visible():
            press(board, "Type or paste")
        board.get_by_role("textbox").fill(text)
        press(board, "Show this instance")

    def move(self):
        name, board = self.board()
        self._nudge(board)
        self._changed(name)

    def paste(self):
        row = " ".join(str(self.draw.randrange(99)) for _ in range(3))
        self._paste(board_named(self.page, "board"), f"{row}\n{row}")
        self._changed("board")

    def paste_badly(self):
        self._paste(self.board()[1], "1,000\n2,000")

    def move_and_undo(self):
        self._nudge(board := self.board()[1])
        press(board, "Undo")

    def jump(self):
        self._follow(self.draw.choice(["exercises", "theorem-1", "corollary-1"]))

    def back(self):
        if not self.behind:
            self.jump()
        travel(self.page, "history.back()")
        self.behind, self.ahead = self.behind - 1, self.ahead + 1

    def forward(self):
        if not self.ahead:
            self.back()
        travel(self.page, "history.forward()")
        self.behind, self.ahead = self.behind + 1, self.ahead - 1

    def open_a_damaged_link_and_go_back(self):
        self._follow(f"{self.board()[0]}=v1;start={self.draw.randrange(10**6)};loc")
        self.back()
        self.ahead = 0  # Forward would open the link again

    def open_another_link_and_go_back(self):
        name, board = self.board()
        self._nudge(board)
        self._changed(name)
        self._follow(f"{name}=v1;start=0;locations=101,102,103;end")
        assert places(self.page)[name] != self.made[name]
        self.back()
        self.ahead = 0  # Forward would open the link again

    def reload_behind_a_preset(self):
        self.paste()
        menu = board_named(self.page, "board").get_by_role("combobox")
        menu.select_option(index=self.draw.randint(1, 3))
        with_preset = places(self.page)
        assert with_preset != self.made
        self.page.reload()
        assert places(self.page) == with_preset
        menu.select_option("your own instance")

    def leave_and_come_back_further(self):
        self.jump()
        self.move()
        self.page.goto(f"{self.site.url}search.html")
        self.page.evaluate("history.go(-2)")
        self.page.wait_for_url(f"**/{CHAPTER}*")
        self.behind, self.ahead = self.behind - 1, 1

    def leave_and_come_back_by_the_plain_address(self):
        self.page.goto(f"{self.site.url}search.html")
        self.page.goto(self.site.url + CHAPTER)
        self.behind = self.ahead = 0

    def send_a_link(self):
        name, board = self.board()
        address, _, fragment = copied_link(board).partition("#")
        with self.site.blank() as theirs:
            theirs.goto(f"{address}#{self.draw.choice(MANGLINGS)(fragment)}")
            assert places(theirs) == self.made
            expect(board_named(theirs, name)).to_be_in_viewport()


def test_no_sequence_of_actions_loses_the_readers_work(site):
    quick = "move paste paste_badly move_and_undo jump back back forward"
    links = "open_a_damaged_link_and_go_back open_another_link_and_go_back"
    slow = "reload_behind_a_preset leave_and_come_back_further send_a_link"  # each loads Python
    acts = [*quick.split(), *links.split()] * 4 + slow.split()
    acts.append("leave_and_come_back_by_the_plain_address")
    (draw := Random(0)).shuffle(acts)
    with site.open(CHAPTER, **CLIPBOARD) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        reader = Reader(site, page, draw)
        for count, act in enumerate(acts, 1):
            getattr(reader, act)()
            assert places(page) == reader.made, acts[:count]
        assert errors == []
