"""Fetch a bundled library when it is first imported. This runs in the notebooks' kernel.

The kernel itself fetches only the libraries that a cell imports by name. It misses those that
facreloc imports, such as Z3 for a proof or SciPy for several facilities.
"""

import hashlib
import importlib
import io
import site
import sys
import zipfile

import js
import pyodide_js

PACKAGES = pyodide_js.lockfile.packages.to_py()
HOMES = {module: name for name, package in PACKAGES.items() for module in package["imports"]}


class OnDemand:
    """Python's last import finder, which is therefore asked only for modules not installed."""

    @staticmethod
    def find_spec(module: str, *_: object) -> importlib.machinery.ModuleSpec | None:
        if module not in HOMES:
            return None
        install(PACKAGES[HOMES[module]])
        importlib.invalidate_caches()
        return importlib.machinery.PathFinder.find_spec(module)


def install(package: dict[str, str]) -> None:
    name, request = package["name"], js.XMLHttpRequest.new()
    request.open("GET", pyodide_js.lockfileBaseUrl + package["file_name"], False)  # synchronous
    request.responseType = "arraybuffer"
    try:
        request.send()
        wheel = request.response.to_bytes()
    except Exception:  # the browser gives no reason
        wheel = b""
    if hashlib.sha256(wheel).hexdigest() != package["sha256"]:
        raise ImportError(
            f"{name} could not be fetched from the book's site. Check your connection, and run the "
            "cell again. If the book was updated while this page was open, restart the kernel."
        )
    zipfile.ZipFile(io.BytesIO(wheel)).extractall(site.getsitepackages()[0])
    setattr(pyodide_js.loadedPackages, name, "default channel")  # so that it is not loaded twice


sys.meta_path.append(OnDemand)
