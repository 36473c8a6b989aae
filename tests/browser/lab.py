"""Drive a real JupyterLab, started by `facreloc lab`, with the system's Chromium."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import nbformat
from playwright.sync_api import sync_playwright

NAMES = ["chromium", "chromium-browser", "google-chrome"]
CHROMIUM = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
SERVER_INFO = "runtime/jpserver-*.json"
CONFIG = {
    "ServerApp": {"open_browser": False},
    "LabApp": {
        "open_browser": False,
        "expose_app_in_browser": True,
        "news_url": None,
        "extension_manager": "readonly",
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    },
}
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false"},
    "docmanager-extension/plugin": {"autosave": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}
NOTEBOOK = "jupyterapp.shell.currentWidget"


class Lab:
    def __init__(self, folder, server, browser, process):
        self.folder, self.server, self.browser, self.process = folder, server, browser, process
        self.outside, self.opened = [], 0

    def write(self, name, *cells):
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [nbformat.v4.new_code_cell(cell) for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        return name

    @contextmanager
    def open(self, name, width=1100, height=900, **options):
        """A page on the notebook. Requests to other machines are blocked, and noted."""
        page = self.browser.new_page(viewport={"width": width, "height": height}, **options)
        page.route(
            lambda url: urlsplit(url).hostname not in ("127.0.0.1", None),
            lambda route: (self.outside.append(route.request.url), route.abort()),
        )
        self.opened += 1
        url, token = self.server["url"], self.server["token"]
        page.goto(f"{url}lab/workspaces/w{self.opened}/tree/{name}?token={token}")
        wait_for_kernel(page)
        page.evaluate("jupyterapp.shell.collapseLeft()")
        try:
            yield page
        finally:
            page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
            page.close()


@contextmanager
def running_lab(home, command=None, folder=None, **variables):
    """Jupyter keeps its settings and its trust database in ``home``, for the next visit too.

    By default this runs `facreloc lab`. Another ``command`` must serve ``folder``.
    """
    folder = folder or home / "notebooks"
    command = command or [sys.executable, "-m", "facreloc", "lab", folder]
    # Two servers that start at once would both find Jupyter's usual port free, and one would fail.
    with socket.create_server(("127.0.0.1", 0)) as probe:
        settings = CONFIG["ServerApp"] | {"port": probe.getsockname()[1]}
    (home / "jupyter_server_config.json").write_text(json.dumps(CONFIG | {"ServerApp": settings}))
    for plugin, values in SETTINGS.items():
        file = home / f"settings/@jupyterlab/{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    places = {
        "JUPYTER_CONFIG_DIR": home,
        "JUPYTER_RUNTIME_DIR": home / "runtime",
        "JUPYTER_DATA_DIR": home / "data",
        "JUPYTERLAB_SETTINGS_DIR": home / "settings",
        "JUPYTERLAB_WORKSPACES_DIR": home / "workspaces",
        "IPYTHONDIR": home / "ipython",
    }
    env = os.environ | {name: str(value) for name, value in (places | variables).items()}
    for earlier in home.glob(SERVER_INFO):
        earlier.unlink()
    with (
        open(home / "log", "w") as log,
        subprocess.Popen(
            command, env=env, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        ) as server,
    ):
        try:
            deadline = time.monotonic() + 90
            while not (info := server_info(home)):
                assert server.poll() is None and time.monotonic() < deadline, (
                    home / "log"
                ).read_text()
                time.sleep(0.2)
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
                yield Lab(folder, info, browser, server)
        finally:
            server.terminate()


def server_info(home):
    """What a server records about itself when it has started, or None until that is complete."""
    for file in home.glob(SERVER_INFO):
        with suppress(json.JSONDecodeError):  # the server is still writing the file
            return json.loads(file.read_text())
    return None


def wait_for_kernel(page):
    page.wait_for_function(
        f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'",
        timeout=90_000,
    )
    page.locator("#jupyterlab-splash").wait_for(state="detached")


def save(page):
    page.evaluate(f"{NOTEBOOK}.context.save()")


def run_all(page):
    page.evaluate(
        """() => {
            window.ran = false;
            jupyterapp.commands.execute("notebook:run-all-cells").then(() => window.ran = true);
        }"""
    )
    page.wait_for_function("window.ran", timeout=300_000)
    outputs = page.evaluate(f"{NOTEBOOK}.model.toJSON().cells.flatMap(cell => cell.outputs ?? [])")
    assert not [output for output in outputs if output["output_type"] == "error"]


def dark(page):
    page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
    )
    page.locator("body[data-jp-theme-light=false]").wait_for(state="attached")
    page.locator("#jupyterlab-splash").wait_for(state="detached")


def in_kernel(page, expression):
    """The value of a Python expression in the notebook's kernel, by way of JSON."""
    text = page.evaluate(
        f"""async (code) => {{
            let text = "";
            const request = {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}});
            request.onIOPub = ({{content}}) => {{ text += content.text ?? content.evalue ?? "" }};
            await request.done;
            return text;
        }}""",
        f"print(__import__('json').dumps({expression}))",
    )
    return json.loads(text)


def dot(board, stage, agent):
    return board.locator(f'[data-stage="{stage}"][data-agent="{agent}"]')


def centre(handle):
    handle.evaluate("node => node.scrollIntoView({block: 'center'})")
    handle.hover()  # waits until it has stopped moving
    box = handle.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(handle, pixels):
    mouse, (x, y) = handle.page.mouse, centre(handle)
    mouse.down()
    mouse.move(x + pixels, y, steps=8)
    mouse.up()
