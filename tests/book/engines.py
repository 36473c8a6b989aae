"""Drive the system's Firefox and WebKit. Playwright drives only its own builds of those.

Debian has no geckodriver, so we control Firefox through WebDriver BiDi, which it has built in.
"""

import json
import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from urllib.request import ProxyHandler, Request, build_opener

from websocket import create_connection

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
WEBKIT = shutil.which("Xvfb") and shutil.which("WebKitWebDriver")
PATIENCE = 240  # seconds
# Firefox looks up no name, and so reaches only the book's server.
PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0}


def until(happened):
    deadline = time.monotonic() + PATIENCE
    while not (result := happened()):
        assert time.monotonic() < deadline, "the condition did not become true in time"
        time.sleep(0.2)
    return result


@contextmanager
def started(command, home, **variables):
    """Yields a function that returns what the program has printed so far."""
    log, env = home / f"{Path(command[0]).name}.log", os.environ | {"HOME": str(home)} | variables
    with log.open("w") as to, subprocess.Popen(command, env=env, stdout=to, stderr=to) as process:
        try:
            yield log.read_text
        finally:
            process.terminate()


@contextmanager
def firefox(home):
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in PREFERENCES.items())
    (home / "user.js").write_text("".join(lines))
    command = [FIREFOX, "--headless", "--profile", home, "--remote-debugging-port=0"]
    with started(command, home) as log:
        address = until(lambda: re.search(r"ws://\S+", log()))[0]
        line = create_connection(f"{address}/session", PATIENCE, suppress_origin=True)

        def ask(method, **params):
            line.send(json.dumps({"id": 1, "method": method, "params": params}))
            answer = json.loads(line.recv())
            assert answer["type"] == "success", answer
            return answer["result"]

        def value(script):
            text = f"JSON.stringify(({script}) ?? null)"
            answer = ask("script.evaluate", expression=text, target=tab, awaitPromise=False)
            return json.loads(answer["result"]["value"])

        ask("session.new", capabilities={})
        tab = {"context": ask("browsingContext.create", type="tab")["context"]}
        yield SimpleNamespace(
            go=lambda url: ask("browsingContext.navigate", url=url, wait="complete", **tab),
            value=value,
            act=lambda *actions: ask("input.performActions", actions=actions, **tab),
        )
        line.close()


@contextmanager
def webkit(home):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def ask(path, method="POST", **body):
        request = Request(
            f"http://127.0.0.1:{port}{path}", json.dumps(body).encode(), method=method
        )
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as response:
            return json.load(response)["value"]

    def listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with started(["Xvfb", "-displayfd", "1", "-screen", "0", "1366x900x24"], home) as log:
        display = ":" + until(lambda: re.search(r"^\d+$", log(), re.MULTILINE))[0]
        with started([WEBKIT, f"--port={port}"], home, DISPLAY=display):
            until(listening)
            session = "/session/" + ask("/session", capabilities={})["sessionId"]
            try:
                yield SimpleNamespace(
                    go=lambda url: ask(f"{session}/url", url=url),
                    value=lambda js: ask(f"{session}/execute/sync", script=f"return {js}", args=[]),
                    act=lambda *actions: ask(f"{session}/actions", actions=actions),
                )
            finally:
                ask(session, "DELETE")
