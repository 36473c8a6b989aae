"""Show lean/Statements.lean as a page: its section comments are the text, and the rest is code."""

import re
from typing import Any


def as_page(lean: str) -> str:
    _, *parts = re.split(r"^/-! (.*?) -/$", lean, flags=re.M | re.S)
    return "\n".join(
        f"{text}\n\n```lean4\n{code.strip()}\n```\n" if code.strip() else f"{text}\n"
        for text, code in zip(parts[::2], parts[1::2], strict=True)
    )


def read(_app: Any, name: str, source: list[str]) -> None:
    if name.startswith("lean/"):
        source[0] = as_page(source[0])


def setup(app: Any) -> None:
    app.add_source_suffix(".lean", "myst-nb")  # so that a link to the file leads to the page
    app.connect("source-read", read)
