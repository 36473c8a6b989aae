"""Serve the built book under a path prefix, to a Chromium that can reach no other host."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

from book import runtime
from tests.browser.fixtures import settled
from tests.browser.lab import CHROMIUM, QUIET

ROOT = Path(__file__).parents[2]
BOOK, NOTEBOOKS = ROOT / "build" / "book", ROOT / "notebooks"
# For tests that do not need Python: with this script, Python never loads.
NO_WORKER = "window.Worker = class extends EventTarget { postMessage() {} terminate() {} }"
TYPESET = "(async () => { await window.MathJax?.startup.promise; await document.fonts.ready })()"
CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}
PHONE = {"width": 390, "height": 844, "is_mobile": True, "has_touch": True}
RUNTIME = BOOK / "_static" / runtime.FOLDER
BOARDS = {
    path.stem: path.read_text("utf-8").count('"alt": "A still picture of a live board')
    for path in sorted(NOTEBOOKS.glob("*.ipynb"))
}
CHAPTERS = [name for name, boards in BOARDS.items() if boards]
PREFIX = "/a/course/"
HEARTBEAT = "/api/service-worker-heartbeat"  # which JupyterLite answers within the browser
NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if not self.path.startswith(PREFIX):
            return self.send_error(404)
        self.path = self.path[len(PREFIX) - 1 :]
        self.server.fetched.append(urlsplit(self.path).path[1:])
        return super().do_GET()

    def log_message(self, *_):
        pass


class Site:
    def __init__(self, server, browser):
        self.url = server.url
        self.browser, self.fetched, self.outside = browser, server.fetched, []

    @contextmanager
    def blank(self, width=1366, height=768, **options):
        """A page with an empty cache. Requests to other hosts fail, and are recorded."""
        context = self.browser.new_context(viewport={"width": width, "height": height}, **options)
        context.on("request", self._note)
        context.set_default_timeout(120_000)  # a chapter can take long to load on a busy machine
        try:
            yield context.new_page()
        finally:
            context.close()

    @contextmanager
    def open(self, name, *size, **options):
        with self.blank(*size, **options) as page:
            page.goto(self.url + name)
            yield page

    def _note(self, request):
        ours = self.url in request.url or request.url.endswith(HEARTBEAT)
        if urlsplit(request.url).scheme in ("http", "https") and not ours:
            self.outside.append(request.url)


@contextmanager
def serving(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        server.fetched = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        server.url = f"http://127.0.0.1:{server.server_port}{PREFIX}"
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def running_site(folder=BOOK):
    with serving(folder) as server, sync_playwright() as playwright:
        arguments = [*QUIET, NO_OTHER_HOST]
        yield Site(server, playwright.chromium.launch(executable_path=CHROMIUM, args=arguments))


@contextmanager
def reading(site, name, **options):
    """A page without Python, after its formulas are typeset. Its scripts may raise no error."""
    with site.blank(**options) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.add_init_script(NO_WORKER)
        page.goto(site.url + name)
        page.evaluate(TYPESET)
        yield page
        assert errors == []


def wait_until_live(page):
    page.locator('.facreloc-board[data-phase="live"]').first.wait_for(timeout=90_000)


def press(board, name):
    board.get_by_role("button", name=name).click()
    settled(board)


def held_back(page):
    """Hold back Pyodide's download. Return a function that lets it continue."""
    held = []
    page.context.route("**/pyodide.mjs", lambda route: held.append(route))

    def release():
        while not held:
            page.wait_for_timeout(20)
        held[0].continue_()

    return release


def altered(page, name, change):
    """Apply ``change`` to the bytes of the named file before the browser gets them."""
    page.context.route(
        lambda url: name in url,
        lambda route: route.fulfill(response=(got := route.fetch()), body=change(got.body())),
    )


def copied_link(board):
    board.page.evaluate("navigator.clipboard.writeText('')")
    board.get_by_role("button", name="Copy link").click()
    while not (link := board.page.evaluate("navigator.clipboard.readText()")):
        expect(board).to_contain_text("Copied")
    return link
