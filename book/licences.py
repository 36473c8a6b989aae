"""Write the page that lists the software that the book redistributes, with its licences."""

import re
import shutil
from importlib import metadata
from pathlib import Path

from book import runtime
from book.lite.lock import distribution

ROOT = Path(__file__).resolve().parents[1]
# The build tools whose scripts and styles are copied into the site.
TOOLS = [
    "jupyterlite-core",
    "jupyterlite-pyodide-kernel",
    "myst-nb",
    "pydata-sphinx-theme",
    "pygments",
    "sphinx",
    "sphinx-book-theme",
]
NOTICE = re.compile(r"(licen[cs]e|copying|notice)(?!.*\.(py|json)$)", re.IGNORECASE)


def write(source: Path, wheels: list[Path]) -> None:
    """Append the table of packages to licences.md, and copy each package's licence to static/.

    If a package comes without its licence, source/static/licences/ must have the text already.
    """
    folder, rows = source / "static/licences", []
    shutil.copy(ROOT / "LICENSE", folder / "facreloc.txt")
    packages = [*map(distribution, wheels), *map(metadata.distribution, TOOLS)]
    for package in sorted(packages, key=lambda each: each.name.lower()):
        file = folder / f"{package.name.lower()}.txt"
        notices = [each for each in package.files or [] if NOTICE.match(each.name)]
        if notices:
            texts = (f"===== {each}\n\n{each.read_text('utf-8')}" for each in notices)
            file.write_text("\n\n".join(texts), encoding="utf-8-sig")  # the BOM names the encoding
        elif not file.exists():
            raise ValueError(
                f"{package.name} has no licence: add book/source/{file.relative_to(source)}"
            )
        link = f'<a href="_static/licences/{file.name}">{package.name}</a>'
        rows.append(f"| {link} | {package.version} |\n")
    page = source / "licences.md"
    text = page.read_text(encoding="utf-8").replace("{version}", runtime.VERSION)
    page.write_text(text + "".join(rows), encoding="utf-8")
