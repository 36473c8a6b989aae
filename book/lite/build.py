"""Build JupyterLite in the book's lite/, with unchanged copies of the notebooks."""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from book import runtime
from book.lite.lock import lock

HERE = Path(__file__).parent
KERNEL = Path(sys.prefix, "share/jupyter/labextensions/@jupyterlite/pyodide-kernel-extension")
# The kernel would otherwise fetch these one after the other.
AT_THE_START = ["micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython"]
# The files of page/, in the order in which they are joined.
PAGE = ["common", "records", "drive", "saving", "documents", "python", "places", "bar", "plugin"]
# HOME is the reader's list of files, so a file saved to ~ appears there. Libraries write to /tmp.
ENVIRONMENT = {
    "HOME": "/drive",
    "IPYTHONDIR": "/tmp/ipython",
    "MPLCONFIGDIR": "/tmp/matplotlib",
    "XDG_CACHE_HOME": "/tmp/cache",
    "XDG_CONFIG_HOME": "/tmp/config",
    "XDG_DATA_HOME": "/tmp/data",
}
CONFIG = {
    "appName": "facreloc",
    "disabledExtensions": [  # page/plugin.js replaces each of these
        "@jupyterlite/services-extension:default-drive",
        "@jupyterlab/notebook-extension:cell-executor",
        "@jupyterlite/application-extension:opener",
    ],
    "exposeAppInBrowser": True,
    # Do not restore the open tabs after a reload, because each would start its own kernel.
    "enableMemoryStorage": True,
    "workspacesStorageDrivers": ["memoryStorageDriver"],
    "settingsOverrides": {
        "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 2},
        "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
        "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
    },
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {
            "pyodideUrl": "./kernel/kernel.js",
            "disablePyPIFallback": True,
            "loadPyodideOptions": {"packages": AT_THE_START, "env": ENVIRONMENT},
        }
    },
}


def build(book: Path, files: list[Path]) -> None:
    """Build lite/ with these files in it. The book must already contain Pyodide and the wheels."""
    lite, wheels = book / "lite", sorted(book.glob(f"_static/{runtime.FOLDER}/*.whl"))
    with tempfile.TemporaryDirectory() as scratch:
        _jupyter_lite(Path(scratch), lite, files, wheels)
    _mark_originals(lite)
    kernel = lite / "kernel"
    kernel.mkdir()
    for name in "kernel.js", "on_demand.py":
        shutil.copy(HERE / name, kernel)
    own = [*lite.glob("extensions/@jupyterlite/*/static/pypi/[ip]*.whl")]  # not widgetsnbextension
    where = {"runtime": f"../../_static/{runtime.FOLDER}/"}
    _write(kernel / "lock.json", lock(wheels + own, kernel) | where)


def _jupyter_lite(scratch: Path, lite: Path, files: list[Path], wheels: list[Path]) -> None:
    # A widget's JavaScript and Python must match, so take both from the same wheel.
    widgets = [w for w in wheels if w.name.startswith(("anywidget-", "jupyterlab_widgets-"))]
    options = {
        "apps": ["lab"],
        "contents": [str(file) for file in files],
        "federated_extensions": [str(each) for each in (KERNEL, *widgets, _plugin(scratch))],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(lite),
    }
    _write(scratch / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    _write(scratch / "jupyter-lite.json", {"jupyter-config-data": CONFIG})
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
    if done.returncode:
        raise ValueError(f"JupyterLite's build failed:\n{done.stdout}{done.stderr}")


def _plugin(scratch: Path) -> Path:
    """Join the files of page/ into a prebuilt extension.

    The script's file name is fixed, so that a cached page still finds it. Its address ends with a
    hash of its content, so that a new page never takes an old script from the cache.
    """
    folder = scratch / "plugin"
    folder.mkdir()
    parts = [(HERE / f"page/{name}.js").read_text(encoding="utf-8") for name in PAGE]
    script = "\n".join(["(() => {", *parts, "})();"]).encode()
    (folder / "plugin.js").write_bytes(script)
    address = f"plugin.js?v={hashlib.sha256(script).hexdigest()[:12]}"
    built = {"_build": {"load": address, "extension": "./extension"}}  # as a bundler would write
    _write(folder / "package.json", {"name": "facreloc", "version": "1.0.0", "jupyterlab": built})
    return folder


def _mark_originals(lite: Path) -> None:
    """Add each file's hash to JupyterLite's listing.

    A reader's copy inherits the hash, so the page can tell when the book has a newer version.
    """
    file = lite / "api/contents/all.json"
    listing = json.loads(file.read_text(encoding="utf-8"))
    for entry in listing["content"]:
        entry["original"] = hashlib.sha256(
            (lite / "files" / entry["name"]).read_bytes()
        ).hexdigest()
    _write(file, listing)


def _write(file: Path, data: Any) -> None:
    file.write_text(json.dumps(data), encoding="utf-8")
