"""Use every board of the book in Chromium, and check that CPython gives the same answers."""

import json
from random import Random

import pytest
from playwright.sync_api import expect

from book.browser import host, pickles
from tests.book.site import BOARDS, CHAPTERS, wait_until_live
from tests.browser.fixtures import needs_chromium, settled
from tests.browser.lab import drag

pytestmark = needs_chromium

# Records every message between the page and its workers.
WIRETAP = """
    window.wire = {workers: [], sent: [], replies: []};
    window.Worker = class extends Worker {
        constructor(...given) {
            super(...given);
            wire.workers.push(this);
            this.addEventListener("message", ({data: {reply}}) => {
                if (reply) wire.replies.push(reply);
            });
        }
        postMessage(data) {
            wire.sent.push(data);
            super.postMessage(data);
        }
    };
"""
ASK = """(data) => new Promise((done) => {
    const [worker] = wire.workers;
    worker.addEventListener("message", (event) => done(event.data), {once: true});
    worker.postMessage(data);
})"""


@pytest.mark.parametrize("name", ["index", *CHAPTERS])
def test_the_browser_and_cpython_give_the_same_views(site, name):
    with site.blank() as page:
        page.add_init_script(WIRETAP)
        page.goto(site.url + (f"notebooks/{name}.html" if name in CHAPTERS else "index.html"))
        wait_until_live(page)
        boards = page.locator(".facreloc-board").all()
        assert len(boards) == BOARDS.get(name, 1)
        for number, board in enumerate(boards):
            use_every_control(board)
            move_at_random(board, number, moves=25)
        assert page.evaluate("wire.workers.length") == 1
        sent, replies = page.evaluate("JSON.stringify(wire.sent)"), page.evaluate("wire.replies")

    pickles.unpacked.cache_clear()
    for data, reply in zip(json.loads(sent), replies, strict=True):
        here = host.answer(data["number"], data["board"], json.dumps(data["message"]))
        assert json.loads(reply) == json.loads(here), (data["number"], data["message"])


def use_every_control(board):
    """A drag, keys, undo and redo, and then every control that the board has."""
    keys, handle = board.page.keyboard, board.get_by_role("slider").last
    drag(handle, 1000)
    settled(board)
    dragged = shown(board)
    keys.press("Home")
    settled(board)
    moved = shown(board)
    assert moved != dragged
    keys.press("Control+z")
    settled(board)
    assert shown(board) == dragged
    board.get_by_role("button", name="Redo").click()
    settled(board)
    assert shown(board) == moved

    for control in board.locator(".facreloc-controls:first-child :is(button, input, select)").all():
        version = board.locator(".facreloc-canvas").get_attribute("data-version")
        if control.locator("option").count():
            control.select_option(index=(control.evaluate("menu => menu.selectedIndex") + 1) % 2)
        elif control.is_enabled():
            control.click()
        else:
            continue
        expect(board.locator(".facreloc-canvas")).not_to_have_attribute("data-version", version)
        settled(board)
        shown(board)


def shown(board):
    """The locations and numbers on the page. They must be those of the worker's last reply."""
    view = json.loads(board.page.evaluate("wire.replies.at(-1)"))["view"]
    assert view["error"] == ""
    places = board.get_by_role("slider").evaluate_all(
        "all => Object.fromEntries(all.map(node => [node.ariaLabel, node.ariaValueText]))"
    )
    assert places == {handle["name"]: handle["value"] for handle in handles(view)}
    costs = board.locator("[data-cost]").all_text_contents()
    assert costs == [row[j] for row in view["rows"][1:] for j in view["costs"]]
    checks = board.locator("[data-holds]").all_text_contents()
    assert checks == [check["text"] for check in view["panel"]["checks"]]
    return places, costs, checks


def handles(view):
    return [marker["handle"] for marker in view["markers"] if marker["handle"]]


def move_at_random(board, number, moves):
    """Random moves, given straight to the worker, which is much quicker than a mouse."""
    draw, message, packed = Random(number), {}, board.get_attribute("data-board")
    for _ in range(moves):
        data = board.page.evaluate(ASK, {"number": number, "board": packed, "message": message})
        view = json.loads(data["reply"])["view"]
        if handles(view) and draw.random() < 0.6:
            cell = draw.randint(0, view["cells"])
            message = draw.choice(handles(view)) | {"cell": cell, "epoch": view["epoch"]}
        else:
            control = draw.choice([each for each in view["controls"] if each["enabled"]])
            values = range(len(control["options"])) or [not control["value"]]
            message = {"press": control["name"], "value": draw.choice(values)}
