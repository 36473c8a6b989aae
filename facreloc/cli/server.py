"""Run JupyterLab with the reader's own configuration, and save each board as a still picture."""

import os
import signal
import sys
from pathlib import Path
from typing import Any

from jupyterlab.labapp import LabApp

LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"


def serve(folder: Path, first: Path | None) -> None:
    """Run JupyterLab until it is stopped. It uses its own token, and listens on this machine only.

    It runs in this process, because on Windows a parent process would kill it soon after Ctrl-C.
    """
    # The notebooks mention `facreloc verify`, so JupyterLab's terminals should find it.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    options = ["--ip=127.0.0.1", f"--ServerApp.root_dir={folder}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        options.append("--allow-root")
    if first:
        options.append(f"--LabApp.default_url=/lab/tree/{first.name}")
    server = LabApp.initialize_server(options)
    _keep_stills(server.contents_manager)
    # On Windows, or with no terminal, Jupyter would exit on Ctrl-C without stopping its kernels.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.getsignal(signal.SIGTERM))
    server.start()


def _keep_stills(manager: Any) -> None:
    """Remove live widgets on saving, and also on opening, in case another Jupyter saved them."""
    mark_trusted_cells = manager.mark_trusted_cells

    def on_save(model: dict[str, Any], **_: Any) -> None:
        if model.get("type") == "notebook":
            _to_stills(model["content"])

    def on_open(notebook: dict[str, Any], path: str = "") -> None:
        # A trusted notebook may be signed in either form. Another Jupyter signs it with its live
        # widgets. When the reader trusts it here, this Jupyter signs it without them.
        signed_live = manager.notary.check_signature(notebook)
        _to_stills(notebook)
        if signed_live:
            manager.notary.mark_cells(notebook, True)
        else:
            mark_trusted_cells(notebook, path)

    manager.register_pre_save_hook(on_save)
    manager.mark_trusted_cells = on_open  # Jupyter has no hook for opening, but always calls this


def _to_stills(notebook: dict[str, Any]) -> None:
    """Remove each live widget that also has a picture. Without a kernel it shows an error."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if data.keys() - {LIVE_WIDGET, "text/plain"}:
                data.pop(LIVE_WIDGET, None)
